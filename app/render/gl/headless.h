/* headless.h: an OpenGL context that needs no display. */
#pragma once
#include <glib.h>

typedef struct WtHeadless WtHeadless;

/** The context is current in this thread until it is freed. */
WtHeadless *wt_headless_new(GError **error);
void wt_headless_free(WtHeadless *headless);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtHeadless, wt_headless_free)
