/* sides.h: the tank's sides and its relaxation zones, as terms of the coupled solve. Not collective; threads
 * may take different blocks. Both need the wave target set to the end of the step. */
#pragma once
#include "scheme/markers/mixture.h"

/** Put the zones' decay, implicitly, into a block's mobility and target, so that the velocity stays
 * solenoidal. marker_psi's ghost blocks must hold a halo of 1. */
void wt_sides_add_zones(WtMixture *mixture, const WtStep *step, int block);

/** Put the sides' conditions into them, last of all. */
void wt_sides_apply(WtMixture *mixture, int block);
