#include "mesh/forest.h"
#include <glib.h>

#if WT_DIM == 3
#include <p4est_to_p8est.h>
#include <p8est_algorithms.h>
#include <p8est_communication.h>
#include <p8est_extended.h>
#include <p8est_ghost.h>
#include <p8est_io.h>
#else
#include <p4est_algorithms.h>
#include <p4est_communication.h>
#include <p4est_extended.h>
#include <p4est_ghost.h>
#include <p4est_io.h>
#endif

enum { MIGRATION_TAG = 701 };

struct WtForest {
  p4est_t *trees;
  p4est_connectivity_t **brick; /* reference-counted: adapted copies share it */
};

typedef struct {
  WtWantedLevel wanted;
  const void *context;
} Wish;

static const double *corner_of(const p4est_connectivity_t *brick, p4est_topidx_t tree)
{
  return &brick->vertices[(size_t)3 * brick->tree_to_vertex[(size_t)P4EST_CHILDREN * tree]];
}

static WtKey key_of(const p4est_t *trees, p4est_topidx_t tree, const p4est_quadrant_t *leaf)
{
  const double *root = corner_of(trees->connectivity, tree);
#if WT_DIM == 3
  const p4est_qcoord_t corner[WT_DIM] = {leaf->x, leaf->y, leaf->z};
#else
  const p4est_qcoord_t corner[WT_DIM] = {leaf->x, leaf->y};
#endif
  WtKey key = {.level = (uint8_t)leaf->level};
  for (int axis = 0; axis < WT_DIM; axis++)
    key.index[axis] = ((int)root[axis] << key.level) + (corner[axis] >> (P4EST_MAXLEVEL - key.level));
  return key;
}

/* The axis across which to halve a box of roots: its longest, as weighed. The costly blocks lie at one
 * height, so cuts shun z; and a case is most often alike on both sides of its middle, so the first favours y.
 */
static int cut_axis(const int size[WT_DIM], bool first)
{
  const int64_t weight[3] = {2, first ? 4 : 2, 1};
  int cut = 0;
  for (int axis = 1; axis < WT_DIM; axis++)
    if (size[cut] == 1 ||
        (size[axis] > 1 && size[axis] * weight[wt_tank_axis(axis)] >= size[cut] * weight[wt_tank_axis(cut)]))
      cut = axis;
  return cut;
}

/* A root's place in the forest's order, which ranks and threads share out in runs. Checkpoints keep it. */
static int64_t root_number(const int roots[WT_DIM], const int root[WT_DIM])
{
  int low[WT_DIM] = {0}, size[WT_DIM];
  int64_t number = 0, count = 1;
  for (int axis = 0; axis < WT_DIM; axis++)
    count *= size[axis] = roots[axis];
  for (bool first = true; count > 1; first = false) {
    const int cut = cut_axis(size, first);
    const int half = size[cut] / 2;
    const int64_t below = count / size[cut] * half;
    const bool above = root[cut] >= low[cut] + half;
    number += above ? below : 0;
    count = above ? count - below : below;
    low[cut] += above ? half : 0;
    size[cut] = above ? size[cut] - half : half;
  }
  return number;
}

static void order_roots(p4est_connectivity_t *brick, const int roots[WT_DIM])
{
  sc_array_t *numbers = sc_array_new_count(sizeof(size_t), brick->num_trees);
  for (p4est_topidx_t tree = 0; tree < brick->num_trees; tree++) {
    int root[WT_DIM];
    for (int axis = 0; axis < WT_DIM; axis++)
      root[axis] = (int)corner_of(brick, tree)[axis];
    *(size_t *)sc_array_index(numbers, tree) = root_number(roots, root);
  }
  p4est_connectivity_permute(brick, numbers, 1);
  sc_array_destroy(numbers);
}

WtForest *wt_forest_create(MPI_Comm comm, const int roots[WT_DIM], const bool periodic[WT_DIM])
{
  if (p4est_package_id < 0)
    p4est_init(NULL, SC_LP_ERROR);
  WtForest *forest = g_new(WtForest, 1);
  forest->brick = g_rc_box_new(p4est_connectivity_t *);
#if WT_DIM == 3
  *forest->brick =
      p8est_connectivity_new_brick(roots[0], roots[1], roots[2], periodic[0], periodic[1], periodic[2]);
#else
  *forest->brick = p4est_connectivity_new_brick(roots[0], roots[1], periodic[0], periodic[1]);
#endif
  order_roots(*forest->brick, roots);
  forest->trees = p4est_new_ext(comm, *forest->brick, 0, 0, 1, 0, NULL, NULL);
  return forest;
}

