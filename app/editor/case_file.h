/* case_file.h: where an open case came from, and what is on disk of it. Calls that touch the file wait. */
#pragma once
#include <glib.h>
#include <stdbool.h>

/** Starts as zeros, and owns all its fields. */
typedef struct {
  char *source;     /* a file or a preset's name, from which the case's meshes are found */
  char *path;       /* NULL if the case has no file */
  char *saved_text; /* as last read or saved; NULL for work that was never saved */
  char *read_text;
  GBytes *read_bytes; /* that read_text was decoded from, or NULL */
} WtCaseFile;

/** Take up another case. `path` and `bytes` may be NULL. */
void wt_case_file_set(WtCaseFile *file, const char *text, const char *source, const char *path,
                      GBytes *bytes);
void wt_case_file_clear(WtCaseFile *file);

/** Whether something else has altered the file since it was read or saved. */
bool wt_case_file_is_newer(const WtCaseFile *file);

/** Write the case to `path`, and make that its file. A text that is as it was read gets its old bytes; any
 * other is UTF-8. */
bool wt_case_file_save(WtCaseFile *file, const char *text, const char *path, GError **error);

/** How the case should name another file: relative to its own if that is beside or above it. Free with
 * g_free. */
char *wt_case_file_name_for(const WtCaseFile *file, const char *other_file);
