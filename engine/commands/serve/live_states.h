/* live_states.h: a simulation's state, copied in memory so that a live run can go back to it exactly. */
#pragma once
#include "sim/solver.h"

typedef struct {
  double time;
  int changes_made;
  size_t bytes; /* over all ranks */

  int block_count; /* of this rank */
  WtBlockKey *keys;
  double *values; /* its arrays for each block, and then the shared ones */
} WtLiveState;

/** NULL if it would take more than `most_bytes`. Collective. */
WtLiveState *wt_live_state_new(const WtSolver *solver, WtSimulation *simulation, int changes_made,
                               size_t most_bytes, MPI_Comm comm);

/** A new simulation in that state. `setup` is the case as it then stood, and `comm` the one that it was taken
 * on. Collective. */
WtSimulation *wt_live_state_restore(const WtLiveState *state, const WtSolver *solver, const WtCase *setup,
                                    MPI_Comm comm);

/** Takes a WtLiveState. Not collective. */
void wt_live_state_free(void *data);
