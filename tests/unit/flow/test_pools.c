/* Connected bodies of water, against a plain flood fill. */
#include "flow/pools.h"
#include "solver/support.h"

/* The water is laid in patches, so that no block has more than WT_PIECES pieces. */
enum { PATCH = 4, CELLS = 3 * WT_CELLS, PATCHES = CELLS / PATCH };

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtPools, wt_pools_free)

typedef struct {
  int seed;
  bool periodic;
  int pool[PATCHES][PATCHES][PATCHES]; /* from 1; 0 is dry or not reached */
  int patches[PATCHES * PATCHES * PATCHES + 1], count;
} Map;

/* Near the threshold of percolation, where pools are many and winding. */
static bool is_wet(const Map *map, const int patch[3])
{
  return noise(map->seed, 0, patch) < (WT_DIM == 2 ? 0.55 : 0.3);
}

static int *pool_at(Map *map, const int patch[3])
{
  return &map->pool[patch[0]][patch[1]][patch[2]];
}

static void flood(Map *map, const int patch[3])
{
  if (*pool_at(map, patch) || !is_wet(map, patch))
    return;
  *pool_at(map, patch) = map->count;
  map->patches[map->count]++;
  for (int side = 0; side < WT_SIDES; side++) {
    int next[3] = {patch[0], patch[1], patch[2]};
    const int along = patch[side / 2] + (side % 2 ? 1 : -1);
    next[side / 2] = (along + PATCHES) % PATCHES;
    if (map->periodic || along == next[side / 2])
      flood(map, next);
  }
}

static void find_pools(Map *map)
{
  const WtBox all = {{0, 0, 0}, {PATCHES, PATCHES, WT_DIM == 3 ? PATCHES : 1}};
  WT_FOR_EACH (all)
    if (!map->pool[i][j][k] && is_wet(map, (int[]){i, j, k})) {
      map->count++;
      flood(map, (int[]){i, j, k});
    }
}

static int pool_of_cell(Map *map, const Entry *cell)
{
  int patch[3] = {0};
  for (int axis = 0; axis < WT_DIM; axis++)
    patch[axis] = (int)(cell->x[axis] * PATCHES);
  return *pool_at(map, patch);
}

static double count_one(const double *sums G_GNUC_UNUSED)
{
  return 1;
}

static void test_each_cell_learns_the_size_of_its_pool(void)
{
  for (int seed = 0; seed < 20; seed++) {
    WtField field;
    Map map = {.seed = seed, .periodic = seed % 2};
    find_pools(&map);
    g_autoptr(WtMesh) mesh = unit_mesh(CELLS, 1, map.periodic);
    wt_mesh_add_field(mesh, &field, WT_CENTRED);
    g_autoptr(WtPools) pools = wt_pools_create(mesh);
    for (Entry e = entries(mesh, &field); next_entry(&e);)
      wt_pools_labels(pools, e.b)[e.stored] = pool_of_cell(&map, &e) ? 0 : WT_DRY;
    for (int b = 0; b < mesh->block_count; b++)
      wt_pools_split(pools, b, NULL);
    for (Entry e = entries(mesh, &field); next_entry(&e);)
      if (pool_of_cell(&map, &e))
        wt_pools_sums(pools, e.b, wt_pools_labels(pools, e.b)[e.stored])[0]++;

    g_assert_cmpfloat(wt_pools_total(pools, count_one), ==, map.count);
    for (Entry e = entries(mesh, &field); next_entry(&e);)
      if (pool_of_cell(&map, &e))
        g_assert_cmpfloat(wt_pools_sums(pools, e.b, wt_pools_labels(pools, e.b)[e.stored])[0], ==,
                          map.patches[pool_of_cell(&map, &e)] * pow(PATCH, WT_DIM));
  }
}

static void test_a_full_tank_is_one_pool_across_its_levels(void)
{
  for (int seed = 0; seed < 8; seed++) {
    g_autoptr(WtMesh) mesh = random_mesh(seed, MPI_COMM_WORLD);
    g_autoptr(WtPools) pools = wt_pools_create(mesh);
    for (int b = 0; b < mesh->block_count; b++) {
      wt_pools_fill(pools, b, true);
      wt_pools_sums(pools, b, 0)[1] = 1;
    }
    g_assert_cmpfloat(wt_pools_total(pools, count_one), ==, 1);
    for (int b = 0; b < mesh->block_count; b++)
      g_assert_cmpfloat(wt_pools_sums(pools, b, 0)[1], ==, mesh->total_blocks);
  }
}

static void test_spray_has_no_more_pieces_than_a_block_can_hold(void)
{
  g_autoptr(WtMesh) mesh = unit_mesh(2 * WT_CELLS, 1, false);
  g_autoptr(WtPools) pools = wt_pools_create(mesh);
  const WtBox cells = wt_cells();
  uint8_t *labels = wt_pools_labels(pools, 0);
  WT_FOR_EACH (cells)
    labels[wt_at(i, j, k)] = (i + j + k) % 2 ? 0 : WT_DRY;
  wt_pools_split(pools, 0, NULL);
  g_assert_cmpint(wt_pools_piece_count(pools, 0), ==, WT_PIECES);
  WT_FOR_EACH (cells)
    g_assert_cmpint(labels[wt_at(i, j, k)] < WT_PIECES, ==, (i + j + k) % 2);
}

void add_pool_tests(void)
{
  g_test_add_func("/pools/sizes", test_each_cell_learns_the_size_of_its_pool);
  g_test_add_func("/pools/levels", test_a_full_tank_is_one_pool_across_its_levels);
  g_test_add_func("/pools/spray", test_spray_has_no_more_pieces_than_a_block_can_hold);
}
