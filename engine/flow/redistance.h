/* redistance.h: keep phi a signed distance, without moving its surface. */
#pragma once
#include "flow/flow.h"

/** One pseudo-time step of phi_t + sign(phi) (|grad phi| - 1) = 0, by second-order ENO differences with the
 *  sub-cell fix (Min 2010). It mends about 0.4 cells. `beside_surface`, from 0 to 1, scales it in the cells
 * that the surface passes between. The surface meets the tank's walls squarely, or with `level_at_walls`
 * level to the flow's gravity. It works in the blocks where the last survey found a surface, and leaves that
 * survey and phi's ghost blocks stale. Collective. */
void wt_redistance(WtFlow *flow, bool level_at_walls, double beside_surface);
