#include "commands/serve/live_states.h"
#include <string.h>

static size_t total_length(const WtSavedArray *arrays, int count)
{
  size_t length = 0;
  for (int i = 0; i < count; i++)
    length += arrays[i].length;
  return length;
}

static double *copy_out(const WtSavedArray *arrays, int count, size_t rows, double *next)
{
  for (int i = 0; i < count && rows > 0; i++) {
    memcpy(next, arrays[i].values, rows * arrays[i].length * sizeof(double));
    next += rows * arrays[i].length;
  }
  return next;
}

WtLiveState *wt_live_state_new(const WtSolver *solver, WtSimulation *simulation, int changes_made,
                               size_t most_bytes, MPI_Comm comm)
{
  const int count = solver->block_count(simulation);
  const WtSavedState saved = solver->saved_state(simulation);
  const size_t length = count * total_length(saved.per_block, saved.per_block_count) +
                        total_length(saved.shared, saved.shared_count);
  uint64_t bytes = length * sizeof(double) + count * sizeof(WtBlockKey);
  MPI_Allreduce(MPI_IN_PLACE, &bytes, 1, MPI_UINT64_T, MPI_SUM, comm);
  if (bytes > most_bytes)
    return NULL;

  WtLiveState *state = g_new(WtLiveState, 1);
  *state = (WtLiveState){solver->readings(simulation)->time, changes_made,         bytes, count,
                         g_new(WtBlockKey, count),           g_new(double, length)};
  for (int b = 0; b < count; b++)
    state->keys[b] = solver->block_place(simulation, b).key;
  copy_out(saved.shared, saved.shared_count, 1,
           copy_out(saved.per_block, saved.per_block_count, count, state->values));
  return state;
}

static const double *copy_in(const WtSavedArray *arrays, int count, size_t rows, const double *next)
{
  for (int i = 0; i < count && rows > 0; i++) {
    memcpy(arrays[i].values, next, rows * arrays[i].length * sizeof(double));
    next += rows * arrays[i].length;
  }
  return next;
}

WtSimulation *wt_live_state_restore(const WtLiveState *state, const WtSolver *solver, const WtCase *setup,
                                    MPI_Comm comm)
{
  WtSimulation *simulation = solver->create_blank(setup, comm, state->keys, state->block_count);
  /* A forest's partition depends on nothing but its blocks and the number of ranks. */
  g_assert(simulation && solver->block_count(simulation) == state->block_count);
  const WtSavedState saved = solver->saved_state(simulation);
  copy_in(saved.shared, saved.shared_count, 1,
          copy_in(saved.per_block, saved.per_block_count, state->block_count, state->values));
  solver->finish_restore(simulation);
  return simulation;
}

void wt_live_state_free(void *data)
{
  WtLiveState *state = data;
  g_free(state->keys);
  g_free(state->values);
  g_free(state);
}
