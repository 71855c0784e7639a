/* One mistake in a small case gives one message, on the right line and with the cause or the cure. */
#include "case/case_limits.h"
#include "support/cases.h"

typedef struct {
  const char *right, *wrong;
  int line;
  const char *words;
} Mistake;

#define TIME "time: {end: 0.1}"
#define DEPTH "depth: 0.5"
#define ROUND "shape: cylinder, radius: 0.2"
#define DENSE "density: 500"
#define WAVES "waves: {height: 0.07, period: 0.8"
#define SECOND_BODY "density: 500}\n  - {"

static const Mistake spelling[] = {
    {"density", "densty", 5, "did you mean `density`"},
    {"tank:", "tnak:", 1, "did you mean `tank`"},
    {"cylinder", "cilinder", 5, "did you mean `cylinder`"},
    {DENSE, "dofs: {heave: lockd}", 5, "did you mean `locked`"},
    {DENSE, "dofs: fixed", 5, "free or locked"},
    {TIME, "time: {end: 1, levels: 2}", 3, "belongs in `mesh`"},
    {TIME, "time: {end:1}", 3, "colon and a space"},
    {TIME, "time: {end: 0.1, End: 2}", 3, "time.end is given twice"},
    {TIME, "title: Waves, again: a test", 3, "in quotes"},
    {TIME, "time:\n\tend: 1", 4, "tab"},
    {TIME, "time:\n  end: 1\n\tstep: auto", 5, "tab"},
    {TIME, "time:\n  end:\n", 4, "has no value"},
    {TIME, "title:\u00A0a\ntime: {}", 3, "no-break space"},
    {"tank:", "title:\u00A0a\ntank:", 2, "no-break space"},
    {"tank:", "```yaml\ntank:", 1, "Markdown"},
    {TIME, "time: 5", 3, "`key: value`"},
    {TIME, "time: {end: 1", 4, "close each"},
    {TIME, "---\ntitle: two", 4, "second document"},
    {TIME, "time: !include time.yaml", 3, "tags"},
    {TIME, "time: &loop {end: *loop}", 3, "alias"},
    {TIME, "title: a\x01", 3, "control character"},
    {"  - {name", "  {name", 5, "must be a list"},
    {"mesh: {cell_size: 0.015625}\n", "", 1, "mesh.cell_size is missing"},
    {NULL},
};

static const Mistake numbers[] = {
    {"mesh: {cell_size: 0.015625}", "mesh:\n  cell_size: 0,03125", 3, "`0,03125`"},
    {"0.015625", "0,015625", 2, "`0,015625`"},
    {"[1, 0.5]", "[1, 0,5]", 5, "`0,5`"},
    {"[2, 1]", "[2,5, 1]", 1, "`2,5`"},
    {TIME, "probes: [{at: [1,05]}]", 3, "`1,05`"},
    {TIME, "probes: [{at: [1,5]}]", 3, "`1,5`"},
    {TIME, "initial: {surface: 0,02 * cos(x)}", 3, "`0,02 * cos(x)`"},
    {TIME, "initial:\n  surface: min(x, 0,1)", 4, "decimal comma"},
    {DENSE, "density: 1,025", 5, "thousands"},
    {DEPTH, "depth: 50 cm", 1, "`50 cm`, a number with a unit after it; write the number alone in m"},
    {DENSE, "dofs: {heave: -1 m/s}", 5, "without units"},
    {DENSE, "density: .nan", 5, "density"},
    {DENSE, "density: 1e999", 5, "not a number"},
    {DENSE, "density: 0x1F4", 5, "density"},
    {"radius: 0.2", "radius: -0.2", 5, "bodies.buoy.radius is -0.2"},
    {"0.015625}", "0.015625, levels: 2.5}", 2, "whole number"},
    {TIME, "format: 2", 3, "knows only 1"},
    {"[1, 0.5]", "[1, 0.5, 0.5]", 5, "[x, z] in 2D"},
    {"[2, 1]", "[2]", 1, "[length, height]"},
    {TIME, "initial: {surface: 0.1 * cos(t)}", 3, "x, y, pi"},
    {TIME, "initial: {surface: x = 1}", 3, "right-hand side"},
    {TIME, "initial: {surface: sqrt(x - 1)}", 3, "no finite value"},
    {DENSE, "dofs: {heave: 1 / t}", 5, "no finite value at t = 0"},
    {NULL},
};