static WtForest *forest_beside(const WtForest *forest, p4est_t *trees)
{
  WtForest *other = g_new(WtForest, 1);
  *other = (WtForest){trees, g_rc_box_acquire(forest->brick)};
  return other;
}

/* The stretch of the forest's curve that a leaf takes up, counted in leaves of the deepest level. */
typedef struct {
  int64_t tree;
  uint64_t start, length;
} Stretch;

/* Its length is 0 if the forest can have no such leaf. */
static Stretch stretch_of(WtKey key, const int roots[WT_DIM], int levels)
{
  if (key.level < 0 || key.level >= levels)
    return (Stretch){0};
  int root[WT_DIM];
  for (int axis = 0; axis < WT_DIM; axis++) {
    root[axis] = key.index[axis] >> key.level;
    if (root[axis] < 0 || root[axis] >= roots[axis])
      return (Stretch){0};
  }
  Stretch stretch = {root_number(roots, root), 0, (uint64_t)1 << WT_DIM * (levels - 1 - key.level)};
  stretch.start = stretch.tree;
  for (int bit = key.level - 1; bit >= 0; bit--)
    for (int axis = WT_UP; axis >= 0; axis--)
      stretch.start = 2 * stretch.start + (key.index[axis] >> bit & 1);
  stretch.start *= stretch.length;
  return stretch;
}

static bool keys_tile(const p4est_t *trees, const int roots[WT_DIM], int levels, const WtKey *keys, int count)
{
  uint64_t own = 0, next = 0;
  for (int n = 0; n < count; n++)
    own += stretch_of(keys[n], roots, levels).length;
  MPI_Scan(&own, &next, 1, MPI_UINT64_T, MPI_SUM, trees->mpicomm);
  const uint64_t whole = (uint64_t)trees->connectivity->num_trees << WT_DIM * (levels - 1);
  int tiling = trees->mpirank < trees->mpisize - 1 || next == whole;
  next -= own;
  for (int n = 0; n < count; n++) {
    const Stretch stretch = stretch_of(keys[n], roots, levels);
    tiling &= stretch.length > 0 && stretch.start == next;
    next += stretch.length;
  }
  MPI_Allreduce(MPI_IN_PLACE, &tiling, 1, MPI_INT, MPI_LAND, trees->mpicomm);
  return tiling;
}

WtForest *wt_forest_of_keys(const WtForest *forest, const int roots[WT_DIM], int levels, const WtKey *keys,
                            int count)
{
  const p4est_t *model = forest->trees;
  if (!keys_tile(model, roots, levels, keys, count))
    return NULL;
  const p4est_topidx_t tree_count = model->connectivity->num_trees;
  g_autofree p4est_gloidx_t *before_rank = g_new0(p4est_gloidx_t, model->mpisize + 1);
  g_autofree p4est_gloidx_t *before_tree = g_new0(p4est_gloidx_t, tree_count + 1);
  sc_array_t *leaves = sc_array_new(sizeof(p4est_qcoord_t));
  for (const WtKey *key = keys; key < keys + count; key++) {
    before_tree[stretch_of(*key, roots, levels).tree + 1]++;
    for (int axis = 0; axis < WT_DIM; axis++)
      *(p4est_qcoord_t *)sc_array_push(leaves) = key->index[axis] % (1 << key->level)
                                                 << (P4EST_MAXLEVEL - key->level);
    *(p4est_qcoord_t *)sc_array_push(leaves) = key->level;
  }
  MPI_Allgather(&(p4est_gloidx_t){count}, 1, MPI_INT64_T, before_rank + 1, 1, MPI_INT64_T, model->mpicomm);
  MPI_Allreduce(MPI_IN_PLACE, before_tree, tree_count + 1, MPI_INT64_T, MPI_SUM, model->mpicomm);
  for (int rank = 0; rank < model->mpisize; rank++)
    before_rank[rank + 1] += before_rank[rank];
  for (p4est_topidx_t tree = 0; tree < tree_count; tree++)
    before_tree[tree + 1] += before_tree[tree];

  p4est_t *trees =
      p4est_inflate(model->mpicomm, model->connectivity, before_rank, before_tree, leaves, NULL, NULL);
  sc_array_destroy(leaves);
  p4est_partition_ext(trees, 1, NULL);
  if (p4est_is_balanced(trees, P4EST_CONNECT_FULL))
    return forest_beside(forest, trees);
  p4est_destroy(trees);
  return NULL;
}

static void destroy_brick(void *brick)
{
  p4est_connectivity_destroy(*(p4est_connectivity_t **)brick);
}

void wt_forest_free(WtForest *forest)
{
  p4est_destroy(forest->trees);
  g_rc_box_release_full(forest->brick, destroy_brick);
  g_free(forest);
}

