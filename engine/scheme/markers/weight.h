/* weight.h: the forces that act on a body as a whole, and their way into the flow's solve.
 *
 * With balanced gravity the solve feels only the fluids' weight, also inside a body, and the pressure can
 * balance that exactly. The rest of the body's weight, and the force of its contacts and springs, are spread
 * over it as one rigid acceleration along its free DOFs. */
#pragma once
#include "scheme/markers/immersed.h"

/** Find what the solve would feel of each body at the start of the step. Collective. */
void wt_bodies_weigh(WtBodies *bodies);

/** Find each body's felt weight, and add the rigid accelerations to the solve's target. Collective. */
void wt_bodies_push(WtBodies *bodies, const WtStep *step);

/** Give the fluid in each marker body that body's velocity, in the flow's present velocity. Collective. */
void wt_bodies_impose_velocity(WtBodies *bodies);
