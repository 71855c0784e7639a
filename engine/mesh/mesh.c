#include "mesh/mesh.h"
#include "mesh/exchange.h"
#include "threads/team.h"

guint wt_key_hash(const void *key)
{
  const WtKey *place = key;
  guint hash = (guint)place->level;
  for (int axis = 0; axis < WT_DIM; axis++)
    hash = hash * 2654435761U + (guint)place->index[axis];
  return hash;
}

gboolean wt_key_equal(const void *a, const void *b)
{
  return memcmp(a, b, sizeof(WtKey)) == 0;
}

WtKey wt_key_parent(WtKey key)
{
  key.level--;
  for (int axis = 0; axis < WT_DIM; axis++)
    key.index[axis] >>= 1;
  return key;
}

WtKey wt_key_child(WtKey key, int child)
{
  key.level++;
  for (int axis = 0; axis < WT_DIM; axis++)
    key.index[axis] = 2 * key.index[axis] + (child >> axis & 1);
  return key;
}

int wt_mesh_find(const WtMesh *mesh, WtKey key)
{
  if (key.level < 0)
    return -1;
  for (int axis = 0; axis < WT_DIM; axis++) {
    const int count = mesh->domain.roots[axis] << key.level;
    if (mesh->domain.periodic[axis])
      key.index[axis] = (key.index[axis] + count) % count;
  }
  const WtBlock *block = g_hash_table_lookup(mesh->by_key, &key);
  return block ? (int)(block - mesh->blocks) : -1;
}

static bool child_touches(int direction, int child)
{
  for (int axis = 0; axis < WT_DIM; axis++)
    if (wt_direction_step(direction, axis) == (child >> axis & 1 ? 1 : -1))
      return false;
  return true;
}

/* A ghost's neighbours that are beyond this rank's sight count as absent. */
static WtNeighbour find_neighbour(const WtMesh *mesh, WtKey key, int direction)
{
  for (int axis = 0; axis < WT_DIM; axis++)
    key.index[axis] += wt_direction_step(direction, axis);
  WtNeighbour neighbour = {WT_SAME_LEVEL, {wt_mesh_find(mesh, key)}};
  if (neighbour.block[0] >= 0)
    return neighbour;
  neighbour = (WtNeighbour){WT_COARSER, {wt_mesh_find(mesh, wt_key_parent(key))}};
  if (neighbour.block[0] >= 0)
    return neighbour;
  neighbour.kind = WT_NO_NEIGHBOUR;
  for (int child = 0; child < WT_CHILDREN; child++) {
    neighbour.block[child] =
        child_touches(direction, child) ? wt_mesh_find(mesh, wt_key_child(key, child)) : -1;
    if (neighbour.block[child] >= 0)
      neighbour.kind = WT_FINER;
  }
  return neighbour;
}

static void place_block(const WtMesh *mesh, WtBlock *block, WtGhostLeaf leaf)
{
  *block = (WtBlock){.key = leaf.key, .rank = leaf.rank, .number = leaf.number, .volume = 1};
  for (int axis = 0; axis < WT_DIM; axis++) {
    block->h[axis] = ldexp(mesh->h[axis], mesh->domain.levels - 1 - leaf.key.level);
    block->origin[axis] = block->h[axis] * WT_CELLS * leaf.key.index[axis];
    block->volume *= block->h[axis];
  }
  g_hash_table_insert(mesh->by_key, &block->key, block);
}

static void allocate_field(const WtMesh *mesh, WtField *field)
{
  field->values = g_new0(double, (size_t)mesh->capacity *WT_BLOCK_SIZE);
}

static void fit_fields(WtMesh *mesh)
{
  const int needed = mesh->block_count + mesh->ghost_count;
  if (needed < mesh->capacity)
    return;
  mesh->capacity = needed + needed / 4 + 1;
  for (guint n = 0; n < mesh->fields->len; n++) {
    WtField *field = mesh->fields->pdata[n];
    g_free(field->values);
    allocate_field(mesh, field);
  }
}

