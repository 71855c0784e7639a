/* launcher.h: what mpiexec or srun has told this process through its environment. Needs no MPI. */
#pragma once
#include "base/error.h"

/** Whether it is a rank of a job that MPI is to join. A batch script's own shell is none. */
bool wt_is_launched(void);

/** Its rank in that job, or else 0. */
int wt_launcher_rank(void);

/** Whether mpiexec started it, with one command line for all ranks. The tasks of srun are as often each given
 *  work of their own. */
bool wt_is_under_mpiexec(void);

/** Before MPI starts: warn if srun has offered it no way to join the tasks, since MPI may then abort. */
void wt_launcher_warn_of_bare_srun(void);

/** Fail, with the cure, if the launcher started several processes and MPI has found only one. */
bool wt_launcher_check_joined(int ranks, GError **error);

/** Remove the launcher's variables, so that MPI here and in children starts by itself. Not thread-safe. */
void wt_launcher_forget(void);
