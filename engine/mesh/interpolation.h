/* interpolation.h: a field's value at a point, multilinear between the entries of a tile. Not collective. */
#pragma once
#include "mesh/mesh.h"

/** The entries of a tile that surround a point, and their weights. Bit n of a corner's number is set on the
 * high side along axis n. */
typedef struct {
  int index[WT_CHILDREN];
  double weight[WT_CHILDREN];
} WtCorners;

/** Around a point (x, y, z) of a block, along its first `axes` axes, for a field on `face_axis`. With
 * `extrapolate`, no corner lies beyond a side of the tank. */
WtCorners wt_corners_around(const WtBlock *block, int face_axis, const double at[3], int axes,
                            bool extrapolate);

/** The tile needs a full halo of 1. */
double wt_interpolate(const WtCorners *corners, const double *tile);

/** Whether a point lies in a block along the first `axes` axes. A point on a border belongs to one block
 * only. */
bool wt_block_contains(const WtMesh *mesh, const WtBlock *block, const double at[3], int axes);
