/* stencil.h: the pressure operator on one level of the multigrid.
 *
 * A level has the mesh's blocks, each with fewer cells, so coarsening needs no parent blocks and no new
 * pattern of messages. The operator is in conservation form, with a conductance w on each face:
 *
 *   (A x)_c = sum over the faces of c of w (x_c - x_beyond)
 *
 * A block is stored with one layer of ghost cells and swept as one flat range, which fills the vectors even
 * when the block is tiny. The inverse diagonal is 0 outside the cells, which masks the rest of that range.
 * Kernels take the layout by value, so that they can be compiled for its usual sizes. */
#pragma once
#include "mesh/exchange.h"

enum { WT_FACE_CHILDREN = WT_CHILDREN / 2, WT_FLOAT_LANES = 16 };

/** What the operator leaves undetermined. */
typedef enum {
  WT_NO_NULL_SPACE,       /* a side of the tank fixes the potential */
  WT_CONSTANT_NULL_SPACE, /* none does, so it is known only up to a constant */
  WT_ANY_NULL_SPACE       /* closed faces may wall off any region, down to single cells */
} WtNullSpace;

/** A ghost cell at a level edge: x[ghost] = x[own] + factor (x[coarse] - mean of x[fine]). */
typedef struct {
  int ghost, own, coarse, fine[WT_FACE_CHILDREN];
  int side;
  float factor;
} WtEdgeGhost;

typedef struct {
  const WtMesh *mesh;
  WtLayout layout;
  const int *holder;          /* for each block, the one that holds its coefficients */
  int (*beside)[WT_SIDES];    /* each block's neighbours of its own level, or -1 */
  GArray *edge_ghosts;        /* of WtEdgeGhost, block by block */
  int *edge_start;            /* of each block in it, and the end */
  float *conductance[WT_DIM]; /* on each cell's low face */
  float *inverse_diagonal;
  float *is_cell; /* 1 or 0, along a sweep */
} WtStencil;

/** Lay out a level with these cells to a block, on the mesh as it now is. */
void wt_stencil_init(WtStencil *stencil, const WtMesh *mesh, const int cells[3], const int *holder);
void wt_stencil_clear(WtStencil *stencil);

/** A zeroed array in the level's layout. Free with g_aligned_free. */
float *wt_stencil_new_array(const WtStencil *stencil);

WT_INLINE int wt_round_to_lanes(int count)
{
  return (count + WT_FLOAT_LANES - 1) / WT_FLOAT_LANES * WT_FLOAT_LANES;
}

WT_INLINE int wt_layout_at(WtLayout layout, int i, int j, int k)
{
  return i + j * layout.stride[1] + k * layout.stride[2];
}

WT_INLINE size_t wt_layout_start(WtLayout layout, int block)
{
  return (size_t)block * layout.block_size + layout.first;
}

WT_INLINE WtBox wt_layout_cells(WtLayout layout)
{
  return (WtBox){{0, 0, 0}, {layout.cells[0], layout.cells[1], layout.cells[2]}};
}

/** The length of a sweep, from the first cell. */
WT_INLINE int wt_layout_range(WtLayout layout)
{
  return wt_round_to_lanes(wt_layout_at(layout, layout.cells[0], layout.cells[1] - 1, layout.cells[2] - 1));
}

WT_INLINE WtLayout wt_stencil_layout(int along_x, int along_y, int along_z)
{
  WtLayout layout = {.entry_bytes = sizeof(float),
                     .cells = {along_x, along_y, WT_DIM == 3 ? along_z : 1},
                     .stride = {1, along_x + 2, (along_x + 2) * (along_y + 2)},
                     .depth = 1,
                     .level_edge_depth = 1};
  layout.first = wt_round_to_lanes(wt_layout_at(layout, 1, 1, WT_DIM == 3));
  /* A block holds all that a sweep reads, and its last corner, which the prolongation writes. */
  const int swept = wt_layout_range(layout) + layout.stride[WT_UP];
  const int past_corner = wt_layout_at(layout, along_x, along_y, WT_DIM == 3 ? along_z : 0) + 1;
  layout.block_size = wt_round_to_lanes(layout.first + (swept > past_corner ? swept : past_corner));
  return layout;
}

WT_INLINE WtLayout wt_finest_layout(void)
{
  return wt_stencil_layout(WT_CELLS, WT_CELLS, WT_CELLS);
}

/** The index of the cell that an index of a level's array stands for. Returns its block. */
int wt_layout_place(WtLayout layout, int stored, int cell[3]);

/** One block's coefficients, as a kernel wants them: indexed from its first cell. */
typedef struct {
  const float *conductance[WT_DIM], *inverse_diagonal;
  int stride[WT_DIM], range;
} WtBlockStencil;

WT_INLINE WtBlockStencil wt_block_stencil(const WtStencil *stencil, WtLayout layout, int block)
{
  const size_t start = wt_layout_start(layout, stencil->holder[block]);
  WtBlockStencil view = {.inverse_diagonal = stencil->inverse_diagonal + start,
                         .range = wt_layout_range(layout)};
  WT_FOR_AXES (axis) {
    view.conductance[axis] = stencil->conductance[axis] + start;
    view.stride[axis] = layout.stride[axis];
  }
  return view;
}

WT_INLINE float wt_stencil_apply(const WtBlockStencil *view, const float *x, int c)
{
  float outflow = 0;
  WT_FOR_AXES (axis) {
    const int e = view->stride[axis];
    outflow +=
        view->conductance[axis][c] * (x[c] - x[c - e]) + view->conductance[axis][c + e] * (x[c] - x[c + e]);
  }
  return outflow;
}

/** Set a block's ghost cells from its neighbours of the same level. */
WT_INLINE void wt_stencil_copy_sides(const WtStencil *stencil, WtLayout layout, int block, float *x)
{
#pragma GCC unroll 6
  for (int side = 0; side < WT_SIDES; side++) {
    const int axis = side / 2, neighbour = stencil->beside[block][side];
    if (neighbour < 0)
      continue;
    const int stride = layout.stride[axis], length = layout.cells[axis] * stride;
    const float *from = x + wt_layout_start(layout, neighbour) + (side % 2 ? 0 : length - stride);
    float *to = x + wt_layout_start(layout, block) + (side % 2 ? length : -stride);
    const WtBox layer = wt_box_side(wt_layout_cells(layout), 2 * axis);
    WT_FOR_BOX (layer)
      to[wt_layout_at(layout, i, j, k)] = from[wt_layout_at(layout, i, j, k)];
  }
}

WT_INLINE float wt_edge_ghost_value(const WtEdgeGhost *edge, const float *x)
{
  float difference = 0;
#pragma GCC unroll 4
  for (int child = 0; child < WT_FACE_CHILDREN; child++)
    difference += x[edge->coarse] - x[edge->fine[child]];
  return x[edge->own] + edge->factor * difference / WT_FACE_CHILDREN;
}

/** Set all of a block's ghost cells. Beyond the tank they stay 0. */
WT_INLINE void wt_stencil_fill_ghosts(const WtStencil *stencil, WtLayout layout, int block, float *x)
{
  wt_stencil_copy_sides(stencil, layout, block, x);
  const WtEdgeGhost *edges = (const WtEdgeGhost *)stencil->edge_ghosts->data;
  for (int n = stencil->edge_start[block]; n < stencil->edge_start[block + 1]; n++)
    x[edges[n].ghost] = wt_edge_ghost_value(&edges[n], x);
}
