/* edit.h: changing a case's text in place. Comments, order, style and every byte that an edit does not
 * concern stay as they are. The case may have errors, before and after, as long as it is YAML.
 *
 * Text is UTF-8, paths are those of case_values.h, and values are YAML. Each edit returns the new text, or
 * NULL with the reason in *error, which may be NULL. Both are freed with g_free. */
#pragma once
#include "case/case.h"
#include "case/yaml_text.h"

/** Set a value, making any section that is missing. Setting one DOF under `dofs: locked` leaves the others
 *  locked, and a body's density and mass take each other's place. */
char *wt_edit_set(const char *text, const char *path, const char *value, char **error);

/** Remove a key, so that its default holds, or a list's item, and then any section or list that this leaves
 *  empty. What is not there is no error. Other items keep their names, and changes that concern a removed
 *  body or probe go with it. */
char *wt_edit_remove(const char *text, const char *path, char **error);

/** Add an item, such as `{name: g1, at: [3]}`, at the end of a list, in the style of the one before it. */
char *wt_edit_add(const char *text, const char *list_path, const char *item, char **error);

/** Add a copy of an item at the end of its list. A body or a probe gets a name that is not in use. */
char *wt_edit_duplicate(const char *text, const char *item_path, char **error);

/** Name a body or a probe anew, in the changes too. `name` is plain text. */
char *wt_edit_rename(const char *text, const char *item_path, const char *name, char **error);

/** Make `changes:` list exactly these. Those that it already has are left as they were typed. */
char *wt_edit_set_changes(const char *text, const WtChange *changes, int count, char **error);
