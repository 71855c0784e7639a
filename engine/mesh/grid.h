/* grid.h: the layout of one block, for WT_DIM 2 or 3.
 *
 * The solver's axes are (x, z) in 2D and (x, y, z) in 3D, so the last one points up. Cell (i, j, k) shares
 * its index with its low faces. A stored block has no ghost cells, and one more entry than cells along each
 * axis, for the faces at its high end. Stencils work on a tile: a thread's copy of a block with a halo around
 * it. */
#pragma once
#include "case/case.h"
#include "mesh/invariant.h"
#include <stddef.h>

enum {
  WT_UP = WT_DIM - 1,
  WT_SIDES = 2 * WT_DIM,
  WT_CHILDREN = 1 << WT_DIM,
  WT_DIRECTIONS = WT_DIM == 2 ? 9 : 27,
  WT_CELLS = WT_DIM == 2 ? (int)WT_BLOCK_CELLS_2D : (int)WT_BLOCK_CELLS_3D,
  WT_BLOCK_CELLS = WT_CELLS * WT_CELLS * (WT_DIM == 3 ? WT_CELLS : 1),
  WT_SPAN = WT_CELLS + 1,
  WT_BLOCK_SIZE = WT_SPAN * WT_SPAN * (WT_DIM == 3 ? WT_SPAN : 1),
  WT_HALO = 4,
  WT_TILE_SPAN = WT_CELLS + 2 * WT_HALO,
  WT_TILE_SIZE = WT_TILE_SPAN * WT_TILE_SPAN * (WT_DIM == 3 ? WT_TILE_SPAN : 1),
  WT_CENTRED = -1 /* in place of an axis: at cell centres, not on faces */
};

/* A kernel is compiled for each instruction set, and the loader picks the best that the processor has. */
#if defined(__x86_64__) && !defined(__clang__) && __GNUC__ >= 12 && !defined(__SANITIZE_ADDRESS__)
#define WT_KERNEL __attribute__((target_clones("default", "arch=x86-64-v3", "arch=x86-64-v4")))
#else
#define WT_KERNEL
#endif
#define WT_INLINE static inline __attribute__((always_inline))

/** The indices low <= (i, j, k) < high. */
typedef struct {
  int low[3], high[3];
} WtBox;

/* Unrolled, so that strides and row lengths are constants in the loops inside. */
#define WT_FOR_AXES(axis) _Pragma("GCC unroll 3") for (int axis = 0; (axis) < WT_DIM; (axis)++)

#define WT_FOR_ROWS(box)                                                                                     \
  for (int k = (box).low[2]; k < (box).high[2]; k++)                                                         \
    for (int j = (box).low[1]; j < (box).high[1]; j++)

/* The entries of a row must not depend on each other. */
#define WT_FOR_ROW(box) _Pragma("omp simd") for (int i = (box).low[0]; i < (box).high[0]; i++)
#define WT_FOR_BOX(box)                                                                                      \
  WT_FOR_ROWS (box)                                                                                          \
    WT_FOR_ROW (box)

/* For bodies that branch or accumulate. */
#define WT_FOR_EACH(box)                                                                                     \
  WT_FOR_ROWS (box)                                                                                          \
    for (int i = (box).low[0]; i < (box).high[0]; i++)

/* How many of a block's stored entries reach the last of its faces normal to an axis, or of its cells. */
#define WT_USED(axis) ((axis) == WT_UP ? WT_BLOCK_SIZE : WT_BLOCK_SIZE / WT_SPAN * WT_CELLS)
#define WT_FOR_USED(s, axis) _Pragma("omp simd") for (int s = 0; (s) < WT_USED(axis); (s)++)
#define WT_FOR_STORED(s) _Pragma("omp simd") for (int s = 0; (s) < WT_BLOCK_SIZE; (s)++)

WT_INLINE int wt_at(int i, int j, int k)
{
  return i + WT_SPAN * (j + WT_SPAN * k);
}

WT_INLINE int wt_stride(int axis)
{
  return wt_at(axis == 0, axis == 1, axis == 2);
}

/* A tile's pointer is at cell (0, 0, 0), so its low halo has negative indices. */
WT_INLINE int wt_tile_at(int i, int j, int k)
{
  return i + WT_TILE_SPAN * (j + WT_TILE_SPAN * k);
}

WT_INLINE int wt_tile_stride(int axis)
{
  return wt_tile_at(axis == 0, axis == 1, axis == 2);
}

WT_INLINE int wt_along(int axis, int i, int j, int k)
{
  return axis == 0 ? i : (axis == 1 ? j : k);
}

/** A block's faces that are normal to an axis, or its cells for WT_CENTRED. */
WT_INLINE WtBox wt_faces(int axis)
{
  return (WtBox){{0, 0, 0},
                 {WT_CELLS + (axis == 0), WT_CELLS + (axis == 1), WT_DIM == 3 ? WT_CELLS + (axis == 2) : 1}};
}

WT_INLINE WtBox wt_cells(void)
{
  return wt_faces(WT_CENTRED);
}

/** Every stored index of a block. */
WT_INLINE WtBox wt_stored_box(void)
{
  return (WtBox){{0, 0, 0}, {WT_SPAN, WT_SPAN, WT_DIM == 3 ? WT_SPAN : 1}};
}

WT_INLINE WtBox wt_box_extend(WtBox box, int axis, int below, int above)
{
  box.low[axis] -= below;
  box.high[axis] += above;
  return box;
}

WT_INLINE WtBox wt_box_grow(WtBox box, int width)
{
  WT_FOR_AXES (axis)
    box = wt_box_extend(box, axis, width, width);
  return box;
}

/** The box's first or last layer along a side's axis. */
WT_INLINE WtBox wt_box_side(WtBox box, int side)
{
  if (side % 2)
    box.low[side / 2] = box.high[side / 2] - 1;
  else
    box.high[side / 2] = box.low[side / 2] + 1;
  return box;
}

/** Rows lengthened to whole vectors, for work from tile to tile. The extra entries mean nothing. */
WT_INLINE WtBox wt_box_rounded(WtBox box)
{
  box.high[0] = box.low[0] + (box.high[0] - box.low[0] + 3) / 4 * 4;
  return box;
}

/** Which of (x, y, z) a solver's axis is. */
WT_INLINE int wt_tank_axis(int axis)
{
  return axis == WT_UP ? 2 : axis;
}

WT_INLINE WtSide wt_tank_side(int side)
{
  return (WtSide)(2 * wt_tank_axis(side / 2) + side % 2);
}

/* Unlike fmin and fmax, these become single vector instructions. */
WT_INLINE double wt_min(double a, double b)
{
  return a < b ? a : b;
}

WT_INLINE double wt_max(double a, double b)
{
  return a > b ? a : b;
}

WT_INLINE double wt_clamp(double value, double low, double high)
{
  return wt_min(wt_max(value, low), high);
}

WT_INLINE double wt_minmod(double a, double b)
{
  return wt_max(wt_min(a, b), 0) + wt_min(wt_max(a, b), 0);
}

WT_INLINE double wt_square(double value)
{
  return value * value;
}