static bool faces_a_ghost(const WtMesh *mesh, int b)
{
  for (int side = 0; side < WT_SIDES; side++) {
    const WtNeighbour *neighbour = wt_across(&mesh->blocks[b], side);
    for (int n = 0; n < wt_neighbour_count(neighbour); n++)
      if (neighbour->block[n] >= mesh->block_count)
        return true;
  }
  return false;
}

static void list_inner_first(WtMesh *mesh)
{
  int *next = mesh->inner_first = g_renew(int, mesh->inner_first, mesh->block_count);
  mesh->sources = g_renew(int, mesh->sources, mesh->block_count);
  for (int b = 0; b < mesh->block_count; b++)
    mesh->sources[b] = WT_UNSENT;
  mesh->inner_count = 0;
  for (int b = 0; b < mesh->block_count; b++)
    if (!faces_a_ghost(mesh, b))
      next[mesh->inner_count++] = b;
  for (int b = 0, outer = mesh->inner_count; b < mesh->block_count; b++)
    if (faces_a_ghost(mesh, b))
      next[outer++] = b;
}

void wt_mesh_set_forest(WtMesh *mesh, WtForest *forest)
{
  if (mesh->forest)
    wt_forest_free(mesh->forest);
  mesh->forest = forest;
  mesh->block_count = wt_forest_leaf_count(forest);
  mesh->total_blocks = wt_forest_total(forest);
  wt_team_fit((int64_t)mesh->block_count * WT_BLOCK_CELLS);
  g_autofree WtKey *keys = g_new(WtKey, mesh->block_count);
  wt_forest_keys(forest, keys);
  g_autofree WtGhostLeaf *ghosts = wt_forest_ghosts(forest, &mesh->ghost_count);

  const int count = mesh->block_count + mesh->ghost_count;
  g_hash_table_remove_all(mesh->by_key);
  mesh->blocks = g_renew(WtBlock, mesh->blocks, count);
  mesh->partial = g_renew(double, mesh->partial, count);
  for (int b = 0; b < mesh->block_count; b++)
    place_block(mesh, &mesh->blocks[b],
                (WtGhostLeaf){keys[b], mesh->rank, wt_forest_first_number(forest) + b});
  for (int n = 0; n < mesh->ghost_count; n++)
    place_block(mesh, &mesh->blocks[mesh->block_count + n], ghosts[n]);
#pragma omp parallel for
  for (int b = 0; b < count; b++)
    for (int direction = 0; direction < WT_DIRECTIONS; direction++)
      mesh->blocks[b].neighbours[direction] = find_neighbour(mesh, mesh->blocks[b].key, direction);

  list_inner_first(mesh);
  wt_exchange_free(mesh->exchange);
  mesh->exchange = wt_exchange_plan(mesh);
  fit_fields(mesh);
}

WtMesh *wt_mesh_create(const WtDomain *domain, MPI_Comm comm)
{
  WtMesh *mesh = g_new0(WtMesh, 1);
  mesh->domain = *domain;
  mesh->comm = comm;
  MPI_Comm_rank(comm, &mesh->rank);
  MPI_Comm_size(comm, &mesh->ranks);
  mesh->h_min = INFINITY;
  double volume = 1;
  for (int axis = 0; axis < WT_DIM; axis++) {
    mesh->h[axis] = ldexp(domain->size[axis] / domain->roots[axis] / WT_CELLS, 1 - domain->levels);
    mesh->h_min = wt_min(mesh->h_min, mesh->h[axis]);
    mesh->h_max = wt_max(mesh->h_max, mesh->h[axis]);
    volume *= mesh->h[axis];
  }
  mesh->h_mean = pow(volume, 1.0 / WT_DIM);
  mesh->by_key = g_hash_table_new(wt_key_hash, wt_key_equal);
  mesh->fields = g_ptr_array_new();
  mesh->tiles = g_aligned_alloc0((size_t)wt_team_most() * (WT_TILES + WT_HELPER_TILES),
                                 sizeof(double[WT_TILE_PITCH]), WT_CACHE_LINE);
  wt_mesh_set_forest(mesh, wt_forest_create(comm, domain->roots, domain->periodic));
  return mesh;
}

