/* run.h: the commands `run` and `resume`. */
#pragma once
#include "commands/options.h"

/** Start the libraries, run to the end or until asked to stop, and report on standard error. Collective, and
 * only once in a process. */
WtExitStatus wt_run_command(const WtOptions *options);
