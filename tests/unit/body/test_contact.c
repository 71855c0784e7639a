/* Contact impulses, against the laws of inelastic impact. */
#include "solver/support.h"

enum { MOST_BODIES = 16 };

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtSimulation, wt_simulation_free)

static const double dt = 0.01, speed_error = 1e-4;

#define BRICK "shape: box, size: " POINT(0.4, 0.3, 0.1) ", mass: 2"

/* The bodies' momentum and energy are about the tank's origin. */
typedef struct {
  WtGeneralised velocity[MOST_BODIES];
  WtGeneralised momentum_gained;
  double energy_gained;
} Outcome;

static void add_motion(Outcome *outcome, const WtMotion *at, const WtInertia *inertia, WtGeneralised velocity,
                       double sign)
{
  WtGeneralised own = wt_inertia_times(inertia, velocity);
  outcome->energy_gained += sign * wt_generalised_dot(&own, &velocity) / 2;
  outcome->momentum_gained =
      wt_generalised_add(outcome->momentum_gained, sign, wt_generalised_force(at->pose.position, own.of));
  memset(own.of, 0, sizeof(double[3]));
  outcome->momentum_gained = wt_generalised_add(outcome->momentum_gained, sign, own);
}

/* One step's contacts, from the bodies' starting poses and velocities. */
static Outcome collide(const char *const *settings)
{
  g_autoptr(WtCase) setup = unit_case(4 * WT_CELLS, settings);
  g_autoptr(WtSimulation) simulation = wt_simulation_new(setup, MPI_COMM_SELF);
  const WtBodies *bodies = &simulation->bodies;
  Outcome outcome = {0};
  WtInertia inertias[MOST_BODIES];
  for (int n = 0; n < bodies->count; n++) {
    outcome.velocity[n] = bodies->motions[n].velocity;
    inertias[n] = wt_inertia_turned(&bodies->body[n].inertia, &bodies->motions[n].pose);
  }
  wt_contacts_find(bodies->contacts, dt, WT_MATERIAL_POINTS);
  wt_contacts_resolve(bodies->contacts, inertias, dt, WT_KICK_FROM_START, outcome.velocity);
  for (int n = 0; n < bodies->count; n++) {
    add_motion(&outcome, &bodies->motions[n], &inertias[n], bodies->motions[n].velocity, -1);
    add_motion(&outcome, &bodies->motions[n], &inertias[n], outcome.velocity[n], 1);
  }
  return outcome;
}

static void assert_velocity(WtGeneralised found, WtGeneralised exact)
{
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    assert_near(found.of[dof], exact.of[dof], speed_error * (dof < WT_ROLL ? 1 : 10));
}

static void test_a_falling_body_just_closes_its_gap(void)
{
  const Outcome outcome = collide(
      SETTINGS("bodies.it={" BRICK ", position: " POINT(0.5, 0.5, 0.054) ", velocity: " POINT(0, 0, -1) "}"));
  assert_velocity(outcome.velocity[0], (WtGeneralised){{[WT_HEAVE] = -0.004 / dt}});
  assert_near(outcome.momentum_gained.of[WT_HEAVE], 2 * 0.6, 2 * speed_error);
}

static void test_a_wall_never_pulls(void)
{
  const Outcome outcome = collide(
      SETTINGS("bodies.it={" BRICK ", position: " POINT(0.5, 0.5, 0.05) ", velocity: " POINT(2, 0, 0.1) "}"));
  assert_velocity(outcome.velocity[0], (WtGeneralised){{[WT_SURGE] = 2, [WT_HEAVE] = 0.1}});
}

static void test_an_open_side_stops_nothing(void)
{
  const Outcome outcome = collide(
      SETTINGS("tank.boundaries.bottom=open",
               "bodies.it={" BRICK ", position: " POINT(0.5, 0.5, 0.05) ", velocity: " POINT(0, 0, -1) "}"));
  assert_velocity(outcome.velocity[0], (WtGeneralised){{[WT_HEAVE] = -1}});
}

/* Friction takes mu times the normal impulse off the sliding speed, in the direction of sliding, or all of
 * it. */
static void test_friction_is_coulombs(void)
{
  const char *body =
      "bodies.it={" BRICK ", position: " POINT(0.5, 0.5, 0.05) ", velocity: " POINT(0.6, 0.8, -1) "}";
  const double across = WT_DIM == 3 ? 0.8 : 0, kept = 1 - 0.3 / hypot(0.6, across);
  assert_velocity(collide(SETTINGS(body, "bodies.it.friction=0.3")).velocity[0],
                  (WtGeneralised){{0.6 * kept, across * kept}});
  assert_velocity(collide(SETTINGS(body, "bodies.it.friction=1.2")).velocity[0], (WtGeneralised){0});
}

static void test_a_glancing_blow_keeps_momentum_and_loses_energy(void)
{
  const Outcome outcome =
      collide(SETTINGS("bodies.brick={" BRICK ", position: " POINT(0.5, 0.5, 0.5) "}",
                       "bodies.ball={shape: sphere, radius: 0.1, mass: 5, position: " POINT(
                           0.65, 0.55, 0.651) ", velocity: " POINT(0.5, 0.2, -1) "}"));
  g_assert_cmpfloat(outcome.velocity[0].of[WT_PITCH], >, 0);
  g_assert_cmpfloat(outcome.energy_gained, <, 0);
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    assert_near(outcome.momentum_gained.of[dof], 0, 1e-12);
}

static void test_a_driven_body_pushes_and_does_not_yield(void)
{
  const Outcome outcome = collide(SETTINGS(
      "bodies.load={" BRICK ", position: " POINT(0.5, 0.5, 0.6) "}",
      "bodies.lift={" BRICK ", position: " POINT(0.5, 0.5, 0.498) ", dofs: {heave: 1, pitch: locked}}"));
  assert_near(outcome.velocity[0].of[WT_HEAVE], 1 - 0.002 / dt, speed_error);
  g_assert_cmpfloat(outcome.velocity[1].of[WT_HEAVE], ==, 1);
}

/* The weight must pass through all of them, and the heaviest is on top. */
static void test_a_falling_pile_stops_at_once(void)
{
  g_auto(GStrv) settings = g_new0(char *, MOST_BODIES + 1);
  for (int n = 0; n < MOST_BODIES; n++)
    settings[n] = g_strdup_printf(
        "bodies.slab%d={shape: box, size: " POINT(0.4, 0.3, 0.05) ", mass: %d, velocity: " POINT(
            0, 0, -0.1) ", position: [0.5, %s%g]}",
        n, 1 + n * n, WT_DIM == 3 ? "0.5, " : "", 0.025 + 0.05 * n);
  const Outcome outcome = collide((const char *const *)settings);
  for (int n = 0; n < MOST_BODIES; n++)
    assert_near(outcome.velocity[n].of[WT_HEAVE], 0, 10 * speed_error);
}

void add_contact_tests(void)
{
  g_test_add_func("/contact/no-pull", test_a_wall_never_pulls);
  g_test_add_func("/contact/open-side", test_an_open_side_stops_nothing);
  g_test_add_func("/contact/glancing", test_a_glancing_blow_keeps_momentum_and_loses_energy);
  g_test_add_func("/contact/gap", test_a_falling_body_just_closes_its_gap);
  g_test_add_func("/contact/friction", test_friction_is_coulombs);
  g_test_add_func("/contact/pile", test_a_falling_pile_stops_at_once);
  g_test_add_func("/contact/driven", test_a_driven_body_pushes_and_does_not_yield);
}
