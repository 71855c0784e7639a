/* Density and momentum on the faces. */
#include "scheme/markers/materials.h"
#include "scheme/markers/momentum.h"
#include "scheme/markers/transport.h"
#include "solver/support.h"

#define INVISCID "fluids={water: {density: 1000, viscosity: 0}, air: {density: 1, viscosity: 0}}"

/* For exp(x), from its means over the three cells around the face at x = 0. */
static double cui_error(double h)
{
  const double mean = expm1(h) / h;
  return fabs(wt_cui(mean * exp(-2 * h), mean * exp(-h), mean, 2) - 1);
}

static void test_cui_is_of_third_order(void)
{
  assert_order(cui_error(0.04), cui_error(0.02), 2.9);
}

/* Waterson and Deconinck's form, in the variable that is 0 far upwind and 1 downwind. */
static double normalised_cui(double upwind)
{
  if (upwind <= 0 || upwind >= 1)
    return upwind;
  return upwind <= 2.0 / 13 ? 3 * upwind : (upwind <= 0.8 ? 5 * upwind / 6 + 1.0 / 3 : 1);
}

static void test_cui_is_its_normalised_variable_diagram(void)
{
  for (int n = -50; n <= 150; n++) {
    const double upwind = n / 100.0;
    assert_near(wt_cui(0, upwind, 1, 2), normalised_cui(upwind), 1e-15);
    assert_near(wt_cui(7, 7 - 3 * upwind, 4, 2), 7 - 3 * normalised_cui(upwind), 1e-14);
  }
}

/* One step's transport at a Courant number of 0.5, for speeds whose components add up to `fastest`. With no
 * force, the solve's target is then the new velocity. */
static WtStep transport(WtMixture *mixture, double fastest)
{
  const double size = 0.5 * mixture->mesh->h_min / fastest;
  const WtStep step = {.size = size, .last_size = size, .courant = 0.5};
  wt_mixture_survey(mixture);
  wt_reset_materials(mixture);
  wt_momentum_begin(mixture, &step);
  wt_mixture_find_half_velocity(mixture, &step, true);
  g_assert_true(wt_momentum_assemble(mixture, &step, true));
  return step;
}

static WtMixture *mixture_with_blob(int cells, const char *const *settings, double centre, double next_centre)
{
  WtMixture *mixture = periodic_mixture(cells, settings);
  for (Entry e = entries(mixture->mesh, &mixture->flow->phi); next_entry(&e);) {
    *e.value = wt_clamp(ball_distance(e.x, centre, 0.2), -mixture->flow->band, mixture->flow->band);
    wt_values(&mixture->phi_next, e.b)[e.stored] = ball_distance(e.x, next_centre, 0.2);
  }
  wt_exchange_field(mixture->mesh, &mixture->phi_next, 2);
  return mixture;
}

static void test_a_uniform_velocity_stays_uniform_across_a_heavy_blob(void)
{
  const char *const kinds[] = {"numerics.transport=consistent", "numerics.transport=inconsistent"};
  for (size_t n = 0; n < G_N_ELEMENTS(kinds); n++) {
    g_autoptr(WtMixture) mixture = mixture_with_blob(4 * WT_CELLS, SETTINGS(INVISCID, kinds[n]), 0.9, 0.895);
    set_steady_velocity(mixture, diagonal_stream, -2);
    transport(mixture, 2 * WT_DIM);
    for (int axis = 0; axis < WT_DIM; axis++)
      for (Entry e = entries(mixture->mesh, &mixture->stokes.target.along[axis]); next_entry(&e);)
        assert_near(*e.value, -2, 1e-10);
  }
}

static void test_the_blob_moves_with_the_stream(void)
{
  g_autoptr(WtMixture) mixture = mixture_with_blob(4 * WT_CELLS, SETTINGS(INVISCID), 0.47, 0.47);
  set_steady_velocity(mixture, diagonal_stream, 1);
  const WtStep step = transport(mixture, WT_DIM);
  for (int axis = 0; axis < WT_DIM; axis++) {
    double mass = 0, moment = 0;
    for (Entry e = entries(mixture->mesh, &mixture->density_next.along[axis]); next_entry(&e);) {
      mass += e.volume * (*e.value - 1);
      moment += e.volume * e.x[0] * (*e.value - wt_values(&mixture->density.along[axis], e.b)[e.stored]);
    }
    assert_near(total(mixture->mesh, moment) / total(mixture->mesh, mass), step.size, 0.01 * step.size);
  }
}

static void test_stirring_keeps_density_bounded_and_conserves_mass_and_momentum(void)
{
  for (int place = 0; place < 5; place++) {
    const double centre = 0.13 + 0.19 * place;
    g_autoptr(WtMixture) mixture = mixture_with_blob(4 * WT_CELLS, SETTINGS(INVISCID), centre, centre);
    set_steady_velocity(mixture, vortices, 1);
    transport(mixture, 1);
    for (int axis = 0; axis < WT_DIM; axis++) {
      double mass = 0, momentum = 0;
      for (Entry e = entries(mixture->mesh, &mixture->density_next.along[axis]); next_entry(&e);) {
        const double before = wt_values(&mixture->density.along[axis], e.b)[e.stored];
        g_assert_cmpfloat(*e.value, >=, 1 - 1e-9);
        g_assert_cmpfloat(*e.value, <=, 1000 + 1e-9);
        mass += e.volume * (*e.value - before);
        momentum += e.volume * (*e.value * wt_values(&mixture->stokes.target.along[axis], e.b)[e.stored] -
                                before * vortices(e.x, axis));
      }
      assert_near(total(mixture->mesh, mass), 0, 1e-11);
      assert_near(total(mixture->mesh, momentum), 0, 1e-11);
    }
  }
}

/* The mean error of u . grad(u) in one fluid. For the vortices it is pi sin(4 pi x) along x, and so along z.
 */
static double convection_error(int cells)
{
  g_autoptr(WtMixture) mixture = periodic_mixture(cells, SETTINGS(INVISCID));
  for (Entry e = entries(mixture->mesh, &mixture->flow->phi); next_entry(&e);)
    *e.value = -mixture->flow->band;
  set_steady_velocity(mixture, vortices, 1);
  const WtStep step = transport(mixture, 1);
  double error = 0;
  for (int axis = 0; axis < WT_DIM; axis += WT_UP)
    for (Entry e = entries(mixture->mesh, &mixture->stokes.target.along[axis]); next_entry(&e);)
      error +=
          e.volume * fabs((vortices(e.x, axis) - *e.value) / step.size - M_PI * sin(4 * M_PI * e.x[axis]));
  return total(mixture->mesh, error);
}

static void test_convection_is_of_second_order(void)
{
  const double coarse = convection_error(3 * WT_CELLS), fine = convection_error(6 * WT_CELLS);
  assert_order(coarse, fine, 1.8);
}

void add_transport_tests(void)
{
  g_test_add_func("/transport/cui-order", test_cui_is_of_third_order);
  g_test_add_func("/transport/cui-diagram", test_cui_is_its_normalised_variable_diagram);
  g_test_add_func("/transport/uniform", test_a_uniform_velocity_stays_uniform_across_a_heavy_blob);
  g_test_add_func("/transport/speed", test_the_blob_moves_with_the_stream);
  g_test_add_func("/transport/stirred", test_stirring_keeps_density_bounded_and_conserves_mass_and_momentum);
  g_test_add_func("/transport/convection", test_convection_is_of_second_order);
}
