/* timeline.h: a run's history as it grows, kept so that a plot costs the same however long the run is.
 *
 * It never takes more than WT_TIMELINE_BYTES: when it is full, it is thinned to the lowest and highest values
 * of short spans of time. Rows are then numbered anew, so keep times, not rows. The first and the last row
 * stay. A probe or a body reads NaN while it is not there. */
#pragma once
#include <glib.h>
#include <stdbool.h>

enum { WT_TIMELINE_BYTES = 32 << 20 };

typedef struct WtTimeline WtTimeline;

/** Empty if low > high. */
typedef struct {
  double low, high;
} WtRange;

/** `columns` are as in history.csv, time first, ended by NULL. */
WtTimeline *wt_timeline_new(const char *const *columns);
WtTimeline *wt_timeline_copy(const WtTimeline *timeline);
void wt_timeline_free(WtTimeline *timeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtTimeline, wt_timeline_free)

/** Rows that are added from now on have these columns, time first. Those that it had keep their numbers. */
void wt_timeline_expect(WtTimeline *timeline, const char *const *columns);

/** Add rows. Return false, and add none, unless they are whole and their times finite and in order. */
bool wt_timeline_append(WtTimeline *timeline, const double *values, size_t count);

/** Drop the rows after a time. */
void wt_timeline_cut(WtTimeline *timeline, double time);

/** -1 if there is no such column. */
int wt_timeline_column(const WtTimeline *timeline, const char *name);
int wt_timeline_column_count(const WtTimeline *timeline);
const char *wt_timeline_column_name(const WtTimeline *timeline, int column);

/** A row or a column that is asked for must exist. */
size_t wt_timeline_rows(const WtTimeline *timeline);
double wt_timeline_time(const WtTimeline *timeline, size_t row);
double wt_timeline_value(const WtTimeline *timeline, int column, size_t row);

/** That of the last row; 0 if there is none, or no timeline. */
double wt_timeline_last_time(const WtTimeline *timeline);

/** The first row at or after a time; the number of rows if there is none. */
size_t wt_timeline_row_at(const WtTimeline *timeline, double time);

/** Of the finite values in the rows from `first` to before `end`, in logarithmic time. */
WtRange wt_timeline_range(const WtTimeline *timeline, int column, size_t first, size_t end);
