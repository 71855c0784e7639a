/* Symmetry sides: what they lock, what they refuse, and when a case is offered one. */
#include "case/mirrors.h"
#include "check/halving.h"
#include "support/cases.h"
#include <string.h>

#define RIGHT (1U << WT_RIGHT)
#define BACK (1U << WT_BACK)

static const char HALF[] = "tank:\n"
                           "  size: [4, 1, 2]\n"
                           "  depth: 1\n"
                           "  boundaries: {back: symmetry}\n"
                           "mesh: {cell_size: 0.0625, levels: 2}\n"
                           "bodies:\n"
                           "  - {name: it, shape: box, size: [1, 0.8, 0.4], position: [1.5, 1, 1]}\n";

static const char WHOLE[] = "tank:\n"
                            "  size: [4, 2, 2]  # a basin\n"
                            "  depth: 1\n"
                            "  absorbers: {left: 0.5, right: 0.5}\n"
                            "mesh: {cell_size: 0.0625, levels: 2}\n"
                            "bodies:\n"
                            "  - {name: it, shape: box, size: [1, 0.8, 0.4], position: [2, 1, 1]}\n"
                            "probes: [{at: [3, 1.5]}]\n";

static void test_body_is_whole_and_locked(void)
{
  g_autoptr(WtReport) report = check_case(HALF, NULL);
  g_assert_cmpint(wt_findings_count(wt_report_findings(report)), ==, 0);
  g_autofree char *text = wt_report_text(report);
  g_assert_nonnull(strstr(text, "volume 0.32 m3, mass 160 kg"));
  g_assert_nonnull(strstr(text, "draft 0.2 m"));
  g_assert_nonnull(strstr(text, "symmetry at the back locks sway, roll, yaw\n"));
  g_autoptr(WtCase) setup = wt_report_take_case(report);
  g_assert_cmpuint(setup->bodies[0].mirrors, ==, BACK);
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    g_assert_cmpint(setup->bodies[0].dofs[dof].mode, ==,
                    dof == WT_SURGE || dof == WT_HEAVE || dof == WT_PITCH ? WT_FREE : WT_LOCKED);

  g_autoptr(WtCase) beside = read_case(HALF, SETTINGS("bodies.it.position=[1.5, 0.6, 1]"));
  g_assert_cmpuint(beside->bodies[0].mirrors, ==, 0);
  g_assert_cmpint(beside->bodies[0].dofs[WT_SWAY].mode, ==, WT_FREE);
}

static void test_what_keeps_the_symmetry_is_taken(void)
{
  static const char *const settings[] = {
      "bodies.it.rotation=[20, 0, 90]",
      "bodies.it.center_of_mass=[0.2, 0, -0.1]",
      "bodies.it.dofs={sway: free, roll: 0, pitch: 3 * sin(t)}",
      "bodies.it.springs=[{anchor: [0, 1, 0], stiffness: 9}]",
      ("bodies.it.springs=[{anchor: [0, 0, 0], attach: [0, -0.4, 0], damping: 9},"
       " {anchor: [0, 2, 0], attach: [0, 0.4, 0], damping: 9}]"),
      "bodies.it.size=[1, 2, 0.4]",
      "tank.acceleration=[sin(t), 0, 1]",
      "probes=[{at: [1, 1]}, {at: [1, 2]}]",
  };
  for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
    g_autoptr(WtCase) setup = read_case(HALF, SETTINGS(settings[i]));
    g_assert_cmpuint(setup->bodies[0].mirrors, ==, BACK);
  }
}

