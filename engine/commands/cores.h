/* cores.h: the cores that this process may compute on. Needs no MPI. */
#pragma once
#include <sched.h>

/** Those that it was started with, or those of OMP_PLACES. Never empty. */
cpu_set_t wt_available_cores(void);

int wt_available_core_count(void);
