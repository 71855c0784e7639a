/* guess.h: the last pressure as a first guess of the next.
 *
 * Where the surface has sunk, the last pressure is the water's and the faces are now nearly air, so it would
 * blow a gale that takes the solve two iterations to undo. Cells that a body has uncovered have none at all.
 */
#pragma once
#include "scheme/sharp/fluids.h"

typedef struct {
  const WtFluids *fluids;
  WtField other; /* in the blocks that are mended: the pressure that the flow does not have */
} WtGuess;

/** Add the field to the mesh. The guess must then stay where it is. */
void wt_guess_init(WtGuess *guess, const WtFluids *fluids);

/** Mend the flow's pressure in those cells, after a drift from `phi_before`. Its ghost blocks are left stale.
 * Collective. */
void wt_guess_make(WtGuess *guess, const WtField *phi_before);

/** Give the flow its pressure back, before the drift is undone. Not collective. */
void wt_guess_undo(WtGuess *guess);