static const Mistake tank[] = {
    {DEPTH, DEPTH ", acceleration: 1", 1, "must be a list"},
    {DEPTH, DEPTH ", acceleration: [1, [0]]", 1, "must be a list"},
    {DEPTH, DEPTH ", acceleration: [min(t, 1), 0]", 1, "in quotes"},
    {DEPTH, DEPTH ", acceleration: [sin(x), 0]", 1, "no formula"},
    {DEPTH, DEPTH ", acceleration: [0, 1 / t]", 1, "no finite value at t = 0"},
    {DEPTH, "depth: 5", 1, "tank.depth"},
    {"0.015625", "0.0000001", 2, "mesh.cell_size"},
    {"0.015625}", "0.0005, levels: 1}", 2, "this job has 1 GB"},
    {"0.015625}", "0.015625, refine: {boxes: [{size: [1, 1], position: [3, 0]}]}}", 2, "outside the tank"},
    {DEPTH, DEPTH ", boundaries: {left: periodic}", 1, "make right periodic too"},
    {DEPTH, DEPTH ", boundaries: {top: periodic}", 1, "cannot be periodic"},
    {DEPTH, DEPTH ", absorbers: {left: 1.2, right: 1}", 1, "overlaps"},
    {DEPTH, "depth: 1, absorbers: {right: 1}", 1, "still water"},
    {DEPTH "}", "depth: 0}\n" WAVES "}", 2, "still water"},
    {DEPTH "}", "depth: 0.98}\n" WAVES "}", 2, "tank's top"},
    {DEPTH "}", DEPTH ", absorbers: {right: 1.5}}\n" WAVES "}", 2, "overlaps"},
    {DEPTH "}", DEPTH ", absorbers: {left: 0.5}}\n" WAVES "}", 1, "overlaps"},
    {DEPTH "}", DEPTH ", boundaries: {left: open}}\n" WAVES ", generation: inlet}", 2, "wall at the left"},
    {TIME, WAVES ", generation: inlet}", 3, "top: open"},
    {TIME, "waves: {height: 0.4, period: 0.6, zone_length: 0.5}", 3, "break"},
    {TIME, "waves: {height: 0.04}", 3, "waves.period is missing"},
    {TIME, "initial: {water: [{shape: box, size: [1, 1], position: [5, 5]}]}", 3, "outside the tank"},
    {NULL},
};

static const Mistake bodies[] = {
    {"[1, 0.5]", "[10, 0.5]", 5, "bodies.buoy.position is outside the tank"},
    {"[1, 0.5]", "[1, 0.15]", 5, "0.05 m through the bottom"},
    {DENSE, SECOND_BODY ROUND ", position: [1, 0.5]", 6, "inside the body `buoy`"},
    {DENSE, SECOND_BODY ROUND ", position: [1.3, 0.5]", 6, "0.1 m inside the body `buoy`"},
    {DENSE, SECOND_BODY "shape: box, size: [0.9, 0.9], position: [1, 0.5]", 6, "encloses the body `buoy`"},
    {DENSE, SECOND_BODY "name: buoy, " ROUND ", position: [1.5, 0.5]", 6, "used twice"},
    {DENSE, "springs: [{stiffness: 50}]", 5, "anchor is missing"},
    {DENSE, "springs: [{anchor: [1, 0], damping: -1}]", 5, "at least 0"},
    {DENSE, "springs: [{anchor: [1, 0], damping: 1, slack: maybe}]", 5, "false or true"},
    {DENSE, "springs: [{anchor: [1, 0.5], stiffness: 1, length: 1}]", 5, "no direction"},
    {DENSE, DENSE ", mass: 3", 5, "keep one"},
    {DENSE, "inertia: -1", 5, "greater than 0"},
    {DENSE, "dofs: {yaw: free}", 5, "2D"},
    {DENSE, "size: [1, 1]", 5, "no measure of the shape `cylinder`"},
    {", radius: 0.2", "", 5, "bodies.buoy.radius is missing"},
    {ROUND, "shape: polygon, points: [[0, 0], [0.2, 0.2], [0.2, 0], [0, 0.3]]", 5, "cross themselves"},
    {ROUND, "shape: polygon, points: [[0, 0], [0.1, 0.1], [0.2, 0.2]]", 5, "no area"},
    {ROUND, "shape: difference, parts: [{" ROUND "}, {shape: box, size: [1, 1]}]", 5, "no volume"},
    {ROUND, "shape: union, parts: []", 5, "empty"},
    {TIME, "probes: [{name: far, at: [2.5]}]", 3, "probes.far.at is outside the tank"},
    {TIME, "probes: [{name: p, at: [1]}, {name: p, at: [1]}]", 3, "used twice"},
    {TIME, "probes: [{name: cells, at: [1]}]", 3, "second column `cells`"},
    {TIME, "probes: [{name: buoy, type: velocity, at: [1, 1]}]", 3, "second column `buoy.u`"},
    {"name: buoy", "name: \"a\\nb\"", 5, "one line"},
    {NULL},
};

