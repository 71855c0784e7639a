/* What the sharp scheme's mesh cannot see, and bodies that seal against the walls. */
#include "check/change.h"
#include "support/meshes.h"

#define SHARP "numerics.scheme=sharp"
#define BLOCK_2D "{shape: box, size: [2, 1]}"
#define BLOCK_3D "{shape: box, size: [2, 2, 1]}"

typedef struct {
  int dimensions;
  const char *keys, *warning; /* NULL for none */
} Feature;

/* Cells are 0.031 m in 2D and 0.125 m in 3D. */
static const Feature features[] = {
    {2, "shape: box, size: [1, 0.002], rotation: 20", NULL},
    {2, "shape: wedge, width: 2, deadrise: 5", NULL},
    {2, "shape: difference, parts: [{shape: cylinder, radius: 0.3}, {shape: cylinder, radius: 0.299}]", NULL},
    {2, "shape: polygon, points: [[-1, 0], [1, 0], [1, 1], [0.1, 1], [0, 0.5], [-0.1, 1], [-1, 1]]", NULL},
    {2, "shape: union, parts: [" BLOCK_2D ", {shape: box, size: [1, 1], position: [0, 1]}]", NULL},
    {2, "shape: difference, parts: [" BLOCK_2D ", {shape: box, size: [0.04, 2]}]", NULL},
    {2, "shape: cylinder, radius: 0.05", "only 3.2 cells across"},
    {2, "shape: cylinder, radius: 0.01", "thinner than a cell in two directions at [4, 2]"},
    {2, "shape: difference, parts: [" BLOCK_2D ", {shape: box, size: [0.02, 2], rotation: 10}]",
     "a gap of 0.02 m"},
    {2, "shape: difference, parts: [" BLOCK_2D ", {shape: cylinder, radius: 0.01}]",
     "a gap of 0.02 m at [4, 2]"},
    {2, "shape: union, parts: [" BLOCK_2D ", {shape: box, size: [1, 1], position: [0, 1.01]}]",
     "a gap of 0.01 m"},
    {2, "shape: box, size: [1, 3.98], dofs: locked", "a gap of 0.01 m"},
    {3, "shape: box, size: [2, 1, 0.01], rotation: [10, 20, 30]", NULL},
    {3, "shape: difference, parts: [{shape: sphere, radius: 1}, {shape: sphere, radius: 0.995}]", NULL},
    {3, "shape: union, parts: [" BLOCK_3D ", {shape: cylinder, radius: 0.02, length: 1.5}]", NULL},
    {3, "shape: box, size: [3, 0.3, 0.3]", "only 2.4 cells across"},
    {3,
     "shape: union, rotation: [10, 20, 30], parts: [" BLOCK_3D
     ", {shape: cylinder, radius: 0.02, length: 4}]",
     "where it is 0.04 m across"},
    {3, "shape: difference, parts: [" BLOCK_3D ", {shape: cylinder, radius: 0.03, length: 4}]",
     "a gap of 0.06 m"},
    {3, "shape: box, size: [1, 7.9, 1]", "a gap of 0.05 m"},
    {3, "shape: box, size: [1, 8, 1]", NULL},
};

static void assert_warns(const Feature *feature)
{
  const bool flat = feature->dimensions == 2;
  g_autofree char *body =
      g_strdup_printf("bodies.it={position: %s, %s}", flat ? "[4, 2]" : "[4, 4, 2]", feature->keys);
  g_autoptr(WtReport) report = check_case(flat ? EMPTY_2D : EMPTY_3D, SETTINGS(SHARP, body));
  g_autofree char *warnings = wt_report_warnings(report), *errors = wt_report_errors(report);
  g_assert_cmpstr(errors, ==, "");
  if (feature->warning)
    assert_only_finding(report, WT_WARNING, "--set bodies.it", feature->warning);
  else
    g_assert_cmpstr(warnings, ==, "");
}

static void test_features(void)
{
  for (size_t i = 0; i < G_N_ELEMENTS(features); i++)
    assert_warns(&features[i]);
}

