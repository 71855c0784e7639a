#include "mesh/regrid.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"

typedef struct {
  const WtMesh *mesh;
  const int *wanted;
} BlockWishes;

static int wanted_by_block(const WtKey *key, const void *context)
{
  const BlockWishes *wishes = context;
  return wishes->wanted[wt_mesh_find(wishes->mesh, *key)];
}

static int child_offset(int child)
{
  return wt_at(child & 1, child >> 1 & 1, child >> 2 & 1);
}

static void merge_children(const WtMesh *mesh, const WtField *field, WtKey key, double *merged)
{
  WtBox half = wt_faces(field->axis);
  for (int axis = 0; axis < WT_DIM; axis++)
    half.high[axis] -= WT_CELLS / 2;
  for (int child = 0; child < WT_CHILDREN; child++) {
    const double *fine = wt_values(field, wt_mesh_find(mesh, wt_key_child(key, child)));
    WT_FOR_EACH (half)
      merged[wt_at(i, j, k) + WT_CELLS / 2 * child_offset(child)] =
          wt_fine_mean(&fine[(ptrdiff_t)2 * wt_at(i, j, k)], field->axis);
  }
}

static void interpolate_parent(const WtMesh *mesh, const WtField *field, WtKey key, int parent, double *fine)
{
  const int shift[3] = {WT_CELLS * (key.index[0] & 1), WT_CELLS * (key.index[1] & 1),
                        WT_CELLS * (key.index[2] & 1)};
  const WtBox box = wt_faces(field->axis);
  double *tile = wt_tile(mesh, 0);
  wt_interpolate_coarser(wt_values(field, parent), field->axis, shift, box, tile);
  WT_FOR_BOX (box)
    fine[wt_at(i, j, k)] = tile[wt_tile_at(i, j, k)];
}

/* Shift the fine faces that make up each of the parent's, so that they carry its flux. */
static void match_parent_fluxes(const double *parent, int axis, WtKey key, double *fine)
{
  WtBox half = wt_faces(axis);
  int corner = 0;
  for (int d = 0; d < WT_DIM; d++) {
    half.high[d] -= WT_CELLS / 2;
    corner += (key.index[d] & 1) * (WT_CELLS / 2) * wt_stride(d);
  }
  WT_FOR_EACH (half) {
    double *first = &fine[(ptrdiff_t)2 * wt_at(i, j, k)];
    const double shortfall = parent[corner + wt_at(i, j, k)] - wt_fine_mean(first, axis);
    for (int child = 0; child < WT_CHILDREN; child++)
      if (!(child >> axis & 1))
        first[child_offset(child)] += shortfall;
  }
}

/* A neighbour that was already at the new block's level knows their shared faces better. */
static void adopt_neighbours_faces(const WtMesh *mesh, const WtField *field, WtKey key, double *fine)
{
  const int axis = field->axis, upper = key.index[axis] & 1, outward = upper ? 1 : -1;
  key.index[axis] += outward;
  const int neighbour = wt_mesh_find(mesh, key);
  if (neighbour < 0)
    return;
  const WtBox edge = wt_box_side(wt_faces(axis), 2 * axis + upper);
  WT_FOR_EACH (edge)
    fine[wt_at(i, j, k)] = wt_values(field, neighbour)[wt_at(i, j, k) - outward * WT_CELLS * wt_stride(axis)];
}

static void walsh_transform(double values[WT_CHILDREN])
{
  for (int bit = 1; bit < WT_CHILDREN; bit *= 2)
    for (int n = 0; n < WT_CHILDREN; n++)
      if (!(n & bit)) {
        const double low = values[n], high = values[n | bit];
        values[n] = low + high;
        values[n | bit] = low - high;
      }
}

/* Give the children of one coarse cell equal divergence, by subtracting a gradient from the faces between
 * them. Their Laplacian is diagonal in Walsh functions: -2 / h^2 for each axis along which the function
 * alternates. */
static void even_out_divergence(double *const velocity[WT_DIM], int first, const double h[WT_DIM])
{
  double potential[WT_CHILDREN] = {0};
  for (int child = 0; child < WT_CHILDREN; child++)
    for (int axis = 0; axis < WT_DIM; axis++) {
      const double *face = &velocity[axis][first + child_offset(child)];
      potential[child] += (face[wt_stride(axis)] - face[0]) / h[axis];
    }
  walsh_transform(potential);
  potential[0] = 0;
  for (int mode = 1; mode < WT_CHILDREN; mode++) {
    double eigenvalue = 0;
    for (int axis = 0; axis < WT_DIM; axis++)
      eigenvalue -= (mode >> axis & 1) * 2 / wt_square(h[axis]);
    potential[mode] /= eigenvalue * WT_CHILDREN;
  }
  walsh_transform(potential);
  for (int child = 0; child < WT_CHILDREN; child++)
    for (int axis = 0; axis < WT_DIM; axis++)
      if (child >> axis & 1)
        velocity[axis][first + child_offset(child)] -=
            (potential[child] - potential[child ^ 1 << axis]) / h[axis];
}