#define LOW_WAVES "waves: {height: 0.02, period: 0.7}"

static const Mistake doubts[] = {
    {"radius: 0.2", "radius: 0.03", 5, "3.8 cells across"},
    {TIME, LOW_WAVES "\nnumerics: {scheme: refined}", 2, "1.3 cells per wave height; for 4, make it 0.005 m"},
    {TIME, "waves: {height: 0.005, period: 0.5}", 2,
     "25 cells per wavelength; for 30, make it 0.013 m along x"},
    {TIME, "waves: {theory: linear, height: 0.064, period: 0.71}", 3, "use stokes5"},
    {TIME, "waves: {theory: stokes2, height: 0.08, period: 0.7}", 3, "higher orders matter; use stokes5"},
    {TIME, "waves: {height: 0.1, period: 0.7, zone_length: 0.7}", 3, "breaking height"},
    {DEPTH "}", DEPTH ", absorbers: {right: 0.3}}\nwaves: {theory: stokes2, height: 0.063, period: 0.71}", 1,
     "too short"},
    {TIME, WAVES ", zone_length: 0.3}", 3, "too short"},
    {TIME, WAVES "}", 5, "zone that makes the waves"},
    {TIME, "time: {step: 0.05}", 3, "at most 0.0319 s"},
    {TIME, "time: {step: 0.025}\nnumerics: {scheme: refined}", 3, "at most 0.02 s"},
    {"0.015625", "0.03125", 2, "lower mesh.levels"},
    {DENSE, "length: 3", 5, "no effect in 2D"},
    {DENSE, "velocity: [1, 0], dofs: {surge: locked}", 5, "no effect on surge"},
    {NULL},
};

static void try_mistakes(const Mistake *mistakes, WtSeverity severity)
{
  for (const Mistake *mistake = mistakes; mistake->right; mistake++) {
    g_autofree char *text = replaced(SMALL_CASE, mistake->right, mistake->wrong);
    g_autofree char *place = g_strdup_printf("case.yaml:%d:", mistake->line);
    g_autoptr(WtReport) report = check_case(text, NULL);
    g_autoptr(WtCase) setup = wt_report_take_case(report);
    assert_only_finding(report, severity, place, mistake->words);
    g_assert_true((setup == NULL) == (severity == WT_ERROR));
  }
}

static void test_errors(const void *mistakes)
{
  try_mistakes(mistakes, WT_ERROR);
}

static void test_warnings(void)
{
  g_autoptr(WtReport) clean = check_case(SMALL_CASE, NULL);
  g_assert_cmpint(wt_findings_count(wt_report_findings(clean)), ==, 0);
  try_mistakes(doubts, WT_WARNING);
  g_autoptr(WtReport) shallow = check_case("tank: {size: [16, 0.64], depth: 0.3}\nmesh: {cell_size: "
                                           "0.01}\nwaves: {theory: stokes2, height: 0.1, period: 3}\n",
                                           NULL);
  assert_only_finding(shallow, WT_WARNING, "case.yaml:3:", "Ursell");
}

static void test_sharp_waves_need_cells_only_to_their_length(void)
{
  g_autoptr(WtReport) low = check_case(SMALL_CASE LOW_WAVES, NULL);
  g_assert_cmpint(wt_findings_count(wt_report_findings(low)), ==, 0);
  g_autoptr(WtReport) tall_cells = check_case(
      "tank: {size: [2, 1], depth: 0.5}\nmesh: {cell_size: [0.015625, 0.0625], levels: 1}\n" LOW_WAVES, NULL);
  assert_only_finding(tall_cells, WT_WARNING, "case.yaml:2:", "m along z");
}

static void test_all_errors_come_in_one_go(void)
{
  g_autoptr(WtReport) report = check_case("tank: {size: [2, 1], depth: 5}\n"
                                          "mesh: {cell_size: 0.01, level: 2}\n"
                                          "bodies: [{shape: cylinder, radius: 0.1, position: [3, 1]}]\n"
                                          "time: {end: -1}\n"
                                          "probes: [{at: [7]}]\n",
                                          NULL);
  const int columns[] = {29, 25, 51, 13, 15};
  const WtFindings *findings = wt_report_findings(report);
  g_assert_cmpint(wt_findings_count(findings), ==, 5);
  for (int i = 0; i < 5; i++) {
    g_assert_cmpint(wt_findings_get(findings, i)->line, ==, i + 1);
    g_assert_cmpint(wt_findings_get(findings, i)->column, ==, columns[i]);
  }
}

