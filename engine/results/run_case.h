/* run_case.h: the case of a run folder, with the scheme that ran it. A case need not name its scheme, and the
 * default has not always been the same. */
#pragma once
#include "check/check.h"

/** The name of the scheme that wrote a folder, which is static. It counts only if the case names none. */
const char *wt_run_scheme(const char *folder);

/** The same from a name that a file gives, which is empty or NULL if version 0.1.0 wrote that. */
const char *wt_stored_scheme(const char *name);

/** Read and check a folder's case, as wt_case_load does. */
WtCase *wt_run_case_load(const char *folder, char **errors);
