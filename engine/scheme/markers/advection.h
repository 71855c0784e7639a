/* advection.h: transport of a level set by the xsPPM7 scheme (Rider, Greenough and Kamm 2007). */
#pragma once
#include "scheme/markers/mixture.h"

typedef struct {
  double negligible; /* differences below it do not set off the limiter */
  double far;        /* a cell of this magnitude or more gets plain monotone edges */
} WtPpmLimits;

/** The values at the low and the high edge, along an axis, of a block's cells and one more at each end.
 *  The tile needs a full halo. */
void wt_ppm_edges(const double *tile, int axis, WtPpmLimits limits, double *low, double *high);

/** phi_next = phi - dt u . grad(phi_half), with the mean of the two velocities. phi_half is phi in the first
 *  cycle, and after it the mean of phi and the last phi_next. The flow must have been surveyed. Leaves
 * phi_next's ghost blocks with a halo of 2. Collective. */
void wt_advect_surface(WtMixture *mixture, const WtStep *step, bool first_cycle);
