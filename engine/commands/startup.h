/* startup.h: starts and stops MPI, PETSc and OpenMP for the engine. */
#pragma once
#include "sim/solver.h"

/** This process's rank as told by mpiexec or srun, or -1 if no launcher started it. Needs no MPI. */
int wt_launcher_rank(void);

/** Start the libraries, once. With `threads` 0, each rank takes its share of the machine's cores, or
 *  OMP_NUM_THREADS. `petsc_options` are words for PETSc, ended by NULL; may be NULL. Collective. */
void wt_startup(int threads, const char *const *petsc_options);

/** The bytes of memory on all the machines that the ranks run on. Collective. */
double wt_job_memory(void);

/** Stop them, after every simulation has been destroyed. Collective. */
void wt_shutdown(void);

/** The copy of the solver that suits a case's dimensions. Not collective. */
const WtSolver *wt_solver_for(const WtCase *setup);
