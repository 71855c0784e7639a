#include "mesh/halo.h"
#include "mesh/exchange.h"

/* The part of a tile that lies in one direction from the block. */
WT_INLINE WtBox halo_box(int face_axis, int direction, int halo)
{
  WtBox box = wt_faces(face_axis);
  WT_FOR_AXES (axis) {
    const int step = wt_direction_step(direction, axis), end = box.high[axis];
    box.low[axis] = step < 0 ? -halo : (step > 0 ? end : 0);
    box.high[axis] = step < 0 ? 0 : (step > 0 ? end + halo : end);
  }
  return box;
}

WT_INLINE int direction_shift(int direction, int axis)
{
  return axis < WT_DIM ? -WT_CELLS * wt_direction_step(direction, axis) : 0;
}

/* For so few bytes, memcpy becomes moves of half this width. */
typedef double Quad __attribute__((vector_size(4 * sizeof(double)), aligned(sizeof(double)), may_alias));

WT_INLINE void copy_row(const double *from, int count, double *to)
{
#pragma GCC unroll 4
  for (int i = 0; i + 4 <= count; i += 4)
    *(Quad *)&to[i] = *(const Quad *)&from[i];
  if (count % 4)
    to[count - 1] = from[count - 1];
}

/* Rows are copied at one of two fixed lengths, which is faster than copying only what is asked for. So the
 * directions that do not move along x must come first: the others overwrite their excess. */
WT_INLINE void copy_same_level(const double *source, int direction, WtBox box, double *tile)
{
  const int step = wt_direction_step(direction, 0), i = step < 0 ? -WT_HALO : box.low[0];
  source +=
      wt_at(direction_shift(direction, 0), direction_shift(direction, 1), direction_shift(direction, 2));
  WT_FOR_ROWS (box)
    copy_row(&source[wt_at(i, j, k)], step ? WT_HALO : WT_SPAN, &tile[wt_tile_at(i, j, k)]);
}

/* The pair of coarse entries from which a fine one is interpolated: the first of them, and the second's
 * weight. At the coarse block's ends the pair stays inside it and extrapolates. */
WT_INLINE int coarse_pair(int fine, bool on_faces, double *weight)
{
  const int first = on_faces ? MIN(fine >> 1, WT_CELLS - 1) : CLAMP((fine - 1) >> 1, 0, WT_CELLS - 2);
  *weight = 0.5 * fine - (on_faces ? 0 : 0.25) - first;
  return first;
}

WT_KERNEL static void interpolate_coarser(const double *coarse, int face_axis, const int shift[3], WtBox box,
                                          double *tile)
{
  int first[WT_TILE_SPAN];
  double weight[WT_TILE_SPAN];
  for (int i = box.low[0]; i < box.high[0]; i++)
    first[i + WT_HALO] = coarse_pair(shift[0] + i, face_axis == 0, &weight[i + WT_HALO]);
  WT_FOR_ROWS (box) {
    double along_j = 0, along_k = 0, row[WT_SPAN];
    const double *low = coarse + wt_at(0, coarse_pair(shift[1] + j, face_axis == 1, &along_j),
                                       WT_DIM == 3 ? coarse_pair(shift[2] + k, face_axis == 2, &along_k) : 0);
#pragma omp simd
    for (int i = 0; i < WT_SPAN; i++) {
      row[i] = low[i] + along_j * (low[wt_at(i, 1, 0)] - low[i]);
      if (WT_DIM == 3)
        row[i] +=
            along_k * (low[wt_at(i, 0, 1)] + along_j * (low[wt_at(i, 1, 1)] - low[wt_at(i, 0, 1)]) - row[i]);
    }
    for (int i = box.low[0]; i < box.high[0]; i++) {
      const double *pair = &row[first[i + WT_HALO]];
      tile[wt_tile_at(i, j, k)] = pair[0] + weight[i + WT_HALO] * (pair[1] - pair[0]);
    }
  }
}

