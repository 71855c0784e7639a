/* series.h: the names of a run's snapshots, and the file that lists them with their times for ParaView.
 * For the first rank only, but for wt_series_snapshot_path.
 *
 * While a run goes on, the list has blanks after its last item, and each new item is written over some. So it
 * costs the same however long the list is, and the file is whole JSON at every moment. */
#pragma once
#include "base/error.h"
#include <stdint.h>

typedef struct WtSeries WtSeries;

/** Where the snapshot after `step` steps belongs. Free with g_free. */
char *wt_series_snapshot_path(const char *folder, int64_t step);

WtSeries *wt_series_new(const char *folder);

/** For a run that goes on: list the snapshots that are still there, up to the last of `times` (a double for
 *  each step from 0), and remove those that came later. */
bool wt_series_recover(WtSeries *series, const GArray *times, GError **error);

/** Make the snapshots' folder if it is missing. */
bool wt_series_prepare(const WtSeries *series, GError **error);

/** List a snapshot that has been written, of a later step than any so far. */
bool wt_series_add(WtSeries *series, int64_t step, double time, GError **error);

/** Wait until the snapshots that have been added are on the disk, so that a power cut cannot spoil them. */
bool wt_series_flush(WtSeries *series, GError **error);

/** Take the blanks out of the list, if the disk allows. */
void wt_series_trim(WtSeries *series);

/** -1 if none is listed. */
int64_t wt_series_last_step(const WtSeries *series);

/** May be given NULL. */
void wt_series_free(WtSeries *series);

/** Remove a run's snapshots of later steps, and any that were cut short. Other files stay. */
bool wt_series_remove_after(const char *folder, int64_t step, GError **error);
