/* convection.h: each fluid is carried by its own velocity, by the midpoint rule.
 *
 *   half = u + dt/2 (a - u . grad u),    convected = u - dt half . grad(half)
 *
 * where a is the last kick's acceleration. The water never sees the air's velocity, and the air carries
 * itself no faster than the step can follow, so the air does not set the step. */
#pragma once
#include "scheme/sharp/fluids.h"

/** Set `half` and `convected`, each face for the fluid that phi now says it holds. The velocities must have
 * been extended since they last changed, and the flow surveyed since. Leaves half's ghost blocks with a halo
 * of 3. Collective. */
void wt_convect(WtFluids *fluids, double dt);
