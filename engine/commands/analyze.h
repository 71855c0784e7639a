/* analyze.h: the command `analyze`. Needs no MPI. */
#pragma once
#include "commands/options.h"

WtExitStatus wt_analyze_command(const WtOptions *options);
