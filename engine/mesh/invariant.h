/* invariant.h: the solver's assertions. They are compiled in unless NDEBUG is defined, as it is in an
 * ordinary build; the tests' sanitized build has them. A condition may be costly or collective, but changes
 * no result. */
#pragma once
#include <glib.h>

#ifdef NDEBUG
#define WT_ASSERT(condition) ((void)sizeof(condition))
#else
#define WT_ASSERT(condition) g_assert(condition)
#endif
