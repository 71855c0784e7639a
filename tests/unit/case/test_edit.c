#include "case/case_values.h"
#include "case/edit.h"
#include "support/cases.h"
#include <string.h>

static const char BY_HAND[] = "# A buoy, café style\n"
                              "title: Buoy  # short\n"
                              "\n"
                              "tank:\n"
                              "    size: [ 8.0,  1 ]   # metres\n"
                              "    depth: 0.50\n"
                              "mesh: {cell_size: 0.015625}\n"
                              "bodies:\n"
                              "# the first\n"
                              "- name: buoy\n"
                              "  shape: box\n"
                              "  size: [0.3, 0.2]\n"
                              "  position:\n"
                              "    - 4\n"
                              "    - 0.5  # afloat\n"
                              "  dofs: locked  # for now\n"
                              "\n"
                              "probes:\n"
                              "  - {name: g1, at: [3]}\n"
                              "  - {at: [5]}  # unnamed\n"
                              "# the end";

/* The edit differs from the hand-written case only in having `new` for `old`. */
static void assert_edit(char *edited, const char *old, const char *new)
{
  g_autofree char *expected = replaced(BY_HAND, old, new);
  g_assert_cmpstr(edited, ==, expected);
  g_free(edited);
}

static void test_setting_touches_only_the_value(void)
{
  assert_edit(wt_edit_set(BY_HAND, "tank.depth", "0.4", NULL), "0.50", "0.4");
  assert_edit(wt_edit_set(BY_HAND, "tank.size", "[8.0, 2]", NULL), "1 ]", "2 ]");
  assert_edit(wt_edit_set(BY_HAND, "bodies.buoy.position", "[4, 0.6]", NULL), "0.5  #", "0.6  #");
  assert_edit(wt_edit_set(BY_HAND, "title", "\"A, b\"", NULL), "Buoy ", "A, b ");
  assert_edit(wt_edit_set(BY_HAND, "probes.probe2.at", "[6]", NULL), "[5]", "[6]");
}

static void test_new_keys_follow_their_neighbours(void)
{
  assert_edit(wt_edit_set(BY_HAND, "tank.gravity", "3", NULL), "0.50\n", "0.50\n    gravity: 3\n");
  assert_edit(wt_edit_set(BY_HAND, "mesh.levels", "2", NULL), "625}", "625, levels: 2}");
  assert_edit(wt_edit_set(BY_HAND, "time.end", "2", NULL), "625}\n", "625}\ntime:\n  end: 2\n");
  assert_edit(wt_edit_set(BY_HAND, "bodies.1.dofs.heave", "free", NULL), "dofs: locked",
              "dofs: {surge: locked, heave: free, pitch: locked}");
  assert_edit(wt_edit_add(BY_HAND, "probes", "{at: [1]}", NULL), "unnamed\n", "unnamed\n  - {at: [1]}\n");
  assert_edit(wt_edit_add(BY_HAND, "bodies", "{name: b, radius: 1}", NULL), "for now\n",
              "for now\n- name: b\n  radius: 1\n");
  assert_edit(wt_edit_duplicate(BY_HAND, "probes.g1", NULL), "unnamed\n",
              "unnamed\n  - {name: g2, at: [3]}\n");
}

static void test_removal_keeps_the_rest(void)
{
  assert_edit(wt_edit_remove(BY_HAND, "tank.depth", NULL), "    depth: 0.50\n", "");
  assert_edit(wt_edit_remove(BY_HAND, "bodies.1.name", NULL), "name: buoy\n  ", "");
  assert_edit(wt_edit_remove(BY_HAND, "mesh.cell_size", NULL), "mesh: {cell_size: 0.015625}\n", "");
  assert_edit(wt_edit_remove(BY_HAND, "probes.1", NULL), "g1, at: [3]}\n  - {", "probe2, ");
  assert_edit(wt_edit_remove(BY_HAND, "waves.height", NULL), "tank", "tank");
}

