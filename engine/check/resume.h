/* resume.h: what may differ between the case of a checkpoint and that of the run which goes on from it. */
#pragma once
#include "base/error.h"

/** Both texts must be those of checked cases. The error names `folder`, and the first key that differs and
 * may not. The scheme is left to the caller, since a case need not name it. */
bool wt_check_resumed_case(const char *folder, const char *earlier_text, const char *text, GError **error);
