/* check.h: the command `check`. Needs no MPI. */
#pragma once
#include "commands/options.h"

WtExitStatus wt_check_command(const WtOptions *options);
