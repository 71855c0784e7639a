/* load.h: from a case file, or a preset's name, to a checked case. */
#pragma once
#include "case/case.h"

/** Read a case from text, apply `settings` (KEY=VALUE, ended by NULL; may be NULL) and check it. `name` is
 *  the file's name in messages. On bad input return NULL and set *errors to lines of
 *  `file:line:column: what is wrong, and how to mend it`, which the caller frees with g_free. The caller owns
 * the case. Its size is not held against the memory of this machine. */
WtCase *wt_case_from_text(const char *text, const char *name, const char *const *settings, char **errors);

/** The same for a file or a preset's name. */
WtCase *wt_case_load(const char *file_or_preset, const char *const *settings, char **errors);
