/* weight.h: the forces that act on a body as a whole, and their way into the flow's solve.
 *
 * With balanced gravity the solve feels only the fluids' weight, also inside a body, and the pressure can
 * balance that exactly. The rest of the body's weight, and the force of its contacts and springs, are spread
 * over it as one rigid acceleration along its free DOFs. */
#pragma once
#include "scheme/markers/immersed.h"

/** Find what the solve would feel of each body at the start of the step. The bodies must be placed at their
 * present poses. Collective. */
void wt_immersed_weigh(WtImmersed *immersed);

/** Find each body's weight in the solve, and add the rigid accelerations to the solve's target, which must
 * have been assembled. The bodies must be placed at their next poses. Sets the constraint's weights.
 * Collective. */
void wt_immersed_accelerate(WtImmersed *immersed, const WtStep *step);

/** Give the fluid in each marker body that body's velocity, in the flow's present velocity. The bodies must
 * be placed at their present poses. Not collective. */
void wt_immersed_impose_velocity(WtImmersed *immersed);
