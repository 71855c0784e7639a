/* guess.h: the last pressure as a first guess of the next.
 *
 * Where the surface has sunk, the last pressure is the water's and the faces are now nearly air, so it would
 * blow a gale that takes the solve two iterations to undo. Cells that a body has uncovered have none at all.
 */
#pragma once
#include "scheme/sharp/fluids.h"

/** Mend the flow's pressure in those cells, after a drift from `phi_before`. Its ghost blocks are left stale.
 * Collective. */
void wt_guess_pressure(const WtFluids *fluids, const WtField *phi_before);
