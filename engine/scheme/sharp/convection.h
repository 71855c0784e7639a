/* convection.h: each fluid is carried by its own velocity, by the midpoint rule.
 *
 *   half = u + dt/2 (a - u . grad u),    convected = u - dt half . grad(half)
 *
 * where a is the last kick's acceleration. The water never sees the air's velocity, and the air carries
 * itself no faster than the step can follow, so the air does not set the step. */
#pragma once
#include "scheme/sharp/fluids.h"

/** Set `half`, each face for the fluid that phi now says it holds, and its ghost blocks with a halo of 3. The
 * velocities must have been extended since they last changed, and the flow surveyed since. Collective. */
void wt_convect_halfway(WtFluids *fluids, double dt);

/** Then set a block's `convected`, which is still to be reconciled. Leaves `half` in the tiles from WT_DIM
 * on, with a halo of at least 1. Not collective; threads may take different blocks. */
void wt_convect_block(WtFluids *fluids, double dt, int block);
