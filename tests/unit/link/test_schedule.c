#include "link/schedule.h"

static const double step_size = 0.004;

/* An engine on a made-up clock. Returns the simulated time that it gains by `until`. */
static double run(WtSchedule *schedule, double *clock, double until, double step_cost)
{
  double simulated = 0;
  while (*clock < until) {
    double wait;
    if (wt_schedule_next(schedule, *clock, &wait) == WT_TASK_STEP) {
      *clock += step_cost;
      simulated += step_size;
      wt_schedule_stepped(schedule, step_size, false);
    } else {
      *clock = wait < 0 ? until : *clock + wait + 1e-3; /* sleeps are late */
    }
  }
  return simulated;
}

static void obey(WtSchedule *schedule, WtMessage command, double clock)
{
  g_assert_true(wt_schedule_obey(schedule, &command, clock));
}

static void test_keeps_to_the_playback_speed(void)
{
  const double speeds[] = {1, 0.25, 0}, expected[] = {10, 2.5, 40};
  for (int i = 0; i < 3; i++) {
    WtSchedule schedule = {0};
    double clock = 100;
    obey(&schedule, (WtMessage){WT_MESSAGE_PLAY, .playback_speed = speeds[i]}, clock);
    g_assert_cmpfloat_with_epsilon(run(&schedule, &clock, 110, 1e-3), expected[i], 1.5 * step_size);
  }
}

static void test_lost_time_is_not_made_up(void)
{
  WtSchedule schedule = {0};
  double clock = 0;
  obey(&schedule, (WtMessage){WT_MESSAGE_PLAY, .playback_speed = 1}, clock);
  g_assert_cmpfloat_with_epsilon(run(&schedule, &clock, 10, 2 * step_size), 5, 0.01);
  g_assert_cmpfloat_with_epsilon(run(&schedule, &clock, 11, 1e-4), 1, 0.07);

  obey(&schedule, (WtMessage){.type = WT_MESSAGE_PAUSE}, clock);
  g_assert_cmpfloat(run(&schedule, &clock, 20, 1e-4), ==, 0);
  obey(&schedule, (WtMessage){WT_MESSAGE_PLAY, .playback_speed = 1}, clock);
  g_assert_cmpfloat_with_epsilon(run(&schedule, &clock, 21, 1e-4), 1, 1.5 * step_size);
}

static void test_single_steps_pause(void)
{
  WtSchedule schedule = {0};
  double clock = 0;
  obey(&schedule, (WtMessage){WT_MESSAGE_PLAY, .playback_speed = 1}, clock);
  obey(&schedule, (WtMessage){.type = WT_MESSAGE_STEP}, clock);
  obey(&schedule, (WtMessage){.type = WT_MESSAGE_STEP}, clock);
  g_assert_cmpfloat(run(&schedule, &clock, 1, 1e-3), ==, 2 * step_size);
}

static void assert_next(WtSchedule *schedule, WtTask task)
{
  double wait;
  g_assert_cmpint(wt_schedule_next(schedule, 0, &wait), ==, task);
  g_assert_cmpfloat(wait, <, 0);
}

static void test_frames_go_only_when_wanted_and_new(void)
{
  const WtMessage water = {.type = WT_MESSAGE_WANT_FRAME};
  const WtMessage speed = {WT_MESSAGE_WANT_FRAME, .view = {.field = WT_FIELD_SPEED}};
  WtSchedule schedule = {0};
  assert_next(&schedule, WT_TASK_WAIT);
  obey(&schedule, water, 0);
  assert_next(&schedule, WT_TASK_FRAME);
  obey(&schedule, water, 0);
  assert_next(&schedule, WT_TASK_WAIT);
  obey(&schedule, speed, 0);
  assert_next(&schedule, WT_TASK_FRAME);

  obey(&schedule, (WtMessage){WT_MESSAGE_PLAY, .playback_speed = 0}, 0);
  wt_schedule_stepped(&schedule, step_size, true);
  assert_next(&schedule, WT_TASK_WAIT);
  obey(&schedule, speed, 0);
  assert_next(&schedule, WT_TASK_FRAME);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/schedule/keeps-to-the-playback-speed", test_keeps_to_the_playback_speed);
  g_test_add_func("/schedule/lost-time-is-not-made-up", test_lost_time_is_not_made_up);
  g_test_add_func("/schedule/single-steps-pause", test_single_steps_pause);
  g_test_add_func("/schedule/frames", test_frames_go_only_when_wanted_and_new);
  return g_test_run();
}