void wt_interpolate_coarser(const double *coarse, int face_axis, const int shift[3], WtBox box, double *tile)
{
  interpolate_coarser(coarse, face_axis, shift, box, tile);
}

static void coarser_shift(const WtBlock *block, int direction, int shift[3])
{
  shift[2] = 0;
  for (int axis = 0; axis < WT_DIM; axis++)
    shift[axis] = WT_CELLS * ((block->key.index[axis] + wt_direction_step(direction, axis)) & 1) +
                  direction_shift(direction, axis);
}

/* The part of `box` that one of a finer neighbour's children covers, and where that child's entry
 * (2 i, 2 j, 2 k) is stored. */
WT_INLINE WtBox child_part(WtBox box, int direction, int child, int *offset)
{
  *offset = 0;
  WT_FOR_AXES (axis) {
    const int upper = child >> axis & 1;
    *offset += (2 * direction_shift(direction, axis) - upper * WT_CELLS) * wt_stride(axis);
    if (wt_direction_step(direction, axis) == 0)
      *(upper ? &box.low[axis] : &box.high[axis]) = WT_CELLS / 2;
  }
  return box;
}

WT_INLINE void average_part(const double *fine, int mean_axis, WtBox part, double *tile)
{
  WT_FOR_EACH (part)
    tile[wt_tile_at(i, j, k)] = wt_fine_mean(&fine[(ptrdiff_t)2 * wt_at(i, j, k)], mean_axis);
}

/* The mean is taken across `mean_axis` only, or over whole cells for WT_CENTRED; `layer` moves it along. */
WT_KERNEL static void average_finer(const WtField *field, const WtNeighbour *neighbour, int direction,
                                    WtBox box, int mean_axis, int layer, double *tile)
{
  for (int child = 0; child < WT_CHILDREN; child++) {
    if (neighbour->block[child] < 0)
      continue;
    int offset = 0;
    const WtBox part = child_part(box, direction, child, &offset);
    const double *fine = wt_values(field, neighbour->block[child]) + offset + layer;
    WT_FOR_AXES (axis)
      if (axis == mean_axis)
        average_part(fine, axis, part, tile);
    if (mean_axis == WT_CENTRED)
      average_part(fine, WT_CENTRED, part, tile);
  }
}

WT_INLINE void fill_direction(const WtMesh *mesh, const WtField *field, int block, int direction, int halo,
                              double *tile)
{
  const WtNeighbour *neighbour = &mesh->blocks[block].neighbours[direction];
  const WtBox box = halo_box(field->axis, direction, halo);
  if (neighbour->kind == WT_SAME_LEVEL) {
    copy_same_level(wt_values(field, neighbour->block[0]), direction, box, tile);
  } else if (neighbour->kind == WT_COARSER) {
    int shift[3];
    coarser_shift(&mesh->blocks[block], direction, shift);
    interpolate_coarser(wt_values(field, neighbour->block[0]), field->axis, shift, box, tile);
  } else if (neighbour->kind == WT_FINER) {
    average_finer(field, neighbour, direction, box, field->axis, 0, tile);
  }
}

WT_INLINE void mirror_side(const WtField *field, int side, int halo, int across, double *tile)
{
  const int axis = side / 2, outward = (side % 2 ? 1 : -1) * wt_tile_stride(axis);
  const WtBox edge =
      wt_box_side(wt_box_extend(wt_box_grow(wt_faces(field->axis), across), axis, -across, -across), side);
  const bool on_faces = field->axis == axis, odd = field->mirror[side] == WT_ODD;
  const double sign = odd ? -1 : 1, pivot = odd && on_faces ? 2 : 0;
  for (int layer = 1; layer <= halo; layer++)
    WT_FOR_BOX (edge) {
      const int t = wt_tile_at(i, j, k);
      tile[t + layer * outward] = pivot * tile[t] + sign * tile[t - (layer - !on_faces) * outward];
    }
}

