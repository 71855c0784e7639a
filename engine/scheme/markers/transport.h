/* transport.h: consistent transport of mass and momentum, on the control volumes around the faces.
 *
 * Density advances by three Runge-Kutta stages (SSP-RK3) with the velocities now, next and half. Momentum is
 * carried by the same mass fluxes. Both are limited by cubic upwind interpolation (CUI). */
#pragma once
#include "scheme/markers/mixture.h"

/** The first two stages of the density, in mixed blocks. The first is the same in every cycle. Collective. */
void wt_transport_stages(WtMixture *mixture, const WtStep *step, bool first_cycle);

/** The last stage: set the block's density_next, and its solve's target to the known momentum less what is
 *  carried off, in N/m3. With inconsistent transport, density_next comes from the level sets. */
void wt_transport_block(WtMixture *mixture, const WtStep *step, int block);

/** The value between `upwind` and `downwind`. It is at most `steepest` upwind differences from the former: 2
 * in CUI, which is bounded up to a Courant number of 1 / (1 + steepest). */
WT_INLINE double wt_cui(double far_upwind, double upwind, double downwind, double steepest)
{
  const double behind = upwind - far_upwind, ahead = downwind - upwind;
  const double steep = steepest * behind, cubic = (behind + 2 * ahead) * (1.0 / 6);
  const double least = wt_min(wt_min(steep, ahead), cubic), most = wt_max(wt_max(steep, ahead), cubic);
  return upwind + wt_max(least, wt_min(most, 0));
}
