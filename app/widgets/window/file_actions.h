/* file_actions.h: new, open, save and close, and the care of work that is not saved. */
#pragma once
#include "widgets/window/workspace.h"
#include <adwaita.h>

typedef struct WtFileActions WtFileActions;

/** The window owns the result. A new case turns `side_pages` to its form, and an opened one shuts a folded
 * `flap`. */
WtFileActions *wt_file_actions_add(WtWorkspace *workspace, AdwFlap *flap, AdwViewStack *side_pages);

/** As wt_window_recover. */
bool wt_file_actions_recover(WtFileActions *files, const char *source);