WT_INLINE void mirror_boundaries(const WtBlock *block, const WtField *field, int halo, int across,
                                 double *tile)
{
#pragma GCC unroll 6
  for (int side = 0; side < WT_SIDES; side++)
    if (wt_on_boundary(block, side))
      mirror_side(field, side, halo, across, tile);
}

WT_KERNEL static void gather_faces(const WtMesh *mesh, const WtField *field, int block, int halo,
                                   double *tile)
{
  copy_same_level(wt_values(field, block), WT_DIRECTIONS / 2, wt_faces(field->axis), tile);
#pragma GCC unroll 6
  for (int side = WT_SIDES - 1; side >= 0; side--)
    fill_direction(mesh, field, block, wt_side_direction(side), halo, tile);
  mirror_boundaries(&mesh->blocks[block], field, halo, 0, tile);
}

WT_KERNEL static void gather_all(const WtMesh *mesh, const WtField *field, int block, int halo, double *tile)
{
  for (int centre = 1; centre < WT_DIRECTIONS; centre += 3) {
    fill_direction(mesh, field, block, centre / 3 * 3 + 1, halo, tile);
    fill_direction(mesh, field, block, centre / 3 * 3, halo, tile);
    fill_direction(mesh, field, block, centre / 3 * 3 + 2, halo, tile);
  }
  mirror_boundaries(&mesh->blocks[block], field, halo, halo, tile);
}

void wt_gather(const WtMesh *mesh, const WtField *field, int block, int halo, double *tile)
{
  WT_ASSERT(halo <= WT_HALO - (field->axis != WT_CENTRED) && block < mesh->block_count);
  gather_faces(mesh, field, block, halo, tile);
}

void wt_gather_all(const WtMesh *mesh, const WtField *field, int block, int halo, double *tile)
{
  WT_ASSERT(halo <= WT_HALO - (field->axis != WT_CENTRED) && block < mesh->block_count);
  gather_all(mesh, field, block, halo, tile);
}

void wt_mirror_tile(const WtBlock *block, const WtField *field, int halo, double *tile)
{
  mirror_boundaries(block, field, halo, 0, tile);
}

static void potential_beside_coarser(const WtMesh *mesh, const WtField *field, int block, int side,
                                     double *tile)
{
  const int axis = side / 2, outward = side % 2 ? 1 : -1;
  const double *own = wt_values(field, block);
  const double *coarse = wt_values(field, wt_across(&mesh->blocks[block], side)->block[0]);
  int shift[3];
  coarser_shift(&mesh->blocks[block], wt_side_direction(side), shift);
  shift[axis] += outward;
  const WtBox edge = wt_box_side(wt_cells(), side);
  WT_FOR_EACH (edge) {
    const int first = wt_at(axis == 0 ? i : i & ~1, axis == 1 ? j : j & ~1, axis == 2 ? k : k & ~1);
    const double beyond = coarse[wt_at((i + shift[0]) >> 1, (j + shift[1]) >> 1, (k + shift[2]) >> 1)];
    tile[wt_tile_at(i, j, k) + outward * wt_tile_stride(axis)] =
        own[wt_at(i, j, k)] + (beyond - wt_fine_mean(&own[first], axis)) * (2.0 / 3);
  }
}

static void potential_beside_finer(const WtMesh *mesh, const WtField *field, int block, int side,
                                   double *tile)
{
  const int axis = side / 2, direction = wt_side_direction(side);
  const int inward = (side % 2 ? -1 : 1) * wt_tile_stride(axis);
  const WtBox box = halo_box(WT_CENTRED, direction, 1);
  average_finer(field, wt_across(&mesh->blocks[block], side), direction, box, axis,
                side % 2 ? 0 : wt_stride(axis), tile);
  WT_FOR_EACH (box) {
    const int t = wt_tile_at(i, j, k);
    tile[t] = tile[t + inward] + (tile[t] - tile[t + inward]) * (4.0 / 3);
  }
}

