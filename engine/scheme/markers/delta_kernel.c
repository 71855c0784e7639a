#include "scheme/markers/delta_kernel.h"
#include <math.h>

/* The kernel at 0.5 and 1.5 cells. At 0, 1 and 2 cells it is 1/2, 1/4 and 0. */
static const double near_weight = (2 + M_SQRT2) / 8, far_weight = (2 - M_SQRT2) / 8;

/* `first` is the offset, along the face axis, of the first of the four entries that make up a result. */
WT_INLINE void filter(int face_axis, int first, WtBox box, double *tile, double *spare)
{
  double *from = tile, *to = spare;
  WT_FOR_AXES (axis) {
    WtBox wide = box;
    for (int later = axis + 1; later < WT_DIM; later++)
      wide = wt_box_extend(wide, later, later == face_axis ? -first : 1, later == face_axis ? first + 3 : 1);
    const int e = wt_tile_stride(axis);
    if (axis == face_axis)
      WT_FOR_BOX (wide) {
        const int t = wt_tile_at(i, j, k) + first * e;
        to[wt_tile_at(i, j, k)] =
            near_weight * (from[t + e] + from[t + 2 * e]) + far_weight * (from[t] + from[t + 3 * e]);
      }
    else
      WT_FOR_BOX (wide) {
        const int t = wt_tile_at(i, j, k);
        to[t] = from[t] / 2 + (from[t - e] + from[t + e]) / 4;
      }
    double *filtered = to;
    to = from;
    from = filtered;
  }
  if (from != tile)
    WT_FOR_BOX (box)
      tile[wt_tile_at(i, j, k)] = from[wt_tile_at(i, j, k)];
}

WT_KERNEL static void interpolate(int axis, double *tile, double *spare)
{
  filter(axis, -1, wt_cells(), tile, spare);
}

WT_KERNEL static void spread(int axis, double *tile, double *spare)
{
  filter(axis, -2, wt_faces(axis), tile, spare);
}

void wt_kernel_interpolate(int axis, double *tile, double *spare)
{
  interpolate(axis, tile, spare);
}

void wt_kernel_spread(int axis, double *tile, double *spare)
{
  spread(axis, tile, spare);
}
