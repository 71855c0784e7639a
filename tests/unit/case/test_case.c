#include "base/vector.h"
#include "case/case_values.h"
#include "case/keys.h"
#include "case/presets.h"
#include "support/cases.h"

static void test_defaults(void)
{
  g_autoptr(WtCase) setup = read_case("tank: {size: [2, 1]}\nmesh: {cell_size: 0.01}\n", NULL);
  g_assert_cmpint(setup->dimensions, ==, 2);
  assert_near(wt_vector_distance(setup->tank.size, POINT(2, 1, 1)), 0, 0);
  g_assert_true(setup->tank.depth == 0 && setup->tank.gravity == 9.81 &&
                setup->tank.boundaries[WT_TOP] == WT_NO_SLIP);
  g_assert_true(setup->fluids.water.density == 1000 && setup->fluids.air.viscosity == 1.8e-5);
  g_assert_true(setup->mesh.levels == 3 && setup->mesh.vorticity == 0.25);
  g_assert_true(setup->time.end == 10 && setup->time.step == 0 && !setup->waves.train);
  g_assert_true(setup->numerics.scheme == WT_SCHEME_SHARP && setup->numerics.gravity == WT_GRAVITY_BALANCED);
  g_assert_true(setup->output.field_interval == 0.1 && setup->output.checkpoint_interval == 5);
  g_assert_cmpstr(setup->title, ==, "");
}

static void test_the_marker_method_keeps_the_cases_that_tune_it(void)
{
  const char *const *keys = SETTINGS("numerics.transport=consistent", "numerics.gravity=full",
                                     "numerics.smearing=2", "numerics.cycles=2");
  for (int i = 0; keys[i]; i++) {
    g_autoptr(WtCase) unnamed = read_case(SMALL_CASE, SETTINGS(keys[i]));
    g_assert_true(unnamed->numerics.scheme == WT_SCHEME_REFINED);
    g_autoptr(WtCaseValues) values = wt_case_values_new(wt_case_text(unnamed));
    g_autofree char *shown = wt_case_values_text(values, "numerics.scheme");
    g_assert_cmpstr(shown, ==, "refined");

    g_autoptr(WtReport) report = check_case(SMALL_CASE, SETTINGS(keys[i], "numerics.scheme=sharp"));
    assert_only_finding(report, WT_WARNING, "--set numerics.", "has no effect with the scheme `sharp`");
    g_autoptr(WtCase) sharp = wt_report_take_case(report);
    g_assert_true(sharp->numerics.scheme == WT_SCHEME_SHARP && sharp->numerics.smearing == 1);
  }
}

static void test_words_mean_their_enums(void)
{
  g_autoptr(WtCase) setup = read_case(
      EMPTY_3D "numerics: {scheme: paper, transport: inconsistent, gravity: full}\n"
               "waves: {theory: linear, height: 0.1, period: 1, generation: inlet}\n"
               "probes: [{type: velocity, at: [1, 2, 3]}, {type: pressure, at: [1, 2, 3]}, {at: [1, 2]}]\n",
      SETTINGS("tank.boundaries={front: periodic, back: periodic, top: open, bottom: slip}"));
  const WtBoundary sides[] = {WT_NO_SLIP, WT_NO_SLIP, WT_PERIODIC, WT_PERIODIC, WT_SLIP, WT_OPEN};
  g_assert_cmpmem(setup->tank.boundaries, sizeof setup->tank.boundaries, sides, sizeof sides);
  g_assert_true(setup->numerics.scheme == WT_SCHEME_PAPER && setup->numerics.gravity == WT_GRAVITY_FULL);
  g_assert_cmpint(setup->numerics.transport, ==, WT_TRANSPORT_INCONSISTENT);
  g_assert_true(setup->waves.generation == WT_GENERATION_INLET && setup->waves.ramp == 2);
  g_assert_cmpint(wt_wave_figures(setup->waves.train).theory, ==, WT_THEORY_LINEAR);
  g_assert_true(setup->probes[0].type == WT_PROBE_VELOCITY && setup->probes[1].type == WT_PROBE_PRESSURE);
  g_assert_true(setup->probes[2].type == WT_PROBE_ELEVATION && setup->probes[2].at[1] == 2);
  g_assert_cmpstr(setup->probes[2].name, ==, "probe3");
}

