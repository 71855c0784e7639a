/* forces.h: gravity, surface tension, the zones and the tank's sides, in a kick. Not collective; threads may
 * take different blocks. */
#pragma once
#include "scheme/sharp/fluids.h"

/** Add them to a block's `next`, and return the first tiles, set to dt / rho, and 0 on walls:
 *   next = u + kept (next - u + dt (g - sigma kappa grad(air) / rho + drive - rate u))
 * where u is the velocity before the kick. What the zones keep scales those too, so that the velocity
 * stays solenoidal. The flow must have been surveyed, and its gravity and wave target set. */
WtTileVector wt_forces_kick(WtFluids *fluids, double dt, int block);

/** The same for an impulse, which has no forces, as if dt were 1. */
WtTileVector wt_forces_impulse(WtFluids *fluids, int block);
