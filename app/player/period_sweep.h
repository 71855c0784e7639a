/* period_sweep.h: a case in regular waves of several periods, run by `wavetank-engine sweep` in the
 * background and in a temporary folder. Nothing here waits.
 *
 * Signal:
 *   changed    a run has ended, or the sweep has */
#pragma once
#include "case/case.h"
#include <gio/gio.h>

#define WT_TYPE_PERIOD_SWEEP (wt_period_sweep_get_type())
G_DECLARE_FINAL_TYPE(WtPeriodSweep, wt_period_sweep, WT, PERIOD_SWEEP, GObject)

typedef struct {
  double shortest, longest; /* periods [s] */
  int count;
} WtPeriodRange;

/** Why a case has no response curve, as a sentence; NULL if it has. `setup` may be NULL. */
const char *wt_period_sweep_objection(const WtCase *setup);

/** Around the case's own period. */
WtPeriodRange wt_period_sweep_range(const WtCase *setup);

/** `source` is the case's file or preset, from which its meshes are found. */
WtPeriodSweep *wt_period_sweep_start(const WtCase *setup, const char *source, WtPeriodRange range);

/** End its runs. The default GApplication is held until they have gone, and their folder too. */
void wt_period_sweep_stop(WtPeriodSweep *sweep);
bool wt_period_sweep_is_running(WtPeriodSweep *sweep);

WtPeriodRange wt_period_sweep_periods(WtPeriodSweep *sweep);
double wt_period_sweep_period(WtPeriodSweep *sweep, int run);
int wt_period_sweep_runs_ended(WtPeriodSweep *sweep);

/** NaN until that run has given one. */
double wt_period_sweep_rao(WtPeriodSweep *sweep, int run, const char *body, WtDof dof);

/** Whether the run's analysis has a warning. */
bool wt_period_sweep_is_doubtful(WtPeriodSweep *sweep, int run);

/** Sentences on runs that failed or are doubtful, and the engine's errors and warnings. */
const GPtrArray *wt_period_sweep_messages(WtPeriodSweep *sweep);

/** The table of `sweep`, as CSV; NULL until the sweep has ended. */
GBytes *wt_period_sweep_table(WtPeriodSweep *sweep);
