/* sweep_jobs.h: carrying out the runs of a sweep, side by side. */
#pragma once
#include "commands/options.h"
#include "commands/sweep/sweep_folder.h"

typedef struct WtSweep WtSweep;

typedef struct {
  WtSweep *sweep;
  WtSweepRun *run;
  char *folder, *digest;
  double end; /* time.end */
  WtSchemeKind scheme;
  WtEarlierRun earlier;
  GPid process; /* 0 unless it is running */
} WtSweepJob;

struct WtSweep {
  const WtOptions *options;
  WtSweepPlan *plan;
  const char *earlier_scheme; /* see wt_sweep_folder_scheme */
  WtSweepJob *jobs;           /* one for each run */
  double memory_bytes;        /* of the largest */
  double began;
  GError *error; /* of writing the table */

  GQueue waiting;
  int at_once, threads, running, ended;
  bool stopping;
};

/** Run the jobs that have not finished, and analyse all, until they are done or a signal comes. The sweep's
 * files are written anew after each. */
void wt_sweep_carry_out(WtSweep *sweep);
