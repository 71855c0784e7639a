/* momentum.h: the terms of the momentum equation, gathered into the coupled solve's mobility and target.
 *
 *   (rho_next u_next - rho u) / dt + convection = -grad p + (L u_next + L u) / 2 + rho g + surface tension +
 * zones */
#pragma once
#include "scheme/markers/mixture.h"

/** The terms that are known at the start of the step, and the first guess. Materials must have been reset.
 * Collective. */
void wt_momentum_begin(WtMixture *mixture, const WtStep *step);

/** The rest, for one cycle, once phi_next, the viscosity and the half velocity are current. Returns false if
 * the transported density is not positive everywhere. Collective.
 */
bool wt_momentum_assemble(WtMixture *mixture, const WtStep *step, bool first_cycle);

/** The fluids' density, without the solid's, on a block's faces normal to an axis: what gravity acts on near
 * a body. Uses a helper tile. */
void wt_fluid_density(const WtMixture *mixture, const WtField *phi, int axis, int block, double *tile);

/** The share of its flux that a face with this aperture keeps from step to step. A closed one keeps none, or
 * its leak would build up. */
WT_INLINE double wt_flux_kept(double aperture)
{
  return wt_clamp(20 * aperture - 1, 0, 1);
}