static void test_cells_shrink_to_fit_whole_blocks(void)
{
  g_autoptr(WtCase) flat = read_case("tank: {size: [5, 0.96]}\nmesh: {cell_size: [0.025, 0.005]}\n", NULL);
  g_assert_cmpmem(flat->mesh.root_blocks, sizeof(int[3]), ((int[3]){4, 1, 3}), sizeof(int[3]));
  assert_near(wt_vector_distance(flat->mesh.cell_size, POINT(5.0 / 256, 1, 0.005)), 0, 1e-17);
  /* 0.56 / (16 x 0.005) is 7 and a little, in doubles. */
  g_autoptr(WtCase) exact =
      read_case("tank: {size: [1.12, 0.56, 0.28]}\nmesh: {cell_size: 0.005, levels: 2}\n", NULL);
  g_assert_cmpmem(exact->mesh.root_blocks, sizeof(int[3]), ((int[3]){14, 7, 4}), sizeof(int[3]));
}

static void test_mass_and_its_overrides(void)
{
  g_autoptr(WtCase) plain = read_body(2, "shape: box, size: [0.3, 0.2]");
  assert_within(plain->bodies[0].mass, 30, 1e-14);
  assert_within(plain->bodies[0].inertia[1][1], 30 * (0.09 + 0.04) / 12, 1e-14);
  g_autoptr(WtCase) given =
      read_body(2, "shape: box, size: [0.3, 0.2], mass: 7, inertia: 0.4, center_of_mass: [0.1, -0.05]");
  g_assert_true(given->bodies[0].mass == 7 && given->bodies[0].inertia[1][1] == 0.4);
  assert_near(wt_vector_distance(given->bodies[0].center_of_mass, POINT(0.1, 0, -0.05)), 0, 0);
  g_autoptr(WtCase) diagonal = read_body(3, "shape: sphere, radius: 1, inertia: [2, 3, 4]");
  assert_near(wt_vector_distance(diagonal->bodies[0].inertia[1], POINT(0, 3, 0)), 0, 0);
  g_autoptr(WtCase) full =
      read_body(3, "shape: sphere, radius: 1, inertia: [[2, 0, 1], [0, 3, 0], [1, 0, 4]]");
  assert_near(wt_vector_distance(full->bodies[0].inertia[2], POINT(1, 0, 4)), 0, 0);
}

static void test_degrees_of_freedom(void)
{
  g_autoptr(WtCase) setup = read_body(
      2, "shape: cylinder, radius: 1, velocity: [0.5, 0], dofs: {heave: -1, pitch: 10 * sin(pi * t)}");
  const WtBodySetup *body = &setup->bodies[0];
  const WtDofMode modes[] = {WT_FREE, WT_LOCKED, WT_PRESCRIBED, WT_LOCKED, WT_PRESCRIBED, WT_LOCKED};
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    g_assert_cmpint(body->dofs[dof].mode, ==, modes[dof]);
  assert_near(wt_expression_value(body->dofs[WT_PITCH].velocity, 0, 0, 1.0 / 6), 5, 1e-14);
  assert_near(wt_vector_distance(body->velocity, POINT(0.5, 0, -1)), 0, 0);
  g_assert_false(body->fixed);
  g_autoptr(WtCase) still =
      read_body(2, "shape: cylinder, radius: 1, dofs: {surge: 0, heave: locked, pitch: locked}");
  g_assert_true(still->bodies[0].fixed);
}

static double level_set(const char *const *settings, double x, double z)
{
  g_autoptr(WtCase) setup = read_case(EMPTY_2D, settings);
  return wt_case_initial_level_set(setup, POINT(x, 0, z));
}

static void test_walls_are_no_surface(void)
{
  assert_near(level_set(NULL, 0, 0), -2, 1e-14);
  assert_near(level_set(NULL, 8.1, 2.25), 0.25, 1e-14);
  const char *dam = "initial.water=[{shape: box, size: [1, 3], position: [0.5, 1.5]}]";
  assert_near(level_set(SETTINGS("tank.depth=0", dam), 0, 0), -1, 1e-14);
  assert_near(level_set(SETTINGS("tank.depth=0", dam), 3, 0), 2, 1e-14);
  const char *pocket = "initial.air=[{shape: box, size: [2, 1], position: [4, 3.5]}]";
  assert_near(level_set(SETTINGS("tank.depth=4", pocket), 4, 4), 1, 1e-14);
  for (int z = 0; z <= 4; z += 4) {
    const double dry = level_set(SETTINGS("tank.depth=0"), 0, z),
                 full = level_set(SETTINGS("tank.depth=4"), 0, z);
    g_assert_true(dry > 8 && dry < 100 && full < -8 && full > -100);
  }
}

