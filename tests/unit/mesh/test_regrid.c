/* Refining, coarsening and partitioning, at random. */
#include "solver/support.h"

enum { SEEDS = WT_DIM == 2 ? 16 : 8, ROUNDS = 5 };

typedef struct {
  WtMesh *mesh;
  WtField linear, rough;
  WtVector velocity;
  WtField *fields[2];
  WtVector *vectors[1];
  WtCarried carried;
} State;

static double linear(const double x[WT_DIM])
{
  return 1 + 2 * x[0] - 3 * x[1] + x[WT_UP];
}

/* A random stream function for the plane of two axes, one step along `shift` from a face. */
static double stream(Entry face, int first, int second, int shift, int step)
{
  face.field = &(WtField){.axis = 0};
  face.index[shift] += step;
  return entry_noise(&face, WT_DIM * MIN(first, second) + MAX(first, second)) * (first < second ? 1 : -1);
}

/* The middle level throughout, with a velocity that is solenoidal and as rough as can be. */
static State *new_state(int seed, MPI_Comm comm)
{
  State *state = g_new(State, 1);
  WtMesh *mesh = random_roots(seed, comm);
  *state = (State){.mesh = mesh,
                   .fields = {&state->linear, &state->rough},
                   .vectors = {&state->velocity},
                   .carried = {state->fields, 2, state->vectors, 1}};
  regrid_towards(mesh, 1, (WtCarried){0});
  wt_mesh_add_field(mesh, &state->linear, WT_CENTRED);
  wt_mesh_add_field(mesh, &state->rough, WT_CENTRED);
  wt_mesh_add_vector(mesh, &state->velocity);
  for (Entry e = entries(mesh, &state->linear); next_entry(&e);) {
    *e.value = linear(e.x);
    wt_values(&state->rough, e.b)[e.stored] = entry_noise(&e, seed);
  }
  for (int axis = 0; axis < WT_DIM; axis++)
    for (Entry e = entries(mesh, &state->velocity.along[axis]); next_entry(&e);)
      for (int d = 0; d < WT_DIM; d++)
        if (d != axis)
          *e.value += (stream(e, axis, d, d, 1) - stream(e, axis, d, d, 0)) * mesh->h_min / e.block->h[d];
  return state;
}