WT_KERNEL static void gather_potential(const WtMesh *mesh, const WtField *field, int block, double *tile)
{
  copy_same_level(wt_values(field, block), WT_DIRECTIONS / 2, wt_cells(), tile);
#pragma GCC unroll 6
  for (int side = WT_SIDES - 1; side >= 0; side--) {
    const WtNeighbour *neighbour = wt_across(&mesh->blocks[block], side);
    const int direction = wt_side_direction(side);
    if (neighbour->kind == WT_SAME_LEVEL)
      copy_same_level(wt_values(field, neighbour->block[0]), direction, halo_box(WT_CENTRED, direction, 1),
                      tile);
    else if (neighbour->kind == WT_COARSER)
      potential_beside_coarser(mesh, field, block, side, tile);
    else if (neighbour->kind == WT_FINER)
      potential_beside_finer(mesh, field, block, side, tile);
    else
      mirror_side(field, side, 1, 0, tile);
  }
}

void wt_gather_potential(const WtMesh *mesh, const WtField *field, int block, double *tile)
{
  WT_ASSERT(field->axis == WT_CENTRED && block < mesh->block_count);
  gather_potential(mesh, field, block, tile);
}

WT_INLINE void reconcile_side(const WtField *field, int block, const WtNeighbour *neighbour, int side,
                              const int *sharing)
{
  const int axis = side / 2;
  const WtBox edge = wt_box_side(wt_faces(axis), side);
  double *own = wt_values(field, block);
  if (neighbour->kind == WT_SAME_LEVEL) {
    const double *other = wt_values(field, wt_holder(sharing, neighbour->block[0]));
    WT_FOR_BOX (edge)
      own[wt_at(i, j, k)] = other[wt_at(i, j, k) - WT_CELLS * wt_stride(axis)];
    return;
  }
  for (int child = 0; child < WT_CHILDREN; child++) {
    if (neighbour->block[child] < 0)
      continue;
    int offset = 0;
    const WtBox part = child_part(edge, wt_side_direction(side), child, &offset);
    const double *fine = wt_values(field, wt_holder(sharing, neighbour->block[child]));
    WT_FOR_EACH (part)
      own[wt_at(i, j, k)] = wt_fine_mean(&fine[offset + 2 * wt_at(i, j, k)], axis);
  }
}

WT_INLINE void reconcile_block(const WtMesh *mesh, WtVector *vector, const int *sharing, int b)
{
#pragma GCC unroll 6
  for (int side = 0; side < WT_SIDES; side++)
    if (wt_side_is_copy(&mesh->blocks[b], side))
      reconcile_side(&vector->along[side / 2], b, wt_across(&mesh->blocks[b], side), side, sharing);
}

void wt_reconcile_shared(const WtMesh *mesh, WtVector *vector, const int *sharing)
{
  int *sources = sharing ? mesh->sources : NULL;
  for (int n = mesh->inner_count; sources && n < mesh->block_count; n++)
    sources[mesh->inner_first[n]] = wt_holder(sharing, mesh->inner_first[n]);
  wt_exchange_vector_from(mesh, vector, 0, sources);
  WT_FOR_BLOCKS (mesh, b) {
    if (!sharing || sharing[b] == WT_UNSHARED)
      reconcile_block(mesh, vector, sharing, b);
  }
}

void wt_reconcile_where(const WtMesh *mesh, WtVector *vector, const uint8_t *kinds, int kind)
{
  wt_exchange_vector(mesh, vector, 0);
  WT_FOR_BLOCKS (mesh, b)
    if (kinds[b] == kind)
      reconcile_block(mesh, vector, NULL, b);
}

void wt_reconcile(const WtMesh *mesh, WtVector *vector)
{
  wt_reconcile_shared(mesh, vector, NULL);
}