/* Each leaf carries the level that it wants; one made just now is content. */
static void mark_content(p4est_t *trees G_GNUC_UNUSED, p4est_topidx_t tree G_GNUC_UNUSED,
                         p4est_quadrant_t *leaf)
{
  leaf->p.user_int = (uint8_t)leaf->level;
}

static int wants_finer(p4est_t *trees G_GNUC_UNUSED, p4est_topidx_t tree G_GNUC_UNUSED,
                       p4est_quadrant_t *leaf)
{
  return leaf->p.user_int > leaf->level;
}

static int all_want_coarser(p4est_t *trees G_GNUC_UNUSED, p4est_topidx_t tree G_GNUC_UNUSED,
                            p4est_quadrant_t *family[])
{
  for (int child = 0; child < P4EST_CHILDREN; child++)
    if (family[child]->p.user_int >= family[child]->level)
      return 0;
  return 1;
}

static void mark_wishes(p4est_t *trees, Wish wish)
{
  for (p4est_topidx_t tree = trees->first_local_tree; tree <= trees->last_local_tree; tree++) {
    sc_array_t *leaves = &p4est_tree_array_index(trees->trees, tree)->quadrants;
    for (size_t n = 0; n < leaves->elem_count; n++) {
      p4est_quadrant_t *leaf = p4est_quadrant_array_index(leaves, n);
      const WtKey key = key_of(trees, tree, leaf);
      leaf->p.user_int = wish.wanted(&key, wish.context);
    }
  }
}

WtForest *wt_forest_adapted(const WtForest *forest, WtWantedLevel wanted, const void *context)
{
  p4est_t *trees = p4est_copy(forest->trees, 0);
  mark_wishes(trees, (Wish){wanted, context});
  p4est_refine(trees, 0, wants_finer, mark_content);
  p4est_coarsen(trees, 0, all_want_coarser, mark_content);
  p4est_balance(trees, P4EST_CONNECT_FULL, mark_content);

  int same = p4est_is_equal(trees, forest->trees, 0);
  MPI_Allreduce(MPI_IN_PLACE, &same, 1, MPI_INT, MPI_LAND, trees->mpicomm);
  if (same) {
    p4est_destroy(trees);
    return NULL;
  }
  return forest_beside(forest, trees);
}

void wt_forest_partition(WtForest *forest, void **records, size_t size)
{
  p4est_t *trees = forest->trees;
  g_autofree p4est_gloidx_t *before =
      g_memdup2(trees->global_first_quadrant, (trees->mpisize + 1) * sizeof *before);
  if (p4est_partition_ext(trees, 1, NULL) == 0 || size == 0)
    return;
  void *moved = g_malloc(size * trees->local_num_quadrants);
  p4est_transfer_fixed(trees->global_first_quadrant, before, trees->mpicomm, MIGRATION_TAG, moved, *records,
                       size);
  g_free(*records);
  *records = moved;
}

int wt_forest_leaf_count(const WtForest *forest)
{
  return forest->trees->local_num_quadrants;
}

int64_t wt_forest_total(const WtForest *forest)
{
  return forest->trees->global_num_quadrants;
}

int64_t wt_forest_first_number(const WtForest *forest)
{
  return forest->trees->global_first_quadrant[forest->trees->mpirank];
}

void wt_forest_keys(const WtForest *forest, WtKey *keys)
{
  p4est_t *trees = forest->trees;
  for (p4est_topidx_t tree = trees->first_local_tree; tree <= trees->last_local_tree; tree++) {
    sc_array_t *leaves = &p4est_tree_array_index(trees->trees, tree)->quadrants;
    for (size_t n = 0; n < leaves->elem_count; n++)
      *keys++ = key_of(trees, tree, p4est_quadrant_array_index(leaves, n));
  }
}

WtGhostLeaf *wt_forest_ghosts(const WtForest *forest, int *count)
{
  p4est_t *trees = forest->trees;
  *count = 0;
  if (trees->mpisize == 1)
    return NULL;
  p4est_ghost_t *layer = p4est_ghost_new(trees, P4EST_CONNECT_FULL);
  *count = (int)layer->ghosts.elem_count;
  WtGhostLeaf *ghosts = g_new(WtGhostLeaf, *count);
  for (int rank = 0; rank < trees->mpisize; rank++)
    for (int n = layer->proc_offsets[rank]; n < layer->proc_offsets[rank + 1]; n++) {
      const p4est_quadrant_t *leaf = p4est_quadrant_array_index(&layer->ghosts, n);
      ghosts[n] = (WtGhostLeaf){key_of(trees, leaf->p.piggy3.which_tree, leaf), rank,
                                trees->global_first_quadrant[rank] + leaf->p.piggy3.local_num};
    }
  p4est_ghost_destroy(layer);
  return ghosts;
}