static void free_state(State *state)
{
  wt_mesh_free(state->mesh);
  g_free(state);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(State, free_state)

static void wander(State *state, int seed, int round)
{
  regrid_randomly(state->mesh, seed * ROUNDS + round, state->carried);
}

/* The velocity on a block's side, as the block across it has it: one face, or the mean of the finer ones. */
static double face_from_across(const Entry *face, int side)
{
  const int axis = side / 2, finer = wt_across(face->block, side)->kind == WT_FINER;
  double sum = 0;
  for (int child = 0; child < WT_CHILDREN; child++) {
    WtKey key = {.level = face->block->key.level + finer};
    int local[3] = {0};
    for (int d = 0; d < WT_DIM; d++) {
      const int place = ((face->block->key.index[d] * WT_CELLS + face->index[d]) << finer) +
                        (finer && d != axis && child >> d & 1);
      key.index[d] = place / WT_CELLS - (d == axis && side % 2 == 0);
      local[d] = place - key.index[d] * WT_CELLS;
    }
    sum += wt_values(face->field, wt_mesh_find(face->mesh, key))[wt_at(local[0], local[1], local[2])];
  }
  return sum / WT_CHILDREN;
}

static void check_copies_agree(const WtMesh *mesh, const WtVector *velocity)
{
  wt_exchange_vector(mesh, velocity, 0);
  for (int axis = 0; axis < WT_DIM; axis++)
    for (Entry e = entries(mesh, &velocity->along[axis]); next_entry(&e);) {
      const int side = 2 * axis + (e.index[axis] > 0);
      const WtNeighbourKind kind = wt_across(e.block, side)->kind;
      if (e.index[axis] % WT_CELLS == 0 && (kind == WT_SAME_LEVEL || kind == WT_FINER))
        assert_near(*e.value, face_from_across(&e, side), 1e-13);
    }
}

static void test_velocity_stays_solenoidal_and_linear_fields_exact(void)
{
  for (int seed = 0; seed < SEEDS; seed++) {
    g_autoptr(State) state = new_state(seed, MPI_COMM_WORLD);
    for (int round = 0; round < ROUNDS; round++) {
      wander(state, seed, round);
      for (Entry e = entries(state->mesh, &state->linear); next_entry(&e);) {
        assert_near(divergence_at(&e, &state->velocity) * state->mesh->h_min, 0, 1e-13);
        assert_near(*e.value, linear(e.x), 1e-12);
      }
      check_copies_agree(state->mesh, &state->velocity);
    }
  }
}

/* `whole` is on one rank, and has every block. */
static void check_same_field(const WtMesh *mesh, const WtField *field, const WtField *whole, double tolerance)
{
  for (Entry e = entries(mesh, field); next_entry(&e);)
    assert_near(*e.value, wt_values(whole, (int)e.block->number)[e.stored], tolerance);
}

static void test_every_root_face_keeps_its_flux(void)
{
  for (int seed = 0; seed < SEEDS; seed++) {
    g_autoptr(State) wanderer = new_state(seed, MPI_COMM_WORLD);
    g_autoptr(State) direct = new_state(seed, MPI_COMM_SELF);
    for (int round = 0; round < ROUNDS; round++)
      wander(wanderer, seed, round);
    regrid_towards(wanderer->mesh, 0, wanderer->carried);
    regrid_towards(direct->mesh, 0, direct->carried);
    g_assert_cmpint(wanderer->mesh->total_blocks, ==, direct->mesh->total_blocks);
    for (int axis = 0; axis < WT_DIM; axis++)
      check_same_field(wanderer->mesh, &wanderer->velocity.along[axis], &direct->velocity.along[axis], 1e-13);
  }
}

/* On one rank this shows that regridding repeats exactly. */
static void test_any_number_of_ranks_has_the_same_forest_and_data(void)
{
  for (int seed = 0; seed < SEEDS; seed++) {
    g_autoptr(State) shared = new_state(seed, MPI_COMM_WORLD);
    g_autoptr(State) alone = new_state(seed, MPI_COMM_SELF);
    const WtMesh *mesh = shared->mesh;
    for (int round = 0; round < ROUNDS; round++) {
      wander(shared, seed, round);
      wander(alone, seed, round);
      g_assert_cmpint(mesh->total_blocks, ==, alone->mesh->block_count);
      for (int b = 0; b < mesh->block_count + mesh->ghost_count; b++)
        g_assert_true(wt_key_equal(&mesh->blocks[b].key, &alone->mesh->blocks[mesh->blocks[b].number].key));
      /* Keeping siblings together moves each end of a rank's share by at most half a family. */
      assert_near(mesh->block_count, (double)mesh->total_blocks / mesh->ranks, WT_CHILDREN + 1);
    }
    check_same_field(mesh, &shared->rough, &alone->rough, 0);
    for (int axis = 0; axis < WT_DIM; axis++)
      check_same_field(mesh, &shared->velocity.along[axis], &alone->velocity.along[axis], 0);
  }
}

static bool leads_out_of_the_tank(const WtDomain *domain, WtKey key, int direction)
{
  for (int axis = 0; axis < WT_DIM; axis++) {
    const int index = key.index[axis] + wt_direction_step(direction, axis);
    if (!domain->periodic[axis] && (index < 0 || index == domain->roots[axis] << key.level))
      return true;
  }
  return false;
}

/* A neighbour is found only if it is within one level, so this is the 2:1 balance. */
static void test_blocks_tile_the_tank_and_know_all_their_neighbours(void)
{
  int kinds[WT_FINER + 1] = {0};
  for (int seed = 0; seed < SEEDS; seed++) {
    g_autoptr(WtMesh) mesh = random_mesh(seed, MPI_COMM_WORLD);
    double share = 0;
    for (int b = 0; b < mesh->block_count; b++) {
      const WtBlock *block = &mesh->blocks[b];
      share += block->volume * WT_BLOCK_CELLS;
      for (int direction = 0; direction < WT_DIRECTIONS; direction++) {
        const WtNeighbourKind kind = block->neighbours[direction].kind;
        g_assert_cmpint(kind == WT_NO_NEIGHBOUR, ==,
                        leads_out_of_the_tank(&mesh->domain, block->key, direction));
        kinds[kind]++;
      }
    }
    for (int axis = 0; axis < WT_DIM; axis++)
      share /= mesh->domain.size[axis];
    assert_near(total(mesh, share), 1, 1e-13);
  }
  for (int kind = 0; kind <= WT_FINER; kind++)
    g_assert_cmpint(kinds[kind], >, 0);
}

static void test_a_forest_is_rebuilt_from_its_keys_and_only_from_a_whole_set(void)
{
  for (int seed = 0; seed < SEEDS; seed++) {
    g_autoptr(WtMesh) original = random_mesh(seed, MPI_COMM_SELF);
    g_autofree WtKey *keys = g_new(WtKey, original->block_count);
    wt_forest_keys(original->forest, keys);
    g_autoptr(WtMesh) rebuilt = random_roots(seed, MPI_COMM_WORLD);
    /* The runs are as uneven as can be: the last rank brings all. */
    const int count = rebuilt->rank == rebuilt->ranks - 1 ? original->block_count : 0;
    g_assert_true(wt_regrid_to_keys(rebuilt, keys, count));
    for (int b = 0; b < rebuilt->block_count; b++)
      g_assert_true(wt_key_equal(&rebuilt->blocks[b].key, &keys[rebuilt->blocks[b].number]));
    g_autoptr(WtMesh) regridded = random_mesh(seed, MPI_COMM_WORLD);
    g_assert_cmpint(rebuilt->block_count, ==, regridded->block_count);

    g_autoptr(WtMesh) faulty = random_roots(seed, MPI_COMM_WORLD);
    g_assert_false(wt_regrid_to_keys(faulty, keys, MAX(count - 1, 0)));
    WtKey *last = &keys[original->block_count - 1];
    last->index[0]--;
    g_assert_false(wt_regrid_to_keys(faulty, keys, count));
    last->level = INT_MAX;
    g_assert_false(wt_regrid_to_keys(faulty, keys, count));
  }
}

static void test_each_half_of_the_forest_spans_the_height_of_a_tank(void)
{
  WtDomain domain = {.levels = 1};
  for (int axis = 0; axis < WT_DIM; axis++) {
    domain.roots[axis] = 4;
    domain.size[axis] = 1;
  }
  g_autoptr(WtMesh) mesh = wt_mesh_create(&domain, MPI_COMM_SELF);
  int at_height[4] = {0};
  for (int b = 0; b < mesh->block_count / 2; b++)
    at_height[mesh->blocks[b].key.index[WT_UP]]++;
  for (int height = 0; height < 4; height++)
    g_assert_cmpint(at_height[height], ==, mesh->block_count / 8);
}

void add_regrid_tests(void)
{
  g_test_add_func("/regrid/solenoidal", test_velocity_stays_solenoidal_and_linear_fields_exact);
  g_test_add_func("/regrid/fluxes", test_every_root_face_keeps_its_flux);
  g_test_add_func("/regrid/ranks", test_any_number_of_ranks_has_the_same_forest_and_data);
  g_test_add_func("/regrid/neighbours", test_blocks_tile_the_tank_and_know_all_their_neighbours);
  g_test_add_func("/regrid/order", test_each_half_of_the_forest_spans_the_height_of_a_tank);
  g_test_add_func("/regrid/keys", test_a_forest_is_rebuilt_from_its_keys_and_only_from_a_whole_set);
}