static void refine_vector(const WtMesh *mesh, const WtVector *vector, WtKey key, int parent, double *record)
{
  double *velocity[WT_DIM];
  for (int axis = 0; axis < WT_DIM; axis++) {
    const WtField *field = &vector->along[axis];
    velocity[axis] = record + (size_t)axis * WT_BLOCK_SIZE;
    interpolate_parent(mesh, field, key, parent, velocity[axis]);
    match_parent_fluxes(wt_values(field, parent), axis, key, velocity[axis]);
    adopt_neighbours_faces(mesh, field, key, velocity[axis]);
  }
  const WtBox half = {{0, 0, 0}, {WT_CELLS / 2, WT_CELLS / 2, WT_DIM == 3 ? WT_CELLS / 2 : 1}};
  WT_FOR_EACH (half)
    even_out_divergence(velocity, 2 * wt_at(i, j, k), mesh->h);
}

static int carried_count(WtCarried carried)
{
  return carried.field_count + WT_DIM * carried.vector_count;
}

static WtField *carried_field(WtCarried carried, int number)
{
  const int component = number - carried.field_count;
  return component < 0 ? carried.fields[number]
                       : &carried.vectors[component / WT_DIM]->along[component % WT_DIM];
}

/* All the carried fields of a new block, from the old mesh. */
static void fill_record(const WtMesh *mesh, WtCarried carried, WtKey key, double *record)
{
  const int same = wt_mesh_find(mesh, key), parent = wt_mesh_find(mesh, wt_key_parent(key));
  WT_ASSERT(same < mesh->block_count && (same >= 0 || parent < mesh->block_count));
  for (int n = 0; n < carried_count(carried); n++) {
    const WtField *field = carried_field(carried, n);
    double *values = record + (size_t)n * WT_BLOCK_SIZE;
    if (same >= 0)
      memcpy(values, wt_values(field, same), sizeof(double[WT_BLOCK_SIZE]));
    else if (parent < 0)
      merge_children(mesh, field, key, values);
    else if (field->axis == WT_CENTRED)
      interpolate_parent(mesh, field, key, parent, values);
    else if (field->axis == 0)
      refine_vector(mesh, carried.vectors[(n - carried.field_count) / WT_DIM], key, parent, values);
  }
}

bool wt_regrid(WtMesh *mesh, const int *wanted, WtCarried carried)
{
  WtForest *forest = wt_forest_adapted(mesh->forest, wanted_by_block, &(BlockWishes){mesh, wanted});
  if (!forest)
    return false;
  for (int n = 0; n < carried.vector_count; n++)
    wt_exchange_vector(mesh, carried.vectors[n], 0);

  const int count = wt_forest_leaf_count(forest);
  const size_t record_size = (size_t)carried_count(carried) * WT_BLOCK_SIZE;
  g_autofree WtKey *keys = g_new(WtKey, count);
  wt_forest_keys(forest, keys);
  g_autofree void *records = g_new0(double, record_size *count);
#pragma omp parallel for schedule(static)
  for (int b = 0; b < count; b++)
    fill_record(mesh, carried, keys[b], (double *)records + b * record_size);

  wt_forest_partition(forest, &records, record_size * sizeof(double));
  wt_mesh_set_forest(mesh, forest);
  WT_FOR_BLOCKS (mesh, b)
    for (int n = 0; n < carried_count(carried); n++)
      memcpy(wt_values(carried_field(carried, n), b),
             (double *)records + b * record_size + (size_t)n * WT_BLOCK_SIZE, sizeof(double[WT_BLOCK_SIZE]));
  for (int n = 0; n < carried.vector_count; n++)
    wt_reconcile(mesh, carried.vectors[n]);
  return true;
}

void wt_regrid_levels(const WtMesh *mesh, const int *wanted, int *levels)
{
  for (int b = 0; b < mesh->block_count; b++)
    levels[b] = mesh->blocks[b].key.level;
  WtForest *forest = wt_forest_adapted(mesh->forest, wanted_by_block, &(BlockWishes){mesh, wanted});
  if (!forest)
    return;
  const int count = wt_forest_leaf_count(forest);
  g_autofree WtKey *keys = g_new(WtKey, count);
  wt_forest_keys(forest, keys);
  wt_forest_free(forest);
  for (int n = 0; n < count; n++) {
    if (wt_mesh_find(mesh, keys[n]) >= 0)
      continue;
    const int parent = wt_mesh_find(mesh, wt_key_parent(keys[n]));
    for (int child = 0; child < WT_CHILDREN; child++)
      levels[parent >= 0 ? parent : wt_mesh_find(mesh, wt_key_child(keys[n], child))] = keys[n].level;
  }
}

bool wt_regrid_to_keys(WtMesh *mesh, const WtKey *keys, int64_t count)
{
  WtForest *forest =
      wt_forest_of_keys(mesh->forest, mesh->domain.roots, mesh->domain.levels, keys, (int)count);
  if (forest)
    wt_mesh_set_forest(mesh, forest);
  return forest;
}
