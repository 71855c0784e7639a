/* The algebra of rigid motion, against sums over point masses. */
#include "solver/support.h"

enum { MASSES = 5 };

static const double no_tensor[3][3] = {{0}};
static const WtGeneralised motion = {{0.3, -1.1, 0.7, 2, -0.5, 1.3}};

static double mass_of(int n)
{
  return 1 + n;
}

static void place_of(int n, const WtPose *pose, double place[3])
{
  double local[3];
  for (int axis = 0; axis < 3; axis++)
    local[axis] = 2 * noise(1, n, (int[3]){axis}) - 0.7;
  wt_pose_to_tank(pose, local, place);
}

static WtInertia inertia_of_masses(const WtPose *pose)
{
  WtInertia sum = {0};
  for (int n = 0; n < MASSES; n++) {
    double place[3];
    place_of(n, pose, place);
    const WtInertia one = wt_inertia_of(1, place, 0, no_tensor);
    sum = wt_inertia_add(sum, mass_of(n), &one);
  }
  return sum;
}

static void assert_same(WtGeneralised found, WtGeneralised exact)
{
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    assert_near(found.of[dof], exact.of[dof], 1e-11);
}

static void test_a_lever_is_right_handed(void)
{
  assert_same(wt_axis_jacobian((double[]){2, 0, 0}, 2), (WtGeneralised){{0, 0, 1, 0, -2, 0}});
  assert_same(wt_axis_jacobian((double[]){0, 3, 5}, 0), (WtGeneralised){{1, 0, 0, 0, 5, -3}});
}

/* Each mass moves at u + w x r, and a steady spin accelerates it at w x (w x r). */
static void test_momentum_and_gyroscopic_load_are_sums_over_the_masses(void)
{
  WtGeneralised momentum = {0}, load = {0};
  for (int n = 0; n < MASSES; n++) {
    double place[3], velocity[3], acceleration[3];
    place_of(n, &WT_POSE_IDENTITY, place);
    wt_cross(&motion.of[WT_ROLL], place, velocity);
    wt_cross(&motion.of[WT_ROLL], velocity, acceleration);
    for (int axis = 0; axis < 3; axis++)
      velocity[axis] += motion.of[axis];
    momentum = wt_generalised_add(momentum, mass_of(n), wt_generalised_force(place, velocity));
    load = wt_generalised_add(load, mass_of(n), wt_generalised_force(place, acceleration));
  }
  const WtInertia inertia = inertia_of_masses(&WT_POSE_IDENTITY);
  assert_same(wt_inertia_times(&inertia, motion), momentum);
  assert_same(wt_gyroscopic(&inertia, motion), load);
}

static void test_a_tensor_obeys_the_parallel_axis_theorem(void)
{
  const double tensor[3][3] = {{1, 0, 0}, {0, 2, 0}, {0, 0, 3}};
  const WtInertia inertia = wt_inertia_of(4, (double[]){0.5, 0, 0}, 10, tensor);
  assert_near(inertia.of[WT_ROLL][WT_ROLL], 10, 1e-14);
  assert_near(inertia.of[WT_PITCH][WT_PITCH], 20 + 4 * 0.25, 1e-14);
  assert_near(inertia.of[WT_YAW][WT_YAW], 30 + 4 * 0.25, 1e-14);
}

static void test_a_turned_inertia_is_that_of_the_turned_masses(void)
{
  WtPose pose = WT_POSE_IDENTITY;
  wt_pose_set_angles(&pose, (double[]){0.4, -0.9, 2.2});
  const WtInertia own = inertia_of_masses(&WT_POSE_IDENTITY), exact = inertia_of_masses(&pose);
  const WtInertia turned = wt_inertia_turned(&own, &pose);
  assert_same(wt_inertia_times(&turned, motion), wt_inertia_times(&exact, motion));
}

static void test_solving_recovers_the_free_dofs_and_keeps_the_others(void)
{
  const WtInertia inertia = inertia_of_masses(&WT_POSE_IDENTITY);
  for (int choice = 0; choice < 1 << WT_DOF_COUNT; choice++) {
    bool is_free[WT_DOF_COUNT];
    WtGeneralised load = wt_inertia_times(&inertia, motion), x = motion;
    for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
      is_free[dof] = choice >> dof & 1;
      (is_free[dof] ? &x : &load)->of[dof] = 99;
    }
    g_assert_true(wt_inertia_solve(&inertia, is_free, load, &x));
    assert_same(x, motion);
  }
}

static void test_solving_refuses_a_dof_without_inertia(void)
{
  const WtInertia point = wt_inertia_of(1, (double[3]){0}, 0, no_tensor);
  WtGeneralised x = motion;
  g_assert_false(wt_inertia_solve(&point, (bool[WT_DOF_COUNT]){[WT_HEAVE] = true, [WT_PITCH] = true},
                                  (WtGeneralised){0}, &x));
  assert_same(x, motion);
}

void add_rigid_tests(void)
{
  g_test_add_func("/rigid/jacobian", test_a_lever_is_right_handed);
  g_test_add_func("/rigid/momentum", test_momentum_and_gyroscopic_load_are_sums_over_the_masses);
  g_test_add_func("/rigid/parallel-axes", test_a_tensor_obeys_the_parallel_axis_theorem);
  g_test_add_func("/rigid/turned", test_a_turned_inertia_is_that_of_the_turned_masses);
  g_test_add_func("/rigid/solve", test_solving_recovers_the_free_dofs_and_keeps_the_others);
  g_test_add_func("/rigid/singular", test_solving_refuses_a_dof_without_inertia);
}
