/* live_run.h: a run that the window steers. It can go back to any step that it has taken, by restoring a
 * state that it kept and stepping on from there. Calls are collective. */
#pragma once
#include "link/channel.h"
#include "link/schedule.h"

#include <mpi.h>

typedef struct WtLiveRun WtLiveRun;

/** NULL if the case has errors. All that happens is told to `window`, which is NULL but on rank 0, and to
 *  `schedule`. Both must outlive the run. */
WtLiveRun *wt_live_run_new(const char *name, const char *text, MPI_Comm comm, WtChannel *window,
                           WtSchedule *schedule);
void wt_live_run_free(WtLiveRun *run);

/** Step, seek, branch, change, or send a frame or a cell. The order must be the same on every rank. */
void wt_live_run_obey(WtLiveRun *run, const WtMessage *order);