static void test_a_mast_in_a_mesh_file(void)
{
  GArray *mesh = add_box(NULL, POINT(-1, -0.5, -0.5), POINT(1, 0.5, 0.5));
  add_box(mesh, POINT(-0.03, -0.03, 0), POINT(0.03, 0.03, 1.9));
  g_autofree char *keys = g_strdup_printf("shape: mesh, file: '%s'", save(mesh, "mast.stl"));
  assert_warns(&(Feature){3, keys, "where it is 0.06 m across"});
}

static void test_a_gap_between_fixed_bodies(void)
{
  g_autoptr(WtReport) report = check_case(
      EMPTY_2D, SETTINGS(SHARP, "bodies.a={shape: box, size: [1, 1], position: [3, 1], dofs: locked}",
                         "bodies.b={shape: box, size: [1, 1], position: [4.01, 1], dofs: locked}"));
  assert_only_finding(report, WT_WARNING, "--set bodies.b", "a gap of 0.01 m");
}

/* At the middle of a face on a wall, a cube of 1 m that goes on through the wall is 0.5 m deep. */
static bool seals(const WtCase *setup, const double face[3])
{
  const double distance = wt_shape_distance(setup->bodies[0].shape, face);
  g_assert_true(fabs(distance) < 1e-9 || fabs(distance + 0.5) < 1e-9);
  return distance < -0.25;
}

#define SLIDER                                                                                               \
  "bodies.it={shape: box, size: [1, 1], position: [4, 0.5], dofs: {heave: locked, pitch: locked}}"
#define SPANNING "bodies.it={shape: box, size: [1, 8, 1], position: [4, 4, 2]}"

static void test_faces_that_stay_on_a_wall(void)
{
  static const struct {
    const char *tank, *body, *setting;
    bool seals;
  } cases[] = {
      {EMPTY_2D, SLIDER, NULL, true},
      {EMPTY_2D, SLIDER, "bodies.it.dofs.surge=sin(t)", true},
      {EMPTY_2D, SLIDER, "bodies.it.dofs.pitch=free", false},
      {EMPTY_2D, SLIDER, "bodies.it.dofs.heave=0.1", false},
      {EMPTY_2D, SLIDER, "numerics.scheme=refined", false},
      {EMPTY_3D, SPANNING, NULL, true},
      {EMPTY_3D, SPANNING, "bodies.it.dofs.yaw=5", false},
      {EMPTY_3D, SPANNING, "tank.boundaries.back=open", false},
      {EMPTY_3D, SPANNING, "tank.size=[8, 16, 4]", false},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(WtCase) setup = read_case(cases[i].tank, SETTINGS(SHARP, cases[i].body, cases[i].setting));
    g_assert_true(seals(setup, setup->dimensions == 2 ? POINT(0, 0, -0.5) : POINT(0, -4, 0)) ==
                  cases[i].seals);
  }
}

/* Once it may have left the wall, locking it again does not put it back. */
static void test_changes_of_dofs(void)
{
  const double *face = POINT(0, 0, -0.5);
  g_autoptr(WtCase) fixed = read_case(EMPTY_2D, SETTINGS(SHARP, SLIDER, "bodies.it.dofs.surge=locked"));
  g_autoptr(WtCase) sliding = wt_case_changed(fixed, 1, "{bodies.it.dofs.surge: free}", NULL);
  g_autoptr(WtCase) lifted = wt_case_changed(sliding, 2, "{bodies.it.dofs.heave: 0.1}", NULL);
  g_autoptr(WtCase) held = wt_case_changed(lifted, 3, "{bodies.it.dofs: locked}", NULL);
  g_autoptr(WtCase) again =
      wt_case_changed(held, 4, "{bodies.it.dofs: {heave: locked, pitch: locked}}", NULL);
  g_assert_true(seals(fixed, face) && seals(sliding, face));
  g_assert_false(seals(lifted, face) || seals(held, face) || seals(again, face));
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/narrows/features", test_features);
  g_test_add_func("/narrows/mast", test_a_mast_in_a_mesh_file);
  g_test_add_func("/narrows/fixed-bodies", test_a_gap_between_fixed_bodies);
  g_test_add_func("/narrows/faces-on-walls", test_faces_that_stay_on_a_wall);
  g_test_add_func("/narrows/changes", test_changes_of_dofs);
  return g_test_run();
}