static void test_a_case_grows_from_nothing(void)
{
  g_autofree char *sized = wt_edit_set("# mine", "tank.size", "[2, 1]", NULL);
  g_autofree char *meshed = wt_edit_set(sized, "mesh.cell_size", "0.03125", NULL);
  g_autofree char *filled = wt_edit_add(meshed, "initial.water", "{shape: box, size: [1, 1]}", NULL);
  g_assert_cmpstr(filled, ==,
                  "# mine\ntank:\n  size: [2, 1]\ninitial:\n  water:\n    - {shape: box, size: [1, 1]}\n"
                  "mesh:\n  cell_size: 0.03125\n");
}

static void test_an_alias_does_not_follow_an_edit(void)
{
  const char *text = "bodies:\n  - &a {name: a, size: &s [1, 2], density: 5}\n  - {<<: *a, name: b}  # twin\n"
                     "  - {name: c, size: *s}\n";
  g_autofree char *edited = wt_edit_set(text, "bodies.a.density", "7", NULL);
  g_assert_cmpstr(edited, ==,
                  "bodies:\n  - &a {name: a, size: &s [1, 2], density: 7}\n"
                  "  - {<<: *a, name: b, density: 5}  # twin\n  - {name: c, size: *s}\n");
}

static void test_changes_follow_their_body(void)
{
  const WtChange changes[] = {{0.1 + 0.2, "{bodies.buoy.density: 400}"},
                              {1, "{tank.gravity: 5, bodies.buoy.dofs: free}"}};
  g_autofree char *recorded = wt_edit_set_changes(BY_HAND, changes, 2, NULL);
  g_autoptr(WtCase) setup = read_case(recorded, NULL);
  g_assert_cmpfloat(setup->changes[0].time, ==, changes[0].time);
  g_autofree char *again = wt_edit_set_changes(recorded, setup->changes, 2, NULL);
  g_assert_cmpstr(again, ==, recorded);
  assert_edit(wt_edit_set_changes(recorded, NULL, 0, NULL), "tank", "tank");

  g_autofree char *renamed = wt_edit_rename(recorded, "bodies.1", "my: raft", NULL);
  g_autoptr(WtCase) raft = read_case(renamed, NULL);
  g_assert_cmpstr(raft->changes[0].set, ==, "{\"bodies.my: raft.density\": 400}");
  g_autofree char *removed = wt_edit_remove(renamed, "bodies.1", NULL);
  g_autoptr(WtCase) empty = read_case(removed, NULL);
  g_assert_cmpint(empty->change_count, ==, 1);
  g_assert_cmpstr(empty->changes[0].set, ==, "{tank.gravity: 5}");
}

static void test_a_refusal_gives_its_reason(void)
{
  const char *const attempts[][4] = {{"tank: [", "tank.depth", "1", "not valid YAML"},
                                     {BY_HAND, "tank.dept", "1", "did you mean `depth`"},
                                     {BY_HAND, "bodies.7.density", "1", "has no item"},
                                     {BY_HAND, "tank.size", "[1,", "not valid YAML"},
                                     {"bodies: 3", "bodies.1.density", "1", "no list"}};
  for (size_t i = 0; i < G_N_ELEMENTS(attempts); i++) {
    g_autofree char *error = NULL;
    g_assert_null(wt_edit_set(attempts[i][0], attempts[i][1], attempts[i][2], &error));
    g_assert_nonnull(strstr(error, attempts[i][3]));
  }
  g_assert_null(wt_edit_rename(BY_HAND, "probes.2", "g1", NULL));
}

static void assert_value(const WtCaseValues *case_values, const char *path, const char *expected)
{
  g_autofree char *value = wt_case_values_text(case_values, path);
  g_assert_cmpstr(value, ==, expected);
}

