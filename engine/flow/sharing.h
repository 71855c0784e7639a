/* sharing.h: which blocks have the same mobility, so that they can share one copy of the solve's
 * coefficients. */
#pragma once
#include "flow/flow.h"

/** Set `sharing`, as halo.h has it, for this rank's blocks. `one_density` has room for the ghosts too, and is
 * used up; the caller sets it to whether a block's faces all have its fluid's density, with no body in them.
 * Collective. */
void wt_share_mobility(const WtFlow *flow, uint8_t *one_density, int *sharing);
