/* redistance.h: keep phi a signed distance, without moving its surface. */
#pragma once
#include "flow/flow.h"

typedef struct {
  bool level_at_walls; /* the surface meets the tank's walls level to the flow's gravity, or else squarely */
  double beside_surface; /* from 0 to 1: scales the step in the cells that the surface passes between */
  double beside_bodies;  /* likewise in and beside bodies, in the blocks that have closed sides */
} WtRedistancing;

/** One pseudo-time step of phi_t + sign(phi) (|grad phi| - 1) = 0, by second-order ENO differences with the
 *  sub-cell fix (Min 2010). It mends about 0.4 cells. It works in the blocks where the last survey found a
 *  surface, and leaves that survey and phi's ghost blocks stale. Collective. */
void wt_redistance(WtFlow *flow, WtRedistancing how);
