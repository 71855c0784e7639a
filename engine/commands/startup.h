/* startup.h: starts and stops MPI, PETSc and OpenMP for the engine. */
#pragma once
#include "sim/solver.h"

/** Start the libraries, once. With `threads` 0, each rank takes its share of the machine's cores, or
 *  OMP_NUM_THREADS. `petsc_options` are words for PETSc, ended by NULL; may be NULL. Collective.
 * Ends the program if a launcher's processes have not become one job. */
void wt_startup(int threads, const char *const *petsc_options);

/** The bytes of memory on all the machines that the ranks run on. Collective. */
double wt_job_memory(void);

/** Stop them, after every simulation has been destroyed. Collective. */
void wt_shutdown(void);

/** What PETSc's indices can count. Needs no MPI. */
double wt_most_unknowns(void);

/** The copy of the solver that suits a case's dimensions. Not collective. */
const WtSolver *wt_solver_for(const WtCase *setup);
