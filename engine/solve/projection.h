/* projection.h: the residual of the coupled system, and its preconditioner, the projection method.
 * Collective. */
#pragma once
#include "solve/stokes.h"

/** Set the momentum residual and the divergence that (u, p) leave; without `forced`, as if the target were 0.
 * Faces that are copies get 0. Returns the largest of them, in m/s. */
double wt_stokes_residual(WtStokes *stokes, const WtVector *velocity, const WtField *pressure, bool forced);

/** The residual just after a projection. In a block where it is surely below `tolerance`, a bound stands in
 *  for it. If the result is above the tolerance, all is stored as wt_stokes_residual leaves it. */
double wt_stokes_recheck(WtStokes *stokes, double tolerance, const WtVector *velocity,
                         const WtField *pressure);

/** Add to (u, p) what about removes the stored momentum residual and divergence, which are used up. `error`
 * is their size, and `tolerance` what may be left. */
void wt_stokes_project(WtStokes *stokes, double error, double tolerance, WtVector *velocity,
                       WtField *pressure);
