#include "mesh/interpolation.h"

WtCorners wt_corners_around(const WtBlock *block, int face_axis, const double at[3], int axes,
                            bool extrapolate)
{
  WtCorners corners = {{0}, {1}};
  for (int axis = 0; axis < MIN(axes, WT_DIM); axis++) {
    const double place = (at[wt_tank_axis(axis)] - wt_coordinate(block, face_axis, axis, 0)) / block->h[axis];
    const int lowest = extrapolate && wt_on_boundary(block, 2 * axis) ? 0 : -1;
    const int highest = WT_CELLS - 1 - (extrapolate && wt_on_boundary(block, 2 * axis + 1));
    const int below = (int)wt_clamp(floor(place), lowest, highest);
    for (int n = 0; n < 1 << axis; n++) {
      corners.index[n] += below * wt_tile_stride(axis);
      corners.index[n + (1 << axis)] = corners.index[n] + wt_tile_stride(axis);
      corners.weight[n + (1 << axis)] = corners.weight[n] * (place - below);
      corners.weight[n] *= 1 - (place - below);
    }
  }
  return corners;
}

double wt_interpolate(const WtCorners *corners, const double *tile)
{
  double sum = 0;
  for (int n = 0; n < WT_CHILDREN; n++)
    sum += corners->weight[n] != 0 ? corners->weight[n] * tile[corners->index[n]] : 0;
  return sum;
}

bool wt_block_contains(const WtMesh *mesh, const WtBlock *block, const double at[3], int axes)
{
  for (int axis = 0; axis < axes; axis++) {
    const int finer = mesh->domain.levels - 1 - block->key.level,
              last = (mesh->domain.roots[axis] << (mesh->domain.levels - 1)) - 1;
    const int finest_block =
        (int)wt_clamp(floor(at[wt_tank_axis(axis)] / (mesh->h[axis] * WT_CELLS)), 0, last);
    if (finest_block >> finer != block->key.index[axis])
      return false;
  }
  return true;
}
