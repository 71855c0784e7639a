/* selection.h: the item that is selected. It is kept by its owner's name, and so holds while other items come
 * and go, and while it is itself gone or yet to come. */
#pragma once
#include "editor/item_path.h"

/** Starts as zeros. */
typedef struct {
  char *wanted, *owner;
  char *path; /* as last resolved; NULL if nothing is wanted, or that is not there */
} WtSelection;

/** Both are copied, and may be NULL. `path` is stale until the next wt_selection_resolve. */
void wt_selection_want(WtSelection *selection, const char *path, const char *owner);
void wt_selection_resolve(WtSelection *selection, const WtCaseValues *case_values);
void wt_selection_clear(WtSelection *selection);
