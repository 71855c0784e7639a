/* editor.h: the open case's text, its versions and the selection, kept in step with a player.
 *
 * Before a run's first step, an edit alters the text and the run starts afresh by itself. Later, an edit that
 * may be made live goes to the run, which records it in the text. Any other pauses the run, which is kept
 * until a restart is asked for. Paths are those of wt_editor_case_values, with items by number.
 *
 * Signals:
 *   changed   anything here is another. It comes from the main loop, once for any number of edits.
 *   notice    (const char *text) why an edit was not made */
#pragma once
#include "editor/item_path.h"
#include "player/player.h"

#define WT_TYPE_EDITOR (wt_editor_get_type())
G_DECLARE_FINAL_TYPE(WtEditor, wt_editor, WT, EDITOR, GObject)

/** The source of a case that is from no file or preset. */
#define WT_UNTITLED "Untitled"

typedef enum { WT_EDITOR_SETTING_UP, WT_EDITOR_STEERING, WT_EDITOR_AWAITING_RESTART } WtEditorMode;

/** Whatever the player opens from now on becomes the editor's case. */
WtEditor *wt_editor_new(WtPlayer *player);

/** Take up a text that no file holds, and start it paused. `file` is where it belongs, or NULL. */
void wt_editor_load(WtEditor *editor, const char *text, const char *file, bool modified);

/** Stop checking and announcing for good, and close the player. */
void wt_editor_close(WtEditor *editor);

WtPlayer *wt_editor_player(WtEditor *editor);
WtEditorMode wt_editor_mode(WtEditor *editor);
const char *wt_editor_text(WtEditor *editor);

/** The values of the running case while steering, and else those of the text. */
const WtCaseValues *wt_editor_case_values(WtEditor *editor);

/** The text as it was last checked, which may be a moment ago. NULL until a case is open. */
WtDocument *wt_editor_document(WtEditor *editor);

/** The case that the values are of, or with errors what can be drawn of it. May be NULL. */
WtCase *wt_editor_setup(WtEditor *editor);

/** Whether the text has edits that the player's run lacks. */
bool wt_editor_is_ahead(WtEditor *editor);

/** The first error at a path, or failing that the first warning; with `within`, also under it. Or NULL. */
const WtFinding *wt_editor_finding(WtEditor *editor, const char *path, bool within);

/* Editing. */

/** Whether setting a path would now go to the run. */
bool wt_editor_is_live(WtEditor *editor, const char *path);

/** Why the run would refuse this value, or NULL. Free with g_free. */
char *wt_editor_objection(WtEditor *editor, const char *path, const char *yaml);

/** Set a path to YAML, of which "null" removes; or several as one edit, from paths and values ended by NULL.
 */
void wt_editor_set(WtEditor *editor, const char *path, const char *yaml);
void wt_editor_set_all(WtEditor *editor, const char *const *paths_and_values);

/** Send the run one of the changes of a drag. They are recorded as one edit, when the last has been made. */
void wt_editor_steer(WtEditor *editor, const char *change);

/** Add an item to a list, and select it. `name` is that which the item gives a body or a probe, or NULL. */
void wt_editor_add(WtEditor *editor, const char *list, const char *name, const char *item);

void wt_editor_rename(WtEditor *editor, const char *item_path, const char *name);

/** Remove the live changes from the text. */
void wt_editor_forget_changes(WtEditor *editor);

/** Say why an edit was not made. */
void wt_editor_refuse(WtEditor *editor, const char *reason);

/** Replace the whole text, as one edit. */
void wt_editor_set_text(WtEditor *editor, const char *text);

/** The edits until the end are undone as one. While a drag lasts, the run is not started afresh. */
typedef enum { WT_GESTURE_NONE, WT_GESTURE_TYPING, WT_GESTURE_DRAG } WtGesture;
void wt_editor_begin_gesture(WtEditor *editor, WtGesture gesture);
void wt_editor_end_gesture(WtEditor *editor);
WtGesture wt_editor_gesture(WtEditor *editor);

/** `steps` is -1 to undo and 1 to redo. */
bool wt_editor_can_undo(WtEditor *editor, int steps);
void wt_editor_undo(WtEditor *editor, int steps);

/** Start the text from t = 0, as soon as it is checked, unless it has errors. */
void wt_editor_restart(WtEditor *editor, bool playing);

/** The path of an item, or NULL for none. */
void wt_editor_select(WtEditor *editor, const char *path);
const char *wt_editor_selection(WtEditor *editor);

/* The file. */

/** NULL if the case has none. */
const char *wt_editor_file(WtEditor *editor);
bool wt_editor_is_modified(WtEditor *editor);

/** Whether something else has altered that file since it was read or saved. */
bool wt_editor_file_is_newer(WtEditor *editor);

/** The text as it must read in another file, so that the meshes which it names are still found. */
char *wt_editor_text_for(WtEditor *editor, const char *file);

/** Write the case, and make that its file. A text that is as it was read gets its old bytes; any other is
 * UTF-8. */
bool wt_editor_save(WtEditor *editor, const char *file, GError **error);

/** How the case should name another file: relative to its own if that is beside or above it. Free with
 * g_free. */
char *wt_editor_name_for(WtEditor *editor, const char *other_file);
