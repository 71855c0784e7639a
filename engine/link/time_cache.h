/* time_cache.h: items of a run by their times, such as frames or states, within a bound on their memory. To
 * keep within it they are thinned, the old more than the new; the first and the last go last. For one thread.
 */
#pragma once
#include <glib.h>

typedef struct WtTimeCache WtTimeCache;

WtTimeCache *wt_time_cache_new(size_t most_bytes, GDestroyNotify free_item);
void wt_time_cache_free(WtTimeCache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtTimeCache, wt_time_cache_free)

/** Take over an item, in place of any that has the same time. One that is larger than the bound is freed. */
void wt_time_cache_keep(WtTimeCache *cache, double time, void *item, size_t bytes);

/** Drop those after a time. */
void wt_time_cache_cut(WtTimeCache *cache, double time);

/** The last at or before a time, and the nearest to it; NULL if there is none. The cache owns it, and may
 * free it at the next keep or cut. */
void *wt_time_cache_before(const WtTimeCache *cache, double time);
void *wt_time_cache_nearest(const WtTimeCache *cache, double time);

size_t wt_time_cache_bytes(const WtTimeCache *cache);
