#include "check/case_sequence.h"
#include "check/change.h"
#include "support/cases.h"
#include "waves/chart.h"
#include <string.h>

#define FLUME                                                                                                \
  "tank: {size: [8, 1], depth: 0.5}\n"                                                                       \
  "mesh: {cell_size: 0.0078125}\n"                                                                           \
  "waves: {height: 0.04, period: 1.2}\n"                                                                     \
  "bodies: [{shape: box, size: [0.4, 0.2], position: [4, 0.5], mass: 40},\n"                                 \
  "         {shape: box, size: [0.4, 0.4], position: [6, 0.1], dofs: locked}]\n"

static void test_a_change_alters_only_what_it_names(void)
{
  g_autoptr(WtCase) start = read_case(FLUME, NULL);
  g_autofree char *change =
      wt_change_text("bodies.body1.density", "250", "waves.period", "1", "probes.g", "{at: [3]}", NULL);
  g_autoptr(WtCase) next = wt_case_changed(start, 1, change, NULL);
  assert_within(next->bodies[0].mass, 250 * 0.4 * 0.2, 1e-12);
  g_assert_true(next->bodies[0].shape == start->bodies[0].shape);
  g_assert_cmpfloat(next->waves.zone_length, ==, start->waves.zone_length);
  g_assert_cmpstr(next->probes[0].name, ==, "g");
  g_assert_cmpfloat(start->bodies[0].mass, ==, 40);

  g_autoptr(WtCase) last = wt_case_changed(next, 2, "{bodies.body1: null}", NULL);
  g_assert_cmpint(last->body_count, ==, 1);
  g_assert_cmpstr(last->bodies[0].name, ==, "body2");
}

static void test_springs_and_acceleration(void)
{
  g_autoptr(WtCase) start = read_case(
      FLUME,
      SETTINGS("tank.acceleration=[2 * t, 0]", "bodies.body1.rotation=90",
               "bodies.body1.springs=[{anchor: [3.7, 0], attach: [0.1, 0], damping: 5, slack: true}]"));
  g_autoptr(WtCase) next =
      wt_case_changed(start, 1, "{bodies.body1.springs.1.stiffness: 70, tank.acceleration: [0, -1]}", NULL);
  const WtSpring *spring = next->bodies[0].springs;
  assert_within(spring->length, hypot(0.3, 0.4), 1e-12);
  g_assert_true(spring->slack && spring->stiffness == 70 && spring->damping == 5);
  g_assert_false(wt_change_is_live(start, "bodies.body1.springs.1.anchor"));
  g_assert_false(wt_change_is_live(start, "bodies.body1.springs"));
  double acceleration[3];
  wt_case_acceleration(start, 3, acceleration);
  g_assert_true(acceleration[0] == 6 && acceleration[1] == 0 && acceleration[2] == 0);
  wt_case_acceleration(next, 3, acceleration);
  g_assert_true(acceleration[0] == 0 && acceleration[1] == 0 && acceleration[2] == -1);
}

