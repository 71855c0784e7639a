#include "support/cases.h"

static void test_values_are_replaced_and_sections_made(void)
{
  g_autoptr(WtCase) setup =
      read_case(SMALL_CASE, SETTINGS("time={step: 0.001}", "fluids.water.density=998", "Mesh.Levels = 2",
                                     "bodies.buoy.position=[0.5, 0.6]", "mesh.levels=1"));
  g_assert_true(setup->time.step == 0.001 && setup->time.end == 10);
  g_assert_true(setup->fluids.water.density == 998 && setup->fluids.water.viscosity == 1e-3);
  g_assert_cmpint(setup->mesh.levels, ==, 1);
  g_assert_cmpfloat(setup->bodies[0].pose.position[2], ==, 0.6);
}

static void test_only_the_result_is_checked(void)
{
  g_autofree char *broken = replaced(SMALL_CASE, "depth: 0.5", "depth: 5");
  g_autoptr(WtCase) setup = read_case(broken, SETTINGS("tank.depth=deep", "tank.depth=0.6"));
  g_assert_cmpfloat(setup->tank.depth, ==, 0.6);
}

static void test_items_are_added_replaced_and_removed(void)
{
  g_autoptr(WtCase) setup = read_case(
      SMALL_CASE
      "probes: [{name: g, at: [0.1]}, {name: g.2, at: [0.2]}, {at: [0.3]}, {name: gone, at: [1]}]\n",
      SETTINGS("probes.g.2.at=[1.2]", "probes.3.at=[1.3]", "probes.gone=", "probes.new={at: [1.4]}",
               "probes.g={at: [1.1]}", "bodies.buoy.density=", "bodies.buoy.mass=3"));
  const char *const names[] = {"g", "g.2", "probe3", "new"};
  g_assert_cmpint(setup->probe_count, ==, 4);
  for (int i = 0; i < 4; i++) {
    g_assert_cmpstr(setup->probes[i].name, ==, names[i]);
    assert_near(setup->probes[i].at[0], 1.1 + 0.1 * i, 1e-15);
  }
  g_assert_cmpfloat(setup->bodies[0].mass, ==, 3);
}

static void test_freeing_one_dof_leaves_the_others_locked(void)
{
  g_autoptr(WtCase) setup =
      read_case(SMALL_CASE, SETTINGS("bodies.buoy.dofs=locked", "bodies.buoy.dofs.heave=free"));
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    g_assert_cmpint(setup->bodies[0].dofs[dof].mode, ==, dof == WT_HEAVE ? WT_FREE : WT_LOCKED);
}

static void test_text_reads_back_as_the_same_case(void)
{
  g_autoptr(WtCase) plain = read_case("# a note\n" SMALL_CASE, NULL);
  g_assert_cmpstr(wt_case_text(plain), ==, "# a note\n" SMALL_CASE);

  g_autoptr(WtCase) set = read_case(SMALL_CASE "description: |\n  two: lines\n  of \"text\"\n",
                                    SETTINGS("title='null'", "bodies.buoy.dofs.heave=min(t, 0.25)",
                                             "bodies.buoy.name=\u6CE2 #1", "time.end=0.1234567890123"));
  g_autoptr(WtCase) again = read_case(wt_case_text(set), NULL);
  g_assert_cmpstr(again->title, ==, "null");
  g_assert_cmpstr(again->description, ==, "two: lines\nof \"text\"\n");
  g_assert_cmpstr(again->bodies[0].name, ==, set->bodies[0].name);
  g_assert_cmpfloat(again->time.end, ==, 0.1234567890123);
  g_assert_cmpfloat(wt_expression_value(again->bodies[0].dofs[WT_HEAVE].velocity, 0, 0, 1), ==, 0.25);
}

static void test_errors_name_the_setting(void)
{
  static const char *const mistakes[][2] = {
      {"mesh.levels=99", "at most 12"},
      {"mesh.level=2", "did you mean `levels`"},
      {"bodies.bouy.density=400", "did you mean `buoy`"},
      {"probes.g1.at=[1]", "no item `g1`"},
      {"tank.size.x=3", "whole value"},
      {"tank.depth=0,4", "`0,4`"},
      {"tank.depth=3", "only 1 m high"},
      {"tank.size=[2, 1", "not valid YAML"},
      {"waves.seed=0.5", "whole number"},
      {"time.end", "KEY=VALUE"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(mistakes); i++) {
    g_autoptr(WtReport) report =
        check_case(SMALL_CASE "waves: {height: 0.01, period: 0.5}\n", SETTINGS(mistakes[i][0]));
    g_autofree char *place = g_strdup_printf("--set %s: ", mistakes[i][0]);
    assert_only_finding(report, WT_ERROR, place, mistakes[i][1]);
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/settings/values", test_values_are_replaced_and_sections_made);
  g_test_add_func("/settings/checked-last", test_only_the_result_is_checked);
  g_test_add_func("/settings/items", test_items_are_added_replaced_and_removed);
  g_test_add_func("/settings/one-dof", test_freeing_one_dof_leaves_the_others_locked);
  g_test_add_func("/settings/round-trip", test_text_reads_back_as_the_same_case);
  g_test_add_func("/settings/errors", test_errors_name_the_setting);
  return g_test_run();
}
