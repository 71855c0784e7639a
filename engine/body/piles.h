/* piles.h: the impulses in piles of bodies, all at once. Relaxing contacts one by one takes the square of a
 * pile's height to carry its weight down, and longer to stop it swaying. Not collective. */
#pragma once
#include "body/impulses.h"

/** Solve for the impulses of an array of WtContact, and change the velocities to go with them, to within a
 * `tolerance` in speed. A pile that shifts too much for that is left as it was. Inertias are along the tank's
 * axes. */
void wt_piles_solve(const WtBody *bodies, const WtInertia *inertias, int body_count, GArray *contacts,
                    double tolerance, WtGeneralised *velocities);