static void test_forms_see_values_as_typed(void)
{
  g_autoptr(WtCaseValues) case_values = wt_case_values_new(BY_HAND);
  assert_value(case_values, "tank.depth", "0.50");
  assert_value(case_values, "tank.gravity", "9.81");
  assert_value(case_values, "bodies.buoy.position", "[4, 0.5]");
  assert_value(case_values, "bodies.1.dofs.heave", "locked");
  assert_value(case_values, "probes.2.name", "probe2");
  assert_value(case_values, "waves.height", NULL);
  g_autoptr(GPtrArray) keys = wt_case_values_keys(case_values, "bodies.1");
  g_assert_true(g_ptr_array_find(keys, wt_case_values_key(case_values, "bodies.1.size"), NULL));
  g_assert_false(g_ptr_array_find(keys, wt_case_values_key(case_values, "bodies.1.radius"), NULL));

  const char *const typings[][3] = {{"tank.size", " 8 1", "[8, 1]"},
                                    {"tank.size", "[8, 1", "\"[8, 1\""},
                                    {"mesh.cell_size", "0,5", "\"0,5\""},
                                    {"bodies.1.points", "[0, 0], [1, 2]", "[[0, 0], [1, 2]]"},
                                    {"title", "null", "\"null\""}};
  for (size_t i = 0; i < G_N_ELEMENTS(typings); i++) {
    g_autofree char *yaml = wt_yaml_typed(wt_case_values_key(case_values, typings[i][0]), typings[i][1]);
    g_assert_cmpstr(yaml, ==, typings[i][2]);
  }
}

static void test_findings_name_their_field(void)
{
  const char *const faults[][3] = {{"bodies.1.size", "[0.3, wide]", "bodies.1.size"},
                                   {"bodies.1.shape", "cylinder", "bodies.1.radius"},
                                   {"probes.2.at", "[50]", "probes.2.at"},
                                   {"waves.height", "0.05", "waves.period"}};
  for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
    g_autofree char *text = wt_edit_set(BY_HAND, faults[i][0], faults[i][1], NULL);
    g_autoptr(WtReport) report = check_case(text, NULL);
    bool found = false;
    for (int n = 0; n < wt_findings_count(wt_report_findings(report)); n++)
      found |= g_str_equal(wt_findings_get(wt_report_findings(report), n)->path, faults[i][2]);
    g_assert_true(found);
    g_autoptr(WtCase) draft = wt_report_take_partial_case(report);
    g_assert_cmpint(draft->probe_count, ==, 2);
  }
}

static const char *const STYLES[] = {
    BY_HAND,
    "",
    "{tank: {size: [8, 1], depth: 0.5,},  # flow\n mesh: {cell_size: 0.1}, bodies: [\n  {name: a},\n  {name: "
    "b}\n ]}",
    "---\r\ndescription: |\r\n  two\r\n  lines\r\n\r\nTank:\r\n  Depth:   # later\r\nwaves:\r\nbodies: []  # "
    "none\r\n",
    "bodies:\n  - &a\n    name: a\n    size: &s [1, 2]\n    dofs: &d\n      surge: locked\n  -   # twin\n    "
    "<<: *a\n"
    "    name: b\n  - {size: *s, dofs: *d, parts: [{radius: 1}]}\nprobes: ~\n...\n",
};
static const char *const PATHS[] = {"title",
                                    "description",
                                    "tank.size",
                                    "tank.depth",
                                    "tank.absorbers.right",
                                    "waves.height",
                                    "bodies.1.size",
                                    "bodies.1.position",
                                    "bodies.2.size",
                                    "bodies.2.dofs.surge",
                                    "bodies.1.dofs.heave",
                                    "bodies.3.friction",
                                    "probes.1.at",
                                    "mesh.refine.vorticity"};
static const char *const VALUES[] = {"1.5",          "[1, 2]",   "[3, 4, 5]", "free",
                                     "\"a: b, #c\"", "\"ü\\n\"", "-2",        "[[1, 2]]"};
static const char *const LISTS[] = {"bodies", "probes", "initial.water", "bodies.1.parts"};

#define PICK(random, choices) (choices)[g_rand_int_range(random, 0, G_N_ELEMENTS(choices))]

static int count_comments(const char *text)
{
  int count = 0;
  for (const char *c = text; *c; c++)
    count += c[0] == '#' && c[1] == ' ';
  return count;
}

static char *set_at_random(GRand *random, const char *text)
{
  const char *path = PICK(random, PATHS), *value = PICK(random, VALUES);
  g_autofree char *error = NULL;
  char *edited = wt_edit_set(text, path, value, &error);
  if (!edited) {
    g_assert_nonnull(strstr(error, "has no item"));
    return g_strdup(text);
  }
  g_autoptr(WtCaseValues) before = wt_case_values_new(text), after = wt_case_values_new(edited);
  for (size_t i = 0; i < G_N_ELEMENTS(PATHS); i++) {
    g_autofree char *old = wt_case_values_text(before, PATHS[i]), *new = wt_case_values_text(after, PATHS[i]);
    g_autofree char *yaml = wt_case_values_yaml(after, PATHS[i]);
    if (PATHS[i] == path)
      g_assert_cmpstr(yaml, ==, value);
    else
      g_assert_cmpstr(new, ==, old);
  }
  return edited;
}

