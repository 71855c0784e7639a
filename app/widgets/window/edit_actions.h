/* edit_actions.h: the actions that edit the case. */
#pragma once
#include "widgets/window/workspace.h"

/** Each is enabled while it has something to act on. */
void wt_edit_actions_add(WtWorkspace *workspace);
