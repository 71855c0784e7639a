/* error.h: errors of a run, as a GError whose code is the program's exit status. `error` is never NULL. */
#pragma once
#include <glib.h>
#include <stdbool.h>

typedef enum { WT_EXIT_DONE, WT_EXIT_FAILED, WT_EXIT_BAD_INPUT } WtExitStatus;

/** Set *error unless it is set already, for the first error is the cause. Returns false. */
bool wt_fail(GError **error, WtExitStatus status, const char *format, ...) G_GNUC_PRINTF(3, 4);

/** The same for a system call that failed with `code` as it tried to `action` ("write") a file. */
bool wt_fail_on_file(GError **error, WtExitStatus status, const char *action, const char *path, int code);
