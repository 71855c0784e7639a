/* The viscous force, and the coupled solve for velocity and pressure, on made-up exact solutions. */
#include "solver/support.h"

typedef double (*Scalar)(const double x[WT_DIM]);

/* Exact values come from differences over this length, which are good to about 1e-6. */
static const double nudge = 1e-4;

typedef struct {
  double x[WT_DIM];
} Point;

static Point nudged(const double x[WT_DIM], int axis, double sign)
{
  Point point;
  memcpy(point.x, x, sizeof point.x);
  point.x[axis] += sign * nudge / 2;
  return point;
}

static double derivative(Velocity u, const double x[WT_DIM], int component, int axis)
{
  return (u(nudged(x, axis, 1).x, component) - u(nudged(x, axis, -1).x, component)) / nudge;
}

/* div(mu (grad u + grad u^T)) */
static double exact_force(Scalar mu, Velocity u, const double x[WT_DIM], int axis)
{
  double force = 0;
  for (int side = 0; side < WT_SIDES; side++) {
    const int d = side / 2, sign = side % 2 ? 1 : -1;
    const Point at = nudged(x, d, sign);
    force += sign * mu(at.x) * (derivative(u, at.x, axis, d) + derivative(u, at.x, d, axis)) / nudge;
  }
  return force;
}

static double even_viscosity(const double x[WT_DIM] G_GNUC_UNUSED)
{
  return 1.5;
}

static double wavy_viscosity(const double x[WT_DIM])
{
  double product = 1;
  for (int axis = 0; axis < WT_DIM; axis++)
    product *= cos(2 * M_PI * x[axis]);
  return 1.5 + 0.5 * product;
}

/* Solenoidal, periodic, at rest on the sides of the unit box, and with every component in play. */
static double eddy(const double x[WT_DIM], int axis)
{
  double value = axis == WT_UP ? 1 - WT_DIM : 1;
  for (int d = 0; d < WT_DIM; d++)
    value *= d == axis ? wt_square(sin(M_PI * x[d])) : sin(2 * M_PI * x[d]);
  return value;
}

static void set_cells(const WtMesh *mesh, const WtField *field, Scalar value)
{
  for (Entry e = entries(mesh, field); next_entry(&e);)
    *e.value = value(e.x);
  wt_exchange_field(mesh, field, 1);
}

/* The largest error of the force, in the blocks that touch no wall. Frees the mesh. */
static double force_error(WtMesh *mesh, Scalar mu, Velocity u, bool forceless)
{
  WtVector velocity;
  g_autofree double *uniform = g_new(double, mesh->block_count);
  WtViscosity viscosity = {.uniform = uniform};
  wt_mesh_add_vector(mesh, &velocity);
  wt_mesh_add_field(mesh, &viscosity.cells, WT_CENTRED);
  set_cells(mesh, &viscosity.cells, mu);
  for (int b = 0; b < mesh->block_count; b++)
    uniform[b] = mu == even_viscosity ? mu(mesh->blocks[b].origin) : 0;
  for (int axis = 0; axis < WT_DIM; axis++)
    for (Entry e = entries(mesh, &velocity.along[axis]); next_entry(&e);)
      *e.value = u(e.x, axis);
  wt_exchange_vector(mesh, &velocity, 1);

  const WtTileVector forces = wt_tile_vector(mesh, 0);
  double error = 0;
  for (int axis = 0; axis < WT_DIM; axis++)
    for (Entry e = entries(mesh, &velocity.along[axis]); next_entry(&e);) {
      if (starts_block(&e))
        wt_viscous_force(mesh, &viscosity, &velocity, e.b, &forces);
      bool inner = true;
      for (int side = 0; side < WT_SIDES; side++)
        inner &= !wt_on_boundary(e.block, side);
      const double force = forces.along[axis][e.tiled];
      g_assert_true(isfinite(force));
      if (inner)
        error = fmax(error, fabs(force - (forceless ? 0 : exact_force(mu, u, e.x, axis))));
    }
  error = largest(mesh, error);
  wt_mesh_free(mesh);
  return error;
}

static void test_viscous_force_is_of_second_order(void)
{
  const Scalar viscosities[] = {even_viscosity, wavy_viscosity};
  for (size_t n = 0; n < G_N_ELEMENTS(viscosities); n++) {
    const double coarse = force_error(unit_mesh(2 * WT_CELLS, 1, true), viscosities[n], eddy, false);
    const double fine = force_error(unit_mesh(4 * WT_CELLS, 1, true), viscosities[n], eddy, false);
    assert_order(coarse, fine, 1.9);
  }
}

static double rigid_spin(const double x[WT_DIM], int axis)
{
  double value = 0;
  for (int d = 0; d < WT_DIM; d++)
    value += (d - axis) * x[d];
  return value;
}