static void test_what_breaks_the_symmetry_is_refused(void)
{
  static const char *const mistakes[][4] = {
      {"1.5, 1, 1]", "1.5, 0.9, 1]",
       "case.yaml:7:", "0.2 m from its own image; centre and align it on y = 1 m"},
      {"name: it", "name: it, rotation: [3, 0, 0]", "case.yaml:7:", "from its own image"},
      {"1.5, 1, 1]", "1.5, 1.6, 1]", "case.yaml:7:", "give only its twin"},
      {"name: it", "name: it, center_of_mass: [0, 0.1, 0]", "case.yaml:7:", "center_of_mass lies 0.1 m off"},
      {"name: it", "name: it, inertia: [[9, 2, 0], [2, 9, 0], [0, 0, 9]]", "case.yaml:7:", "principal axes"},
      {"name: it", "name: it, velocity: [0, 1, 0]", "case.yaml:7:", "make it 0 along y"},
      {"name: it", "name: it, dofs: {roll: sin(t)}", "case.yaml:7:", "roll would break the symmetry"},
      {"name: it", "name: it, springs: [{anchor: [0, 0, 0], damping: 1}]", "case.yaml:7:", "has no twin"},
      {"name: it", "name: it, springs: [{anchor: [0, 0, 0], damping: 1}, {anchor: [0, 2, 0], damping: 2}]",
       "case.yaml:7:", "has no twin"},
      {"name: it",
       "name: it, springs: [&a {anchor: [0, 0, 0], damping: 1}, *a, {anchor: [0, 2, 0], damping: 1}]",
       "case.yaml:7:", "has no twin"},
      {"depth: 1", "depth: 1\n  absorbers: {back: 0.2}", "case.yaml:4:", "lies on a symmetry side"},
      {"depth: 1", "depth: 1\n  acceleration: [0, 1, 0]", "case.yaml:4:", "acts along y"},
      {"{back:", "{top: symmetry, back:", "case.yaml:4:", "top cannot be symmetry"},
      {"symmetry}", "symmetry, left: symmetry}\nwaves: {height: 0.05, period: 1}",
       "case.yaml:4:", "the waves are made there"},
      {"bodies:", "numerics: {scheme: refined}\nbodies:", "case.yaml:4:", "needs `numerics.scheme: sharp`"},
      {"bodies:", "probes: [{at: [1, 2.1]}]\nbodies:", "case.yaml:6:", "between 0 and 2 m"},
      {"bodies:", "changes: [{time: 1, set: {bodies.it.dofs.sway: 0.1}}]\nbodies:", "case.yaml:6:",
       "sway would break the symmetry"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(mistakes); i++) {
    g_autofree char *text = replaced(HALF, mistakes[i][0], mistakes[i][1]);
    g_autoptr(WtReport) report = check_case(text, NULL);
    assert_only_finding(report, WT_ERROR, mistakes[i][2], mistakes[i][3]);
  }
}

static void test_hint_follows_the_symmetry(void)
{
  static const struct {
    const char *setting;
    unsigned sides;
  } variants[] = {
      {"title=as it is", RIGHT | BACK},
      {"bodies.it.position=[1.9, 1, 1]", BACK},
      {"bodies.it.rotation=[2, 0, 0]", RIGHT},
      {"bodies.it.rotation=[0, 0, 10]", 0},
      {"bodies.it.velocity=[1, 0, 1]", BACK},
      {"bodies.it.dofs.yaw=5", 0},
      {"bodies.it.size=[1, 0.4, 0.8]", 0}, /* it capsizes */
      {"bodies.it.springs=[{anchor: [0, 1, 0], stiffness: 9}]", BACK},
      {"tank.absorbers.right=0.6", BACK},
      {"tank.boundaries.front=slip", RIGHT},
      {"tank.acceleration=[0, sin(t), 0]", RIGHT},
      {"initial.surface=0.01 * cos(pi * x / 2) * cos(pi * y)", RIGHT | BACK},
      {"initial.surface=0.01 * cos(pi * x / 4)", BACK},
      {"initial.air=[{shape: sphere, radius: 0.1, position: [2, 0.5, 0.3]}]", RIGHT},
      {"mesh.refine.boxes=[{size: [1, 1, 1], position: [3, 1, 1]}]", BACK},
      {"changes=[{time: 1, set: {bodies.it.dofs.surge: 0.1}}]", BACK},
      {"numerics.scheme=refined", 0},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(variants); i++) {
    g_autoptr(WtReport) report = check_case(WHOLE, SETTINGS(variants[i].setting));
    g_autofree char *text = wt_report_text(report), *json = wt_report_json(report);
    g_test_message("%s", variants[i].setting);
    g_assert_false(wt_report_has_errors(report));
    g_assert_cmpuint(wt_report_possible_mirrors(report), ==, variants[i].sides);
    g_assert_cmpint(strstr(text, "the case is symmetric") != NULL, ==, variants[i].sides != 0);
    g_assert_cmpint(strstr(json, "\"possible_size\"") != NULL, ==, variants[i].sides != 0);
  }
}

static void test_halving_keeps_the_text(void)
{
  g_autofree char *quarter = wt_edit_halve(WHOLE, "case.yaml", RIGHT | BACK, NULL);
  g_assert_nonnull(strstr(quarter, "  size: [2, 1, 2]  # a basin\n"));
  g_assert_nonnull(strstr(quarter, "  absorbers: {left: 0.5}\n"));
  g_assert_true(g_str_has_suffix(quarter, strstr(WHOLE, "mesh:")));
  g_autoptr(WtCase) setup = read_case(quarter, NULL);
  g_assert_cmpuint(wt_case_mirrors(setup), ==, RIGHT | BACK);
  g_assert_cmpfloat(wt_body_share_in_tank(&setup->bodies[0]), ==, 0.25);

  g_autofree char *error = NULL;
  g_assert_null(wt_edit_halve(quarter, "case.yaml", RIGHT | BACK, &error));
  g_assert_nonnull(strstr(error, "not symmetric"));
}

/* Three root blocks cannot be halved, and the far column is the near one's image. */
static void test_halving_keeps_the_cells_and_drops_twins(void)
{
  g_autofree char *half = wt_edit_halve("tank: {size: [3, 1]}\n"
                                        "mesh: {cell_size: 0.015625}\n"
                                        "initial:\n"
                                        "  water:\n"
                                        "    - {shape: box, size: [0.5, 0.5], position: [2.75, 0.25]}\n"
                                        "    - {shape: box, size: [0.5, 0.5], position: [0.25, 0.25]}\n",
                                        "case.yaml", RIGHT, NULL);
  g_autoptr(WtCase) setup = read_case(half, NULL);
  g_assert_cmpfloat(setup->tank.size[0], ==, 1.5);
  g_assert_cmpfloat(setup->mesh.cell_size[0], ==, 0.015625);
  assert_near(wt_case_initial_level_set(setup, POINT(0.4, 0, 0.1)), -0.1, 1e-12);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/symmetry/body-is-whole-and-locked", test_body_is_whole_and_locked);
  g_test_add_func("/symmetry/what-keeps-it-is-taken", test_what_keeps_the_symmetry_is_taken);
  g_test_add_func("/symmetry/what-breaks-it-is-refused", test_what_breaks_the_symmetry_is_refused);
  g_test_add_func("/symmetry/hint-follows-it", test_hint_follows_the_symmetry);
  g_test_add_func("/symmetry/halving-keeps-the-text", test_halving_keeps_the_text);
  g_test_add_func("/symmetry/halving-keeps-the-cells", test_halving_keeps_the_cells_and_drops_twins);
  return g_test_run();
}