static void test_faulty_changes_are_reported_on_their_line(void)
{
  const char *const faults[][2] = {
      {"time: 2, set: {tank.depth: 0.4}", "needs a restart"},
      {"time: 2, set: {bodies.body1.size: [1, 1]}", "needs a restart"},
      {"time: 2, set: {bodies: []}", "needs a restart"},
      {"time: 2, set: {waves: {height: 0.05}}", "whole path"},
      {"time: 2, set: {waves.heigth: 0.05}", "did you mean `height`"},
      {"time: 2, set: {waves.height: 0.45}", "break"},
      {"time: 2, set: {tank.gravity: 0}", "need gravity"},
      {"time: 2, set: {bodies.body1.dofs.sway: 1}", "does not exist in 2D"},
      {"time: 2, set: {bodies.raft.dofs.heave: 1}", "has no item"},
      {"time: 2, set: {bodies.body2.dofs.heave: free}", "through the bottom"},
      {"time: 2, set: {bodies.body1: {shape: cylinder, radius: 0.1}}", "there already"},
      {"time: 2, set: {probes.g: {at: [9]}}", "outside the tank"},
      {"time: 2, set: 3", "must hold"},
      {"time: 0.5, set: {}", "in their order"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
    g_autofree char *text = g_strdup_printf(FLUME "changes:\n- {time: 1, set: {}}\n- {%s}\n", faults[i][0]);
    g_autoptr(WtReport) report = check_case(text, NULL);
    assert_only_finding(report, WT_ERROR, "case.yaml:8:", faults[i][1]);
  }
}

static void test_an_end_that_is_set_outranks_a_recorded_one(void)
{
  g_autoptr(WtCase) setup =
      read_case(FLUME "changes: [{time: 1, set: {time.end: 20}}]", SETTINGS("time.end=30"));
  g_autoptr(WtCaseSequence) sequence = wt_case_sequence_new(setup);
  g_assert_true(wt_case_sequence_go_to(sequence, 1));
  g_assert_cmpfloat(wt_case_sequence_now(sequence)->time.end, ==, 30);
}

static double speed_at(const WtCase *setup, int axis, double x, double t)
{
  return wt_wave_velocity(setup->waves.train, axis, x, 0.4, t);
}

/* Nothing may vary faster than about omega times its amplitude, and in the end the new waves are alone. */
static void test_waves_blend_without_a_jump(void)
{
  g_autoptr(WtCase) start = read_case(FLUME, SETTINGS("waves.theory=linear"));
  g_autoptr(WtCase) higher = wt_case_changed(start, 5.3, "{waves.height: 0.08}", NULL);
  g_autoptr(WtCase) faster = wt_case_changed(higher, 5.9, "{waves.period: 0.9, tank.gravity: 12}", NULL);
  const WtWaveTrain *train = faster->waves.train;
  const double dt = 1e-4, x = 1, most_rate = 1.3 * 2 * G_PI / 0.9;
  for (int n = 50000; n < 90000; n++) {
    const double t = n * dt;
    assert_near(wt_wave_elevation(train, x, t + dt), wt_wave_elevation(train, x, t), 0.04 * most_rate * dt);
    for (int axis = 0; axis < 3; axis += 2)
      assert_near(speed_at(faster, axis, x, t + dt), speed_at(faster, axis, x, t), 0.25 * most_rate * dt);
  }
  g_assert_cmpfloat(wt_wave_elevation(train, x, 5), ==, wt_wave_elevation(start->waves.train, x, 5));
  assert_within(hypot(wt_wave_elevation(train, x, 9), wt_wave_elevation(train, x, 9 + 0.9 / 4)), 0.04, 1e-9);
  assert_near(wt_wave_elevation(train, x + wt_wave_length(train), 9.9), wt_wave_elevation(train, x, 9),
              1e-12);
}

static void test_a_sequence_goes_back_and_forth(void)
{
  g_autoptr(WtCase) start = read_case(FLUME, NULL);
  g_autoptr(WtCaseSequence) sequence = wt_case_sequence_new(start);
  g_autofree char *errors = NULL;
  for (int n = 1; n <= 300; n++) {
    g_autofree char *change = g_strdup_printf("{bodies.body1.dofs.heave: %d}", n);
    g_assert_true(wt_case_sequence_insert(sequence, 0.01 * n, change, &errors));
  }
  const int stops[] = {150, 31, 32, 300, 64, 65, 1};
  for (size_t i = 0; i < G_N_ELEMENTS(stops); i++) {
    g_assert_true(wt_case_sequence_go_to(sequence, stops[i]));
    const WtDofSetting *heave = &wt_case_sequence_now(sequence)->bodies[0].dofs[WT_HEAVE];
    g_assert_cmpfloat(wt_expression_value(heave->velocity, 0, 0, 0), ==, stops[i]);
  }
  g_assert_false(wt_case_sequence_is_due(sequence, 0.019, 0.01));
  g_assert_true(wt_case_sequence_is_due(sequence, 0.02 - 1e-12, 0.01));

  g_assert_false(wt_case_sequence_insert(sequence, 0.015, "{bodies.body1: null}", &errors));
  g_assert_nonnull(strstr(errors, "recorded at 0.02 s"));
  g_clear_pointer(&errors, g_free);
  wt_case_sequence_drop_rest(sequence);
  g_assert_true(wt_case_sequence_insert(sequence, 0.015, "{bodies.body1: null}", &errors));
  g_assert_false(wt_case_sequence_go_to(sequence, 3));
}

static WtWaveFigures figures_at(double depth, double height)
{
  const double period = 1.3, gravity = 9.81, scale = gravity * period * period;
  WtWaveTrain *train = wt_wave_train_new((WtWaveRequest){
      .height = height * scale, .period = period, .depth = depth * scale, .gravity = gravity});
  WtWaveFigures figures = wt_wave_figures(train);
  figures.breaking_height /= scale;
  wt_wave_train_free(train);
  return figures;
}

static void test_the_chart_agrees_with_the_checks(void)
{
  for (int n = 0; n < 10; n++) {
    const double depth = ldexp(WT_WAVE_CHART_LOW.depth, n);
    const double linear = wt_wave_chart_limit(WT_WAVE_LIMIT_LINEAR, depth);
    g_assert_cmpint(figures_at(depth, 0.99 * linear).theory, ==, WT_THEORY_LINEAR);
    g_assert_cmpint(figures_at(depth, 1.01 * linear).theory, ==, WT_THEORY_STOKES2);
    for (int line = WT_WAVE_LIMIT_STOKES2; line <= WT_WAVE_LIMIT_STEEP; line++) {
      const double below = wt_wave_chart_limit(line - 1, depth), above = wt_wave_chart_limit(line, depth);
      for (int near = 1; above > below && near < 100; near += 98)
        g_assert_cmpint(figures_at(depth, below + (above - below) * near / 100).theory, ==,
                        WT_THEORY_LINEAR + line);
    }
    assert_within(wt_wave_chart_limit(WT_WAVE_LIMIT_BREAKING, depth),
                  figures_at(depth, linear).breaking_height, 1e-9);
  }
  assert_within(wt_wave_chart_limit(WT_WAVE_LIMIT_BREAKING, 0.3), 0.142 / (2 * G_PI), 1e-6);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/changes/a-change-alters-only-what-it-names", test_a_change_alters_only_what_it_names);
  g_test_add_func("/changes/faulty-changes-are-reported-on-their-line",
                  test_faulty_changes_are_reported_on_their_line);
  g_test_add_func("/changes/an-end-that-is-set-outranks-a-recorded-one",
                  test_an_end_that_is_set_outranks_a_recorded_one);
  g_test_add_func("/changes/waves-blend-without-a-jump", test_waves_blend_without_a_jump);
  g_test_add_func("/changes/a-sequence-goes-back-and-forth", test_a_sequence_goes_back_and_forth);
  g_test_add_func("/changes/the-chart-agrees-with-the-checks", test_the_chart_agrees_with_the_checks);
  g_test_add_func("/changes/springs-and-acceleration", test_springs_and_acceleration);
  return g_test_run();
}
