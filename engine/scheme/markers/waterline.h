/* waterline.h: carry the water's surface into the bodies, so that the waterline slides along them. */
#pragma once
#include "scheme/markers/immersed.h"

/** From one cell outside each body inwards, replace phi by the surface outside it, continued at its own
 * height. The bodies must have been placed. Collective. */
void wt_extend_surface(WtBodies *bodies);
