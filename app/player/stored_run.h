/* stored_run.h: a run folder, which may still be growing, read one snapshot at a time. Calls wait for the
 * disk. */
#pragma once
#include "player/phase.h"
#include "player/recording.h"

typedef struct WtStoredRun WtStoredRun;

/** NULL if the folder cannot be read. */
WtStoredRun *wt_stored_run_open(const char *path);
void wt_stored_run_free(WtStoredRun *run);

/** Borrowed. */
WtCase *wt_stored_run_case(const WtStoredRun *run);

/** Look at the folder again, and add the next of its rows to a recording. Returns whether that is now
 * another. A long history takes several calls. All below tell of the folder as it was last looked at. */
bool wt_stored_run_refresh(WtStoredRun *run, WtRecording *recording);
bool wt_stored_run_has_more_rows(const WtStoredRun *run);

bool wt_stored_run_is_growing(const WtStoredRun *run);

/** Live, finished or failed. *problem is borrowed, and empty unless it failed. */
WtPlayerPhase wt_stored_run_phase(const WtStoredRun *run, const char **problem);

/** That of the last snapshot, or 0. */
double wt_stored_run_newest_time(const WtStoredRun *run);

/** That of the first snapshot after the one at `time` whose mesh has been regridded more than `regrids`
 * times, which may be -1; failing that, the newest. */
double wt_stored_run_next_time(const WtStoredRun *run, double time, int64_t regrids);

/** Choose the snapshot nearest to a time, and a view of it. Returns whether either is another than before. */
bool wt_stored_run_choose(WtStoredRun *run, double time, WtFrameView view);

/** What was chosen, as a new frame. NULL if there is no snapshot, or on an error. */
WtFrame *wt_stored_run_frame(const WtStoredRun *run, GError **error);

/** A new frame of nothing but the tank and its bodies at the start, to stand in for that. */
WtFrame *wt_stored_run_empty_frame(const WtStoredRun *run);

/** Of the chosen snapshot. False if there is none, or no cell at the point. */
bool wt_stored_run_cell(const WtStoredRun *run, const double point[3], WtCell *cell);
