/* summary.h: summary.json, which says how a run ended and what it cost. */
#pragma once
#include "base/error.h"
#include "output/state.h"

/** Seconds spent, by a run and all its resumptions. After these come the solver's phases, in their own order.
 */
enum {
  WT_COST_WALL,
  WT_COST_CPU,
  WT_COST_OUTPUT,
  WT_COST_PHASES,
  WT_COST_COUNT = WT_COST_PHASES + WT_PHASE_COUNT
};

typedef struct {
  const char *status, *message;
  const WtCase *setup;
  const WtReadings *readings;
  const double *cost; /* WT_COST_COUNT values */
  int ranks, threads;
} WtSummary;

/* For the first rank only. */

/** The part that is known from the start, and that a reader of the case needs: see WT_SCHEME_FILE. */
bool wt_summary_write_scheme(const char *path, const WtCase *setup, GError **error);

bool wt_summary_write(const char *path, const WtSummary *summary, GError **error);
