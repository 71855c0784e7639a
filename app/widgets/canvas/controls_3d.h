/* controls_3d.h: the side panel's rows for a 3D case. They work through the actions of actions_3d.h. */
#pragma once
#include "player/player.h"
#include <adwaita.h>

/** Fill a group that is already in its window, and show it only for a 3D case. */
void wt_controls_3d_add(AdwPreferencesGroup *group, WtPlayer *player);
