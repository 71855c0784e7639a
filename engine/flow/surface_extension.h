/* surface_extension.h: continue the water's surface into cells that hold no fluid, at its own height. */
#pragma once
#include "flow/flow.h"

/** Jacobi sweeps of  phi += sum over the axes of |weight| (neighbour's phi + its rise to the cell - phi),
 * where a weight's sign picks the neighbour, and heights are along the unit vector `up`. Only blocks with a
 * surface and a body within `reach` [m] take part, and need weights. Leaves phi's ghost blocks and the survey
 * stale. Collective. */
void wt_surface_extend(WtFlow *flow, const WtField weights[WT_DIM], const double up[3], double reach,
                       int sweeps);

WT_INLINE bool wt_surface_extends_into(const WtFlow *flow, int block, double reach)
{
  return wt_has_surface(flow, block) && flow->contents[block].body_distance < reach;
}
