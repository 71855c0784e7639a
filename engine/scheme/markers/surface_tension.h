/* surface_tension.h: the continuum surface force, sigma kappa grad(C), at the middle of the step.
 * It has the pressure gradient's stencil, so a surface of one curvature is balanced exactly. */
#pragma once
#include "scheme/markers/mixture.h"

/** Add it to a block's target, which is still a force. The ghost blocks of phi and phi_next must hold a halo
 * of 2. Not collective. */
void wt_add_surface_tension(WtMixture *mixture, int block);