static void test_shapes_join_the_still_water(void)
{
  assert_near(level_set(SETTINGS("initial.water=[{shape: box, size: [1, 1], position: [4, 2.5]}]"), 4, 2),
              -0.5, 1e-14);
  assert_near(level_set(SETTINGS("initial.air=[{shape: box, size: [1, 1], position: [4, 1.5]}]"), 4, 2), 0.5,
              1e-14);
  assert_near(level_set(SETTINGS("initial.air=[{shape: cylinder, radius: 0.3, position: [4, 1]}]"), 4, 1.1),
              0.2, 1e-14);
}

static void test_surface_formula(void)
{
  assert_near(level_set(SETTINGS("initial.surface=0.75 * (x - 4)"), 4, 2.5), 0.4, 1e-9);
  assert_near(level_set(SETTINGS("initial.surface=-0.5"), 4, 2), 0.5, 1e-14);
  assert_near(level_set(SETTINGS("initial.surface='x < 4 ? 0.5 : 0'"), 4, 3), 1, 1e-14);
  assert_near(level_set(SETTINGS("initial.surface=0.1 * sqrt(x)"), -0.1, 2.5), 0.5, 1e-14);
}

static void test_aliases_and_merges(void)
{
  g_autoptr(WtCase) setup =
      read_case(EMPTY_2D "bodies:\n"
                         "  - &first {name: a, shape: box, size: &size [1, 1], position: [2, 2]}\n"
                         "  - {<<: *first, name: b, position: [4, 2]}\n"
                         "  - {name: c, shape: box, size: *size, position: [6, 2]}\n",
                SETTINGS("bodies.a.size=[1, 2]"));
  assert_within(setup->bodies[0].mass, 1000, 1e-14);
  assert_within(setup->bodies[1].mass, 500, 1e-14);
  assert_within(setup->bodies[2].mass, 500, 1e-14);
  g_assert_cmpfloat(setup->bodies[1].pose.position[0], ==, 4);
}

static void test_presets_have_no_errors(void)
{
  g_assert_cmpint(wt_preset_count(), >=, 3);
  for (int i = 0; i < wt_preset_count(); i++) {
    g_autofree char *errors = NULL;
    g_autoptr(WtCase) setup = wt_case_load(wt_preset_name(i), NULL, &errors);
    g_assert_cmpstr(errors, ==, NULL);
    g_assert_cmpstr(wt_case_text(setup), ==, wt_preset_text(wt_preset_name(i)));
  }
}

static void test_manual_names_every_key(void)
{
  g_autofree char *manual = NULL;
  g_assert_true(g_file_get_contents(g_test_get_filename(G_TEST_DIST, "docs", "case-file.md", NULL), &manual,
                                    NULL, NULL));
  int count = 0;
  const WtCaseKey *keys = wt_case_keys(&count);
  for (int i = 1; i < count; i++) {
    const char *name = wt_case_key_name(&keys[i]);
    g_autofree char *pattern = g_strdup_printf("[`.]%s[`.]|[{ ]%s:", name, name);
    if (!g_regex_match_simple(pattern, manual, 0, 0))
      g_test_fail_printf("docs/case-file.md does not name %s", keys[i].path);
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/case/defaults", test_defaults);
  g_test_add_func("/case/default-scheme", test_the_marker_method_keeps_the_cases_that_tune_it);
  g_test_add_func("/case/words", test_words_mean_their_enums);
  g_test_add_func("/case/grid-fit", test_cells_shrink_to_fit_whole_blocks);
  g_test_add_func("/case/mass", test_mass_and_its_overrides);
  g_test_add_func("/case/dofs", test_degrees_of_freedom);
  g_test_add_func("/case/walls", test_walls_are_no_surface);
  g_test_add_func("/case/initial-shapes", test_shapes_join_the_still_water);
  g_test_add_func("/case/surface", test_surface_formula);
  g_test_add_func("/case/aliases", test_aliases_and_merges);
  g_test_add_func("/case/manual", test_manual_names_every_key);
  g_test_add_func("/case/presets", test_presets_have_no_errors);
  return g_test_run();
}
