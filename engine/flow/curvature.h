/* curvature.h: the curvature of a level set, from a tile with a full halo of 1. */
#pragma once
#include "mesh/mesh.h"

/** kappa = div(grad phi / |grad phi|), the sum of the principal curvatures. A contour at a distance phi from
 * a sphere of curvature k has k / (1 + phi k / (WT_DIM - 1)); `to_surface` is 1 to undo that, or 0. The
 * contour's is held to `sharpest`. */
WT_INLINE double wt_curvature(const double *phi, const double per_h[WT_DIM], double to_surface,
                              double sharpest)
{
  double slope[WT_DIM], slope_squared = 1e-30, laplacian = 0, along_normal = 0;
  WT_FOR_AXES (a) {
    slope[a] = (phi[wt_tile_stride(a)] - phi[-wt_tile_stride(a)]) * per_h[a] / 2;
    slope_squared += wt_square(slope[a]);
  }
  WT_FOR_AXES (a) {
    const int e = wt_tile_stride(a);
    const double second = (phi[e] - 2 * phi[0] + phi[-e]) * wt_square(per_h[a]);
    laplacian += second;
    along_normal += wt_square(slope[a]) * second;
    WT_FOR_AXES (d) {
      const int f = wt_tile_stride(d);
      if (d > a)
        along_normal += slope[a] * slope[d] * (phi[e + f] - phi[e - f] - phi[f - e] + phi[-e - f]) *
                        per_h[a] * per_h[d] / 2;
    }
  }
  const double per_slope = 1 / sqrt(slope_squared);
  const double local =
      wt_clamp((laplacian - along_normal * wt_square(per_slope)) * per_slope, -sharpest, sharpest);
  return local / wt_clamp(1 - to_surface * phi[0] * per_slope * local / (WT_DIM - 1), 0.5, 2);
}
