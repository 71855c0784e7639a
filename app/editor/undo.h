/* undo.h: a text, and the versions before and after it. */
#pragma once
#include <glib.h>
#include <stdbool.h>

typedef struct WtUndo WtUndo;

WtUndo *wt_undo_new(const char *text);
void wt_undo_free(WtUndo *undo);

/** Borrowed until the next push. */
const char *wt_undo_text(const WtUndo *undo);

/** Add a version, and drop those that were undone. With `amend` it takes the place of the present one. Past
 *  64 MiB the oldest are forgotten, but never the first. */
void wt_undo_push(WtUndo *undo, const char *text, bool amend);

/** `steps` is -1 to undo and 1 to redo. */
bool wt_undo_can_move(const WtUndo *undo, int steps);
void wt_undo_move(WtUndo *undo, int steps);
