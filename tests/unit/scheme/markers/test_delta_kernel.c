/* The 4-point kernel between faces and markers. */
#include "scheme/markers/delta_kernel.h"
#include "solver/support.h"

/* Peskin (2002), at r cells. */
static double peskin(double r)
{
  r = fabs(r);
  if (r >= 2)
    return 0;
  return r < 1 ? (3 - 2 * r + sqrt(1 + 4 * r - 4 * r * r)) / 8
               : (5 - 2 * r - sqrt(-7 + 12 * r - 4 * r * r)) / 8;
}

static void test_one_marker_spreads_as_peskins_function(void)
{
  g_autoptr(WtMesh) mesh = unit_mesh(WT_CELLS, 1, false);
  double *tile = wt_tile(mesh, 0);
  const int marker[3] = {3, 4, WT_DIM == 3 ? 5 : 0};
  for (int axis = 0; axis < WT_DIM; axis++) {
    const WtBox all = wt_box_grow(wt_cells(), WT_HALO), faces = wt_faces(axis);
    WT_FOR_EACH (all)
      tile[wt_tile_at(i, j, k)] = i == marker[0] && j == marker[1] && k == marker[2];
    wt_kernel_spread(axis, tile, wt_tile(mesh, 1));
    double sum = 0, squares = 0;
    WT_FOR_EACH (faces) {
      double exact = 1;
      for (int d = 0; d < WT_DIM; d++)
        exact *= peskin(wt_along(d, i, j, k) - marker[d] - 0.5 * (d == axis));
      assert_near(tile[wt_tile_at(i, j, k)], exact, 1e-15);
      sum += tile[wt_tile_at(i, j, k)];
      squares += wt_square(tile[wt_tile_at(i, j, k)]);
    }
    assert_near(sum, 1, 1e-14);
    assert_near(squares, pow(3.0 / 8, WT_DIM), 1e-14);
  }
}

static double linear(double i, double j, double k)
{
  return 1 + 2 * i - 3 * j + 5 * k;
}

/* The zeroth and first moments: a rigid motion reaches the markers unchanged. */
static void test_linear_fields_are_interpolated_exactly(void)
{
  g_autoptr(WtMesh) mesh = unit_mesh(WT_CELLS, 1, false);
  double *tile = wt_tile(mesh, 0);
  for (int axis = 0; axis < WT_DIM; axis++) {
    const WtBox all = wt_box_grow(wt_faces(axis), 2), cells = wt_cells();
    WT_FOR_EACH (all)
      tile[wt_tile_at(i, j, k)] = linear(i - 0.5 * (axis == 0), j - 0.5 * (axis == 1), k - 0.5 * (axis == 2));
    wt_kernel_interpolate(axis, tile, wt_tile(mesh, 1));
    WT_FOR_EACH (cells)
      assert_near(tile[wt_tile_at(i, j, k)], linear(i, j, k), 1e-13);
  }
}

/* The sum of `onto` times `from` filtered onto its places. */
static double work(const WtMesh *mesh, const WtField *from, const WtField *onto, int axis)
{
  double *tile = wt_tile(mesh, 0), sum = 0;
  wt_exchange_field(mesh, from, 2);
  for (Entry e = entries(mesh, onto); next_entry(&e);) {
    if (starts_block(&e)) {
      wt_gather_all(mesh, from, e.b, 2, tile);
      (from->axis == WT_CENTRED ? wt_kernel_spread : wt_kernel_interpolate)(axis, tile, wt_tile(mesh, 1));
    }
    sum += e.volume * *e.value * tile[e.tiled];
  }
  return total(mesh, sum);
}

/* A force does the same work on the markers as on the faces, at every kind of side. */
static void test_spreading_is_the_adjoint_of_interpolating(void)
{
  for (int seed = 0; seed < 12; seed++) {
    const int axis = seed % WT_DIM;
    WtField velocity, force;
    g_autoptr(WtMesh) mesh = random_roots(seed / WT_DIM, MPI_COMM_WORLD);
    wt_mesh_add_field(mesh, &velocity, axis);
    wt_mesh_add_field(mesh, &force, WT_CENTRED);
    for (int side = 0; side < WT_SIDES; side++)
      velocity.mirror[side] = force.mirror[side] = noise(seed, 0, (int[3]){side}) < 0.5 ? WT_ODD : WT_EVEN;
    for (Entry e = entries(mesh, &force); next_entry(&e);)
      *e.value = entry_noise(&e, seed);
    for (Entry e = entries(mesh, &velocity); next_entry(&e);) {
      const int side = 2 * axis + (e.index[axis] > 0);
      const bool wall =
          e.index[axis] % WT_CELLS == 0 && wt_on_boundary(e.block, side) && velocity.mirror[side] == WT_ODD;
      *e.value = wall ? 0 : entry_noise(&e, seed);
    }
    const double on_markers = work(mesh, &velocity, &force, axis);
    assert_near(work(mesh, &force, &velocity, axis), on_markers, 1e-13);
  }
}

void add_kernel_tests(void)
{
  g_test_add_func("/kernel/peskin", test_one_marker_spreads_as_peskins_function);
  g_test_add_func("/kernel/moments", test_linear_fields_are_interpolated_exactly);
  g_test_add_func("/kernel/adjoint", test_spreading_is_the_adjoint_of_interpolating);
}
