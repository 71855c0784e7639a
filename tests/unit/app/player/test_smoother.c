/* A body that sinks at 1 m/s, on a clock that the test sets. */
#include "player/smoother.h"
#include "support/cases.h"

static const double step = 0.08, tick = 0.01;

static void take_step(WtSmoother *smoother, WtCase *setup, int steps, bool is_playing, double clock)
{
  g_autoptr(WtFrame) frame = wt_frame_new((WtFrameView){0}, WT_BLOCK_CELLS_2D, 0, 1);
  frame->setup = wt_case_ref(setup);
  frame->steps = steps;
  frame->time = steps * step;
  frame->poses[0] = WT_POSE_IDENTITY;
  frame->poses[0].position[2] = -frame->time;
  wt_smoother_take(smoother, frame, is_playing, clock);
}

static double depth_shown(WtSmoother *smoother, double clock)
{
  g_autoptr(WtFrame) frame = wt_smoother_frame(smoother, clock);
  return -frame->poses[0].position[2];
}

/* A step takes 20 ticks, or with `jitter` more and less in turn. Each also comes again, as after a change. */
static void assert_even_motion(int jitter, double tolerance)
{
  g_autoptr(WtCase) setup = read_case(SMALL_CASE, NULL);
  WtSmoother smoother = {0};
  double last = 0;
  for (int ticks = 0, steps = 0; ticks < 400; ticks++) {
    if (ticks == 20 * steps + steps % 2 * jitter)
      take_step(&smoother, setup, steps++, true, ticks * tick);
    else if (ticks % 7 == 0)
      take_step(&smoother, setup, steps - 1, true, ticks * tick);
    const double depth = depth_shown(&smoother, ticks * tick), newest = (steps - 1) * step;
    g_assert_cmpfloat(depth, <=, newest + 1e-6);
    g_assert_cmpfloat(depth, >=, newest - 2 * step);
    if (ticks > 200)
      assert_within(depth - last, step / 20, tolerance);
    last = depth;
  }
  wt_smoother_clear(&smoother);
}

static void test_long_steps_give_an_even_motion(void)
{
  assert_even_motion(0, 0.001);
  assert_even_motion(4, 0.2);
}

static void test_a_pause_a_seek_and_a_gap_show_their_own_step(void)
{
  g_autoptr(WtCase) setup = read_case(SMALL_CASE, NULL);
  const struct {
    int steps;
    bool is_playing;
  } nexts[] = {{11, false}, {5, true}, {40, true}};
  for (size_t i = 0; i < G_N_ELEMENTS(nexts); i++) {
    WtSmoother smoother = {0};
    take_step(&smoother, setup, 10, true, 0);
    take_step(&smoother, setup, 11, true, 1);
    g_assert_true(wt_smoother_is_behind(&smoother));
    take_step(&smoother, setup, nexts[i].steps, nexts[i].is_playing, 1.1);
    g_assert_false(wt_smoother_is_behind(&smoother));
    g_assert_cmpfloat(depth_shown(&smoother, 1.1), ==, nexts[i].steps * step);
    wt_smoother_clear(&smoother);
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/smoother/even", test_long_steps_give_an_even_motion);
  g_test_add_func("/smoother/jumps", test_a_pause_a_seek_and_a_gap_show_their_own_step);
  return g_test_run();
}