void wt_mesh_free(WtMesh *mesh)
{
  for (guint n = 0; n < mesh->fields->len; n++)
    g_free(((WtField *)mesh->fields->pdata[n])->values);
  g_ptr_array_unref(mesh->fields);
  g_hash_table_unref(mesh->by_key);
  wt_exchange_free(mesh->exchange);
  wt_forest_free(mesh->forest);
  g_free(mesh->blocks);
  g_free(mesh->inner_first);
  g_free(mesh->sources);
  g_aligned_free(mesh->tiles);
  g_free(mesh->partial);
  g_free(mesh);
}

void wt_mesh_add_field(WtMesh *mesh, WtField *field, int axis)
{
  *field = (WtField){.axis = axis};
  allocate_field(mesh, field);
  g_ptr_array_add(mesh->fields, field);
}

void wt_mesh_add_vector(WtMesh *mesh, WtVector *vector)
{
  for (int axis = 0; axis < WT_DIM; axis++)
    wt_mesh_add_field(mesh, &vector->along[axis], axis);
}

void wt_mesh_add_field_like(WtMesh *mesh, WtField *field, const WtField *model)
{
  wt_mesh_add_field(mesh, field, model->axis);
  memcpy(field->mirror, model->mirror, sizeof field->mirror);
}

void wt_mesh_add_vector_like(WtMesh *mesh, WtVector *vector, const WtVector *model)
{
  for (int axis = 0; axis < WT_DIM; axis++)
    wt_mesh_add_field_like(mesh, &vector->along[axis], &model->along[axis]);
}

void wt_mesh_sum(const WtMesh *mesh, double *values, int count)
{
  if (mesh->ranks > 1)
    MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, MPI_SUM, mesh->comm);
}

void wt_mesh_max(const WtMesh *mesh, double *values, int count)
{
  if (mesh->ranks > 1)
    MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, MPI_MAX, mesh->comm);
}

double wt_mesh_sum_blocks(const WtMesh *mesh)
{
  double sum = 0;
  for (int b = 0; b < mesh->block_count; b++)
    sum += mesh->partial[b];
  wt_mesh_sum(mesh, &sum, 1);
  return sum;
}

double wt_mesh_max_blocks(const WtMesh *mesh)
{
  double largest = -INFINITY;
  for (int b = 0; b < mesh->block_count; b++)
    largest = isnan(mesh->partial[b]) ? INFINITY : wt_max(largest, mesh->partial[b]);
  wt_mesh_max(mesh, &largest, 1);
  return largest;
}

void wt_field_swap(WtField *a, WtField *b)
{
  WT_ASSERT(a->axis == b->axis);
  double *values = a->values;
  a->values = b->values;
  b->values = values;
}

void wt_vector_swap(WtVector *a, WtVector *b)
{
  for (int axis = 0; axis < WT_DIM; axis++)
    wt_field_swap(&a->along[axis], &b->along[axis]);
}

void wt_field_copy(const WtMesh *mesh, const WtField *from, WtField *to)
{
  WT_ASSERT(from->axis == to->axis);
  WT_FOR_BLOCKS (mesh, b)
    memcpy(wt_values(to, b), wt_values(from, b), sizeof(double[WT_BLOCK_SIZE]));
}

void wt_vector_copy(const WtMesh *mesh, const WtVector *from, WtVector *to)
{
  for (int axis = 0; axis < WT_DIM; axis++)
    wt_field_copy(mesh, &from->along[axis], &to->along[axis]);
}