static char *edit_at_random(GRand *random, const char *text)
{
  g_autoptr(WtCaseValues) case_values = wt_case_values_new(text);
  const char *list = PICK(random, LISTS);
  const int count = wt_case_values_count(case_values, list), choice = g_rand_int_range(random, 0, 8);
  g_autofree char *item = g_strdup_printf("%s.%d", list, g_rand_int_range(random, 1, MAX(count, 1) + 1));
  if (choice == 0)
    return wt_edit_remove(text, PICK(random, PATHS), NULL);
  if (choice == 1)
    return wt_edit_remove(text, item, NULL);
  if (choice == 2 && count > 0)
    return wt_edit_duplicate(text, item, NULL);
  if (choice != 3 || (g_str_has_prefix(list, "bodies.") && !wt_case_values_has(case_values, "bodies.1")))
    return set_at_random(random, text);
  char *added = wt_edit_add(text, list, "{size: [1, 1], parts: [{radius: 2}]}", NULL);
  g_assert_cmpint(count_comments(added), ==, count_comments(text));
  return added;
}

/* Every edit can be made in every style, sets what it should, and leaves the other values alone. */
static void test_random_edits_keep_other_values(void)
{
  for (guint32 seed = 0; seed < 100; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autofree char *text = g_strdup(STYLES[seed % G_N_ELEMENTS(STYLES)]);
    for (int n = 0; n < 25; n++) {
      g_autofree char *before = text;
      text = edit_at_random(random, before);
      if (!text)
        g_error("seed %u, edit %d failed on:\n%s", seed, n, before);
    }
  }
}

static void test_an_addition_and_its_removal_restore_every_byte(void)
{
  g_autoptr(WtCaseValues) case_values = wt_case_values_new(BY_HAND);
  for (size_t i = 0; i < G_N_ELEMENTS(PATHS); i++) {
    g_autofree char *added = wt_edit_set(BY_HAND, PATHS[i], "[1, 2]", NULL);
    if (added && !wt_case_values_has(case_values, PATHS[i]) && !strstr(PATHS[i], "dofs"))
      assert_edit(wt_edit_remove(added, PATHS[i], NULL), "tank", "tank");
  }
  for (size_t i = 0; i < G_N_ELEMENTS(LISTS); i++) {
    g_autofree char *added = wt_edit_add(BY_HAND, LISTS[i], "{shape: box}", NULL);
    g_autofree char *last =
        g_strdup_printf("%s.%d", LISTS[i], wt_case_values_count(case_values, LISTS[i]) + 1);
    assert_edit(wt_edit_remove(added, last, NULL), "tank", "tank");
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/edit/setting-touches-only-the-value", test_setting_touches_only_the_value);
  g_test_add_func("/edit/new-keys-follow-their-neighbours", test_new_keys_follow_their_neighbours);
  g_test_add_func("/edit/removal-keeps-the-rest", test_removal_keeps_the_rest);
  g_test_add_func("/edit/a-case-grows-from-nothing", test_a_case_grows_from_nothing);
  g_test_add_func("/edit/an-alias-does-not-follow-an-edit", test_an_alias_does_not_follow_an_edit);
  g_test_add_func("/edit/changes-follow-their-body", test_changes_follow_their_body);
  g_test_add_func("/edit/a-refusal-gives-its-reason", test_a_refusal_gives_its_reason);
  g_test_add_func("/edit/forms-see-values-as-typed", test_forms_see_values_as_typed);
  g_test_add_func("/edit/findings-name-their-field", test_findings_name_their_field);
  g_test_add_func("/edit/random-edits-keep-other-values", test_random_edits_keep_other_values);
  g_test_add_func("/edit/an-addition-and-its-removal-restore-every-byte",
                  test_an_addition_and_its_removal_restore_every_byte);
  return g_test_run();
}
