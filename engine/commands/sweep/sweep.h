/* sweep.h: the command `sweep`. It needs no MPI itself: each run is an engine of its own. */
#pragma once
#include "commands/options.h"

WtExitStatus wt_sweep_command(const WtOptions *options);
