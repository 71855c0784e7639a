/* time_cache.h: things that belong to moments of a run, such as frames or states, within a bound on their
 * memory. To keep within it they are thinned, the old more than the new; the first and the last go last. */
#pragma once
#include <glib.h>

typedef struct WtMoments WtMoments;

WtMoments *wt_moments_new(size_t most_bytes, GDestroyNotify free_thing);
void wt_moments_free(WtMoments *moments);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtMoments, wt_moments_free)

/** Take over a thing, in place of any that has the same time. One that is larger than the bound is freed. */
void wt_moments_keep(WtMoments *moments, double time, void *thing, size_t bytes);

/** Drop those after a time. */
void wt_moments_cut(WtMoments *moments, double time);

/** The last at or before a time, and the nearest to it; NULL if there is none. */
void *wt_moments_before(const WtMoments *moments, double time);
void *wt_moments_nearest(const WtMoments *moments, double time);

size_t wt_moments_bytes(const WtMoments *moments);
