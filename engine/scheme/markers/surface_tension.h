/* surface_tension.h: the continuum surface force, sigma kappa grad(C), at the middle of the step.
 * It has the pressure gradient's stencil, so a surface of one curvature is balanced exactly. */
#pragma once
#include "flow/flow.h"

/** Add it to a block's target, which is still a force. */
void wt_add_surface_tension(WtFlow *flow, int block);
