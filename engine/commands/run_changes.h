/* run_changes.h: making a case's changes as a simulation reaches them. */
#pragma once
#include "check/case_sequence.h"
#include "sim/solver.h"

/** Make the changes that are due, one by one, and return whether there were any. The case from before them
 * may have been freed. Collective. */
bool wt_make_due_changes(WtCaseSequence *sequence, const WtSolver *solver, WtSimulation *simulation);

/** Whether a run has reached the end that its case now has. Not collective. */
bool wt_is_at_end(const WtCaseSequence *sequence, const WtReadings *readings);
