/* shear.h: no slip on the true surface of each body, between the faces of the mesh.
 *
 * Viscosity pulls on the outermost faces of a body, and markers mend that only after the solve: left alone, a
 * body slips in proportion to nu dt / h^2. So that pull is taken from the faces and given to the body as a
 * whole. A face at a distance psi outside, with neighbours inside, gets
 *   (1 - g) L u + g mu (U - u) / h^2,    g = D / (D + psi),    D = the sum of those neighbours' depths
 * which vanishes for a linear profile that meets the body's velocity U at the surface. Inside, g = 1. */
#pragma once
#include "scheme/markers/immersed.h"

/** Change the flow's known momentum by that, and set each body's `shear` to the reaction. The momentum must
 * have been begun, and the bodies be placed at their present poses. Collective. */
void wt_immersed_take_shear(WtImmersed *immersed, const WtStep *step);