static void test_near_misses_are_allowed(void)
{
  const char *const *const allowed[] = {
      SETTINGS("bodies.buoy.position=[0.2, 0.2]"),
      SETTINGS("bodies.buoy.position=[0, 0]", "bodies.buoy.dofs=locked"),
      SETTINGS("bodies.next={" ROUND ", position: [1.4, 0.5]}"),
      SETTINGS("bodies.next={" ROUND ", position: [1.2, 0.5], dofs: locked}", "bodies.buoy.dofs=locked"),
      SETTINGS("bodies.ring={shape: difference, position: [1, 0.5], parts: [{shape: cylinder, radius: 0.4},"
               " {shape: cylinder, radius: 0.3}]}"),
      SETTINGS("probes=[{at: [0]}, {at: 2}, {name: buoy, type: pressure, at: [2,1]}]"),
      SETTINGS("bodies=", "tank.size=[2,2,1]", "mesh.cell_size=0.05",
               "tank.absorbers={left: 1, right: 1, front: 1.5}"),
      SETTINGS("waves={height: 0.01, period: 0.5, current: 0}", "bodies.buoy.springs=[]"),
  };
  for (size_t i = 0; i < G_N_ELEMENTS(allowed); i++)
    wt_case_free(read_case(SMALL_CASE, allowed[i]));
}

/* `start`, then `piece` many times with <this> and <last> numbered, then `end`. The one error must name
 * `limit`. */
static void assert_past_limit(int limit, const char *start, const char *piece, int count, const char *end)
{
  g_autoptr(GString) text = g_string_new(start);
  for (int i = 0; i < count; i++) {
    g_autofree char *number = g_strdup_printf("%d", i + 1), *before = g_strdup_printf("%d", i);
    g_autoptr(GString) numbered = g_string_new(piece);
    g_string_replace(numbered, "<this>", number, 0);
    g_string_replace(numbered, "<last>", before, 0);
    g_string_append(text, numbered->str);
  }
  g_string_append(text, end);
  g_autoptr(WtReport) report = check_case(text->str, NULL);
  g_autofree char *errors = wt_report_errors(report), *pattern = g_strdup_printf("limits? of %d\\b", limit);
  assert_only_finding(report, WT_ERROR, "case.yaml:", "limit");
  g_assert_cmpstr(g_regex_match_simple(pattern, errors, 0, 0) ? pattern : errors, ==, pattern);
}

static void test_limits(void)
{
  assert_past_limit(WT_MAX_FILE_BYTES >> 20, SMALL_CASE, "# padding padding padding padding\n",
                    WT_MAX_FILE_BYTES / 32, "");
  assert_past_limit(WT_MAX_NESTING, "title: ", "[", 500000, "");
  assert_past_limit(WT_MAX_VALUES, "a0: &a0 [x, x]\n", "a<this>: &a<this> [*a<last>, *a<last>, *a<last>]\n",
                    25, "");
  assert_past_limit(WT_MAX_SECTION_KEYS, "", "k<this>: 1\n", 50000, "");
  assert_past_limit(WT_MAX_BODIES, EMPTY_2D "bodies:\n", "- {shape: cylinder, radius: 1}\n",
                    WT_MAX_BODIES + 1, "");
  assert_past_limit(WT_MAX_PROBES, EMPTY_2D "probes:\n", "- {at: [1]}\n", WT_MAX_PROBES + 1, "");
  assert_past_limit(WT_MAX_POINTS, EMPTY_2D "bodies: [{shape: polygon, points: [", "[<this>, 0], ",
                    WT_MAX_POINTS + 1, "]}]");
  assert_past_limit(WT_MAX_PARTS, EMPTY_2D "bodies: [{shape: union, parts: [",
                    "{shape: union, parts: [{" ROUND "}, {" ROUND "}]}, ", WT_MAX_PARTS, "]}]");
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/mistakes/spelling", spelling, test_errors);
  g_test_add_data_func("/mistakes/numbers", numbers, test_errors);
  g_test_add_data_func("/mistakes/tank", tank, test_errors);
  g_test_add_data_func("/mistakes/bodies-and-probes", bodies, test_errors);
  g_test_add_func("/mistakes/warnings", test_warnings);
  g_test_add_func("/mistakes/sharp-waves", test_sharp_waves_need_cells_only_to_their_length);
  g_test_add_func("/mistakes/in-one-go", test_all_errors_come_in_one_go);
  g_test_add_func("/mistakes/near-misses", test_near_misses_are_allowed);
  g_test_add_func("/mistakes/limits", test_limits);
  return g_test_run();
}
