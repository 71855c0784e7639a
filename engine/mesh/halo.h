/* halo.h: copy a block and its surroundings into a tile. The field's ghost blocks must be up to date.
 *
 * Finer neighbours are averaged and coarser ones interpolated; both are exact for linear fields. */
#pragma once
#include "mesh/mesh.h"

/** The halo across the block's faces only. Its width is at most WT_HALO for cells, and one less for faces. */
void wt_gather(const WtMesh *mesh, const WtField *field, int block, int halo, double *tile);

/** The halo with its edges and corners. */
void wt_gather_all(const WtMesh *mesh, const WtField *field, int block, int halo, double *tile);

/** Set again the part of a tile's halo that lies beyond the tank, as wt_gather does, after the tile has been
 * changed. */
void wt_mirror_tile(const WtBlock *block, const WtField *field, int halo, double *tile);

/** One layer across the faces, set at a level edge so that the plain difference gives the gradient that both
 *  levels share: (coarse value - mean of the fine values) / (1.5 fine cells). */
void wt_gather_potential(const WtMesh *mesh, const WtField *field, int block, double *tile);

/** Give each face that two blocks store one value: that of the block on its high side, or at a level edge the
 *  mean of the fine faces. Collective. */
void wt_reconcile(const WtMesh *mesh, WtVector *vector);

/** The same in the blocks only whose entry in `kinds` is this one. Their neighbours must hold values. */
void wt_reconcile_where(const WtMesh *mesh, WtVector *vector, const uint8_t *kinds, int kind);

/** Blocks whose values are alike may share one's storage, which then stays in the cache. `sharing` is NULL,
 * or gives for each block and ghost the one that holds its values, or WT_UNSHARED. Ghosts share none, and the
 *  faces of a block that shares need no reconciling. */
enum { WT_UNSHARED = -1 };

WT_INLINE int wt_holder(const int *sharing, int block)
{
  return sharing && sharing[block] != WT_UNSHARED ? sharing[block] : block;
}

void wt_reconcile_shared(const WtMesh *mesh, WtVector *vector, const int *sharing);

/** Whether the faces on a block's side are copies that wt_reconcile overwrites. */
WT_INLINE bool wt_side_is_copy(const WtBlock *block, int side)
{
  const WtNeighbourKind kind = wt_across(block, side)->kind;
  return kind == WT_FINER || (kind == WT_SAME_LEVEL && side % 2);
}

/** Fill a box of a tile by multilinear interpolation from a block of the next coarser level. Entry `index` of
 *  the tile lies `shift + index` fine cells from that block's corner. */
void wt_interpolate_coarser(const double *coarse, int face_axis, const int shift[3], WtBox box, double *tile);

/** The mean of the fine entries that make up a coarse one; `first` points at the lowest of them. */
WT_INLINE double wt_fine_mean(const double *first, int face_axis)
{
  const int x = wt_at(face_axis != 0, 0, 0), y = wt_at(0, face_axis != 1, 0), z = wt_at(0, 0, face_axis != 2);
  const double low = (first[0] + first[x]) + (first[y] + first[x + y]);
  if (WT_DIM == 2)
    return low / WT_CHILDREN;
  return (low + ((first[z] + first[x + z]) + (first[y + z] + first[x + y + z]))) / WT_CHILDREN;
}
