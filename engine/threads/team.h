/* team.h: how many of a process's OpenMP threads work at a time. No result depends on it.
 *
 * Threads that spin while they wait pass a step's hundreds of barriers in a microsecond each. But one that
 * has lost its core then holds up the rest for a whole time slice. So the team shrinks to the cores that it
 * really gets, and to what the mesh can feed. OMP_DYNAMIC=false keeps it whole. Only the main thread may call
 * these. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/** With `alone`, the process is its job's only rank. Others would wait for it while it counted its cores, so
 * without that it takes them to be its own. */
void wt_team_start(int most, bool alone);

/** The most that it may ever have; if it has not been started, OpenMP's own number. */
int wt_team_most(void);

/** Set the team for the work to come, on this many cells of this rank. To be called every step. */
void wt_team_fit(int64_t cells);