static void test_rigid_spin_feels_no_force_across_levels(void)
{
  WtMesh *mesh = unit_mesh(3 * WT_CELLS, 2, false);
  refine_layer(mesh, 0, 0.3);
  g_assert_cmpfloat(force_error(mesh, wavy_viscosity, rigid_spin, true), <, 1e-9);
}

static double two_layers(const double x[WT_DIM])
{
  return x[WT_UP] < 0.5 ? 1 : 0.01;
}

static double even_stress(const double x[WT_DIM], int axis)
{
  return axis == 0 ? (x[WT_UP] - 0.5) / two_layers(x) : 0;
}

/* Couette flow of two layers. Only the harmonic mean of their viscosities gets this right. */
static void test_shear_stress_is_continuous_across_a_jump_in_viscosity(void)
{
  g_assert_cmpfloat(force_error(unit_mesh(3 * WT_CELLS, 1, false), two_layers, even_stress, true), <, 1e-9);
}

static double hill(const double x[WT_DIM])
{
  return 10 * cos(M_PI * x[0]) * cos(M_PI * x[WT_UP]);
}

/* dt / rho, such that nu dt / h^2 is far above 1, where the projection alone converges slowly. */
static double mobility_at(const double x[WT_DIM])
{
  return 0.02 / (1 + 9 * x[WT_UP]);
}

static void set_forcing(WtStokes *stokes)
{
  set_cells(stokes->mesh, &stokes->viscosity.cells, wavy_viscosity);
  for (int axis = 0; axis < WT_DIM; axis++)
    for (Entry e = entries(stokes->mesh, &stokes->target.along[axis]); next_entry(&e);) {
      const double mobility = fabs(e.x[axis] - 0.5) > 0.5 - 1e-9 ? 0 : mobility_at(e.x);
      const double slope = (hill(nudged(e.x, axis, 1).x) - hill(nudged(e.x, axis, -1).x)) / nudge;
      wt_values(&stokes->mobility.along[axis], e.b)[e.stored] = mobility;
      *e.value = eddy(e.x, axis) + mobility * (slope - exact_force(wavy_viscosity, eddy, e.x, axis) / 2);
    }
}

/* The root mean square error of the velocity, solved from rest between no-slip walls. */
static double coupled_error(int cells, int levels)
{
  const double tolerance = 1e-7;
  WtVector velocity;
  WtField pressure;
  WtStokes stokes;
  WtMesh *mesh = unit_mesh(cells, levels, false);
  refine_layer(mesh, 0, 0.5);
  wt_mesh_add_vector(mesh, &velocity);
  wt_mesh_add_field(mesh, &pressure, WT_CENTRED);
  for (int axis = 0; axis < WT_DIM; axis++)
    for (int side = 0; side < WT_SIDES; side++)
      velocity.along[axis].mirror[side] = WT_ODD;
  wt_stokes_init(&stokes, mesh, &velocity, &pressure);
  wt_stokes_follow_mesh(&stokes);
  set_forcing(&stokes);

  g_assert_true(wt_stokes_solve(&stokes, tolerance, &velocity, &pressure));
  g_test_message("%d cells, %d levels: %d FGMRES iterations", cells, levels, (int)stokes.krylov_iterations);
  g_assert_cmpint(stokes.krylov_iterations, >, 0);
  for (Entry e = entries(mesh, &pressure); next_entry(&e);)
    assert_near(divergence_at(&e, &velocity) * e.block->h[0], 0, tolerance);
  double squares = 0;
  for (int axis = 0; axis < WT_DIM; axis++)
    for (Entry e = entries(mesh, &velocity.along[axis]); next_entry(&e);)
      squares += e.volume * wt_square(*e.value - eddy(e.x, axis));
  squares = total(mesh, squares);
  wt_mesh_free(mesh);
  wt_stokes_clear(&stokes);
  return sqrt(squares);
}

static void test_coupled_solve_is_of_second_order(void)
{
  const double coarse = coupled_error(2 * WT_CELLS, 1), fine = coupled_error(4 * WT_CELLS, 1);
  assert_order(coarse, fine, 1.9);
}

#if WT_DIM == 2
/* Halos at a level edge are linear, so the stress there is of first order. */
static void test_coupled_solve_converges_across_levels(void)
{
  const double coarse = coupled_error(2 * WT_CELLS, 2), fine = coupled_error(4 * WT_CELLS, 2);
  assert_order(coarse, fine, 0.9);
}
#endif

void add_stokes_tests(void)
{
  g_test_add_func("/viscous/order", test_viscous_force_is_of_second_order);
  g_test_add_func("/viscous/rigid-spin", test_rigid_spin_feels_no_force_across_levels);
  g_test_add_func("/viscous/layers", test_shear_stress_is_continuous_across_a_jump_in_viscosity);
  g_test_add_func("/stokes/order", test_coupled_solve_is_of_second_order);
#if WT_DIM == 2
  g_test_add_func("/stokes/levels", test_coupled_solve_converges_across_levels);
#endif
}
