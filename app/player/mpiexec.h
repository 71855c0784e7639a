/* mpiexec.h: starting ranks on this machine, whichever MPI it has. */
#pragma once
#include <gio/gio.h>

/** Have `mpiexec -n N` bind no rank, and allow more ranks than cores. It is done by variables, because the
 * launchers refuse each other's flags. None replaces a value that the user has set. */
void wt_mpiexec_configure(GSubprocessLauncher *launcher);
