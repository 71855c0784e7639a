#include "commands/run_changes.h"

bool wt_make_due_changes(WtCaseSequence *sequence, const WtSolver *solver, WtSimulation *simulation)
{
  const int made = wt_case_sequence_made(sequence);
  const double time = solver->readings(simulation)->time, step_size = solver->readings(simulation)->step_size;
  while (wt_case_sequence_is_due(sequence, time, step_size)) {
    g_autoptr(WtCase) in_use G_GNUC_UNUSED = wt_case_ref(wt_case_sequence_now(sequence));
    if (!wt_case_sequence_go_to(sequence, wt_case_sequence_made(sequence) + 1))
      g_error("A change that was checked cannot be made.");
    solver->change(simulation, wt_case_sequence_now(sequence));
  }
  return wt_case_sequence_made(sequence) > made;
}

bool wt_is_at_end(const WtCaseSequence *sequence, const WtReadings *readings)
{
  return wt_case_sequence_now(sequence)->time.end - readings->time <= 1e-6 * readings->step_size;
}
