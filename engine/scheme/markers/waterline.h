/* waterline.h: carry the water's surface into the bodies, so that the waterline slides along them. */
#pragma once
#include "scheme/markers/immersed.h"

/** From one cell outside each body inwards, replace phi by the surface outside it, continued at its own
 * height. The bodies must be placed at their present poses. Leaves the survey and phi's ghost blocks stale.
 * Collective. */
void wt_immersed_extend_surface(WtImmersed *immersed);
