/* run_changes.h: changes to a case under way: those that it lists, and those between a checkpoint and the run
 * that goes on from it. */
#pragma once
#include "base/error.h"
#include "check/case_sequence.h"
#include "sim/solver.h"

/** Make the changes that are due, one by one, and return whether there were any. Collective. */
bool wt_make_due_changes(WtCaseSequence *sequence, const WtSolver *solver, WtSimulation *simulation);

/** Whether a run has reached the end that its case now has. */
bool wt_is_at_end(const WtCaseSequence *sequence, const WtReadings *readings);

/** Both texts must be those of checked cases. Names the first key that differs and may not. */
bool wt_check_changes(const char *folder, const char *earlier_text, const char *text, GError **error);
