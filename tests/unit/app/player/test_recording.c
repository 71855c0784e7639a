#include "player/recording.h"
#include "support/cases.h"
#include <math.h>

/* Rows and frames at t = 0, 0.01 ... 0.05, with the buoy made heavier at 0.03. */
static WtRecording *record_a_change(void)
{
  g_autoptr(WtCase) setup = read_case(SMALL_CASE, NULL);
  WtRecording *recording = wt_recording_new();
  wt_recording_start_over(recording, setup);
  wt_recording_set_columns(recording, (const char *[]){"t", "buoy.z", NULL}, true);
  for (int i = 0; i <= 5; i++) {
    if (i == 3)
      g_assert_true(wt_recording_add_change(recording, 0.03, 0, "{bodies.buoy.density: 750}"));
    g_assert_true(wt_recording_add_rows(recording, (double[]){0.01 * i, 0.5}, 2));
    g_autoptr(WtFrame) frame = wt_frame_new((WtFrameView){0}, 16, 0, 1);
    frame->time = 0.01 * i;
    frame->changes_made = i >= 3;
    g_assert_true(wt_recording_add_frame(recording, frame));
  }
  return recording;
}

static double mass_at(const WtRecording *recording, double time)
{
  return wt_recording_nearest_frame(recording, time)->setup->bodies[0].mass;
}

static void test_each_frame_has_the_case_of_its_time(void)
{
  g_autoptr(WtRecording) recording = record_a_change();
  assert_within(mass_at(recording, 0.02), 500 * G_PI * 0.2 * 0.2, 1e-9);
  assert_within(mass_at(recording, 0.04), 750 * G_PI * 0.2 * 0.2, 1e-9);
}

static void test_a_branch_drops_what_follows(void)
{
  g_autoptr(WtRecording) recording = record_a_change();
  g_assert_true(wt_recording_branch(recording, 0.02, 0));
  int changes = -1;
  wt_recording_changes(recording, &changes);
  g_assert_cmpint(changes, ==, 0);
  g_assert_cmpuint(wt_timeline_rows(wt_recording_timeline(recording)), ==, 3);
  g_assert_cmpfloat(wt_recording_nearest_frame(recording, 1)->time, ==, 0.02);
  g_assert_cmpuint(wt_timeline_rows(wt_recording_old_branch(recording, 0)), ==, 6);
  g_assert_null(wt_recording_old_branch(recording, 1));
}

static void test_frames_of_another_case_are_refused(void)
{
  g_autoptr(WtRecording) recording = record_a_change();
  g_autoptr(WtFrame) two_bodies = wt_frame_new((WtFrameView){0}, 16, 0, 2);
  g_assert_false(wt_recording_add_frame(recording, two_bodies));
  g_autoptr(WtFrame) unknown_change = wt_frame_new((WtFrameView){0}, 16, 0, 1);
  unknown_change->changes_made = 2;
  g_assert_false(wt_recording_add_frame(recording, unknown_change));
}

/* It comes in at 1 s with a heading of 90 degrees, and spins about the tank's y, which is its own x. */
static void add_spinning_rows(WtRecording *recording, int first, int last)
{
  for (int t = first; t <= last; t++) {
    const double row[] = {t, t < 1 ? NAN : remainder(50 * (t - 1), 360), 0, 90};
    g_assert_true(wt_recording_add_rows(recording, row, G_N_ELEMENTS(row)));
  }
  const WtTimeline *timeline = wt_recording_timeline(recording);
  for (int axis = 0; axis < 3; axis++)
    assert_near(wt_timeline_value(timeline, 1 + axis, last), axis == 1 ? 50 * (last - 1) : 0, 1e-9);
}

static void test_angles_become_turns_in_every_branch(void)
{
  g_autoptr(WtCase) setup = read_case(SMALL_CASE, NULL);
  g_autoptr(WtRecording) recording = wt_recording_new();
  wt_recording_start_over(recording, setup);
  wt_recording_set_columns(recording, (const char *[]){"t", "b.roll", "b.pitch", "b.yaw", NULL}, true);
  add_spinning_rows(recording, 0, 20);
  g_assert_true(wt_recording_branch(recording, 9, 0));
  add_spinning_rows(recording, 10, 11);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/recording/cases", test_each_frame_has_the_case_of_its_time);
  g_test_add_func("/recording/branch", test_a_branch_drops_what_follows);
  g_test_add_func("/recording/misfits", test_frames_of_another_case_are_refused);
  g_test_add_func("/recording/turns", test_angles_become_turns_in_every_branch);
  return g_test_run();
}
