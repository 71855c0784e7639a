/* Ghost cells, on random forests with periodic and mirrored sides. */
#include "solver/support.h"

enum { SEEDS = WT_DIM == 2 ? 24 : 8 };

/* In a ghost block or a tile, wherever nothing should be read. */
static const double stale = 1e4;

static const double gradient[3] = {1.3, -0.7, 2.1};

static double linear(const double x[WT_DIM])
{
  double value = 0.4;
  for (int axis = 0; axis < WT_DIM; axis++)
    value += gradient[axis] * x[axis];
  return value;
}

/* The linear field, continued beyond the tank's sides by their periods and mirrors. */
static double continued(const WtDomain *domain, const WtField *field, const double x[WT_DIM])
{
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double size = domain->size[axis];
    if (x[axis] > -1e-9 && x[axis] < size + 1e-9)
      continue;
    const bool high = x[axis] > 0;
    double image[WT_DIM], wall[WT_DIM];
    memcpy(image, x, sizeof image);
    memcpy(wall, x, sizeof wall);
    wall[axis] = high * size;
    image[axis] = domain->periodic[axis] ? x[axis] + (high ? -size : size) : 2 * wall[axis] - x[axis];
    const double value = continued(domain, field, image);
    if (domain->periodic[axis] || field->mirror[2 * axis + high] == WT_EVEN)
      return value;
    return (field->axis == axis ? 2 * continued(domain, field, wall) : 0) - value;
  }
  return linear(x);
}

static void set_linear(const WtMesh *mesh, const WtField *field, int halo)
{
  for (int s = 0; s < (mesh->block_count + mesh->ghost_count) * WT_BLOCK_SIZE; s++)
    field->values[s] = stale;
  for (Entry e = entries(mesh, field); next_entry(&e);)
    *e.value = linear(e.x);
  wt_exchange_field(mesh, field, halo);
}

static void check_tile(const WtMesh *mesh, const WtField *field, int b, int halo, bool corners)
{
  double *tile = wt_tile(mesh, 0);
  const WtBox own = wt_faces(field->axis), all = wt_box_grow(own, halo);
  WT_FOR_EACH (all)
    tile[wt_tile_at(i, j, k)] = stale;
  (corners ? wt_gather_all : wt_gather)(mesh, field, b, halo, tile);
  WT_FOR_EACH (all) {
    double x[WT_DIM];
    int outside = 0;
    for (int axis = 0; axis < WT_DIM; axis++) {
      const int index = wt_along(axis, i, j, k);
      x[axis] = wt_coordinate(&mesh->blocks[b], field->axis, axis, index);
      outside += index < 0 || index >= own.high[axis];
    }
    if (corners || outside <= 1)
      assert_near(tile[wt_tile_at(i, j, k)], continued(&mesh->domain, field, x), 1e-10);
  }
}

static void test_linear_fields_are_exact_at_every_width(void)
{
  for (int seed = 0; seed < SEEDS; seed++) {
    WtField field;
    g_autoptr(WtMesh) mesh = random_mesh(seed, MPI_COMM_WORLD);
    wt_mesh_add_field(mesh, &field, WT_CENTRED);
    for (field.axis = WT_CENTRED; field.axis < WT_DIM; field.axis++) {
      for (int side = 0; side < WT_SIDES; side++)
        field.mirror[side] = noise(seed, field.axis, (int[3]){side}) < 0.5 ? WT_ODD : WT_EVEN;
      for (int halo = 1; halo <= WT_HALO - (field.axis != WT_CENTRED); halo++) {
        set_linear(mesh, &field, halo);
        for (int b = 0; b < mesh->block_count; b++) {
          check_tile(mesh, &field, b, halo, false);
          check_tile(mesh, &field, b, halo, true);
        }
      }
    }
  }
}

/* What makes still water still: every face, at a level edge too, sees a linear pressure's own gradient. */
static void test_a_potential_has_the_exact_gradient_at_level_edges(void)
{
  for (int seed = 0; seed < 4; seed++) {
    WtField field;
    g_autoptr(WtMesh) mesh = random_mesh(seed * WT_CHILDREN, MPI_COMM_WORLD);
    wt_mesh_add_field(mesh, &field, WT_CENTRED);
    set_linear(mesh, &field, 1);
    double *tile = wt_tile(mesh, 0);
    for (Entry e = entries(mesh, &field); next_entry(&e);) {
      if (starts_block(&e))
        wt_gather_potential(mesh, &field, e.b, tile);
      for (int side = 0; side < WT_SIDES; side++) {
        const int axis = side / 2, outward = side % 2 ? 1 : -1;
        const bool wall = wt_on_boundary(e.block, side) && e.index[axis] == side % 2 * (WT_CELLS - 1);
        assert_near(tile[e.tiled + outward * wt_tile_stride(axis)] - *e.value,
                    wall ? 0 : outward * gradient[axis] * e.block->h[axis], 1e-10);
      }
    }
  }
}

/* Once the copies of each face agree, what leaves one cell enters the next: only the tank's sides are left.
 */
static void test_reconciled_fluxes_cancel(void)
{
  for (int seed = 0; seed < SEEDS; seed++) {
    WtVector vector;
    WtField cells;
    g_autoptr(WtMesh) mesh = random_mesh(seed, MPI_COMM_WORLD);
    wt_mesh_add_vector(mesh, &vector);
    wt_mesh_add_field(mesh, &cells, WT_CENTRED);
    double outflow = 0, expansion = 0;
    for (int axis = 0; axis < WT_DIM; axis++)
      for (Entry e = entries(mesh, &vector.along[axis]); next_entry(&e);) {
        *e.value = entry_noise(&e, (int)e.block->number);
        const bool high = e.index[axis] == WT_CELLS;
        if ((high || e.index[axis] == 0) && wt_on_boundary(e.block, 2 * axis + high))
          outflow += (high ? 1 : -1) * *e.value * e.block->volume / e.block->h[axis];
      }
    wt_reconcile(mesh, &vector);
    for (Entry e = entries(mesh, &cells); next_entry(&e);)
      expansion += e.volume * divergence_at(&e, &vector);
    assert_near(total(mesh, expansion), total(mesh, outflow), 1e-12);
  }
}

void add_halo_tests(void)
{
  g_test_add_func("/halo/linear-fields", test_linear_fields_are_exact_at_every_width);
  g_test_add_func("/halo/potential", test_a_potential_has_the_exact_gradient_at_level_edges);
  g_test_add_func("/halo/reconcile", test_reconciled_fluxes_cancel);
}
