/* play_actions.h: the actions that play the case, and that choose the field which its frames hold. */
#pragma once
#include "widgets/window/workspace.h"

void wt_play_actions_add(WtWorkspace *workspace);

/** Enable those that suit the case and the player's phase, and also `run-in-batch`. */
void wt_play_actions_update(WtWorkspace *workspace);
