#include "base/vector.h"
#include "support/cases.h"

static WtPose random_pose(double angles[3])
{
  WtPose pose;
  for (int a = 0; a < 3; a++) {
    pose.position[a] = g_test_rand_double_range(-5, 5);
    angles[a] = g_test_rand_double_range(-1, 1) * (a == 1 ? 1.5 : 3.1);
  }
  wt_pose_set_angles(&pose, angles);
  return pose;
}

static void test_positive_pitch_lowers_the_far_end(void)
{
  WtPose pose = WT_POSE_IDENTITY;
  wt_pose_set_angles(&pose, POINT(0, G_PI / 6, 0));
  double bow[3];
  wt_pose_to_tank(&pose, POINT(1, 0, 0), bow);
  assert_near(wt_vector_distance(bow, POINT(sqrt(3) / 2, 0, -0.5)), 0, 1e-15);
}

/* Roll takes y to z, which yaw leaves alone; in the other order y would end on -x. */
static void test_roll_comes_before_yaw(void)
{
  WtPose pose = WT_POSE_IDENTITY;
  wt_pose_set_angles(&pose, POINT(G_PI_2, 0, G_PI_2));
  double turned[3];
  wt_pose_to_tank(&pose, POINT(0, 1, 0), turned);
  assert_near(wt_vector_distance(turned, POINT(0, 0, 1)), 0, 1e-15);
}

static void test_inverses_and_composition(void)
{
  for (int trial = 0; trial < 100; trial++) {
    double given[3], found[3], point[3];
    const WtPose inner = random_pose(given), outer = random_pose(given),
                 both = wt_pose_compose(&outer, &inner);
    wt_pose_angles(&outer, found);
    assert_near(wt_vector_distance(given, found), 0, 1e-12);
    wt_pose_to_tank(&both, POINT(1, 2, 3), point);
    wt_pose_to_local(&outer, point, point);
    wt_pose_to_local(&inner, point, point);
    assert_near(wt_vector_distance(point, POINT(1, 2, 3)), 0, 1e-13);
  }
}

static void test_pitch_goes_past_a_right_angle_in_the_plane(void)
{
  WtPose pose = WT_POSE_IDENTITY;
  for (int step = 0; step < 250; step++)
    wt_pose_turn(&pose, POINT(0, 0.01, 0));
  double angles[3];
  wt_pose_angles(&pose, angles);
  assert_near(wt_vector_distance(angles, POINT(0, 2.5, 0)), 0, 1e-13);
}

/* Through two whole turns about each of the tank's axes, from any attitude. */
static void test_a_turn_is_about_the_tanks_axes(void)
{
  for (int axis = 0; axis < 3; axis++) {
    double angles[3], turn[3] = {0};
    const WtPose start = random_pose(angles);
    for (int step = 1; step <= 130; step++) {
      double expected[3] = {0};
      expected[axis] = -0.1 * step;
      WtPose now = start;
      wt_pose_turn(&now, expected);
      wt_pose_follow_turn(&start, &now, turn);
      assert_near(wt_vector_distance(turn, expected), 0, 1e-11);
    }
  }
}

static void test_a_tilt_is_the_same_at_any_heading(void)
{
  double angles[3], turn[3] = {0};
  const WtPose start = random_pose(angles);
  for (int step = 0; step <= 40; step++) {
    WtPose now = start;
    wt_pose_turn(&now, POINT(0, 0, 0.25 * step));
    wt_pose_turn(&now, POINT(0.1, -0.3, 0));
    wt_pose_follow_turn(&start, &now, turn);
    assert_near(wt_vector_distance(turn, POINT(0.1, -0.3, 0.25 * step)), 0, 1e-12);
  }
}

/* A boat that has capsized, and rocks a little, has hardly changed its heading. */
static void test_a_capsized_frame_turns_smoothly(void)
{
  double turn[3] = {0};
  for (int step = 0; step <= 200; step++) {
    const double roll = fmin(0.1 * step, G_PI + 0.1 * sin(step));
    WtPose now = WT_POSE_IDENTITY;
    wt_pose_set_angles(&now, POINT(roll, 0.01 * cos(step), 0));
    wt_pose_follow_turn(&WT_POSE_IDENTITY, &now, turn);
    assert_near(wt_vector_distance(turn, POINT(roll, 0, 0)), 0, 0.05);
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/pose/pitch-sign", test_positive_pitch_lowers_the_far_end);
  g_test_add_func("/pose/order-of-angles", test_roll_comes_before_yaw);
  g_test_add_func("/pose/inverses", test_inverses_and_composition);
  g_test_add_func("/pose/plane-pitch", test_pitch_goes_past_a_right_angle_in_the_plane);
  g_test_add_func("/pose/turn-axes", test_a_turn_is_about_the_tanks_axes);
  g_test_add_func("/pose/turn-heading", test_a_tilt_is_the_same_at_any_heading);
  g_test_add_func("/pose/turn-capsized", test_a_capsized_frame_turns_smoothly);
  return g_test_run();
}
