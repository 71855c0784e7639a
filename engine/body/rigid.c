#include "body/rigid.h"

WtInertia wt_inertia_of(double mass, const double arm[3], double scale, const double tensor[3][3])
{
  WtInertia inertia = {0};
  for (int axis = 0; axis < 3; axis++) {
    const WtGeneralised jacobian = wt_axis_jacobian(arm, axis);
    for (int row = 0; row < WT_DOF_COUNT; row++)
      for (int column = 0; column < WT_DOF_COUNT; column++)
        inertia.of[row][column] += mass * jacobian.of[row] * jacobian.of[column];
    for (int other = 0; other < 3; other++)
      inertia.of[WT_ROLL + axis][WT_ROLL + other] += scale * tensor[axis][other];
  }
  return inertia;
}

WtInertia wt_inertia_add(WtInertia a, double scale, const WtInertia *b)
{
  for (int row = 0; row < WT_DOF_COUNT; row++)
    for (int column = 0; column < WT_DOF_COUNT; column++)
      a.of[row][column] += scale * b->of[row][column];
  return a;
}

WtInertia wt_inertia_turned(const WtInertia *inertia, const WtPose *pose)
{
  double turn[3][3];
  wt_pose_matrix(pose, turn);
  WtInertia turned = {0};
  for (int row = 0; row < WT_DOF_COUNT; row++)
    for (int column = 0; column < WT_DOF_COUNT; column++)
      for (int m = 0; m < 3; m++)
        for (int n = 0; n < 3; n++)
          turned.of[row][column] +=
              turn[row % 3][m] * inertia->of[row / 3 * 3 + m][column / 3 * 3 + n] * turn[column % 3][n];
  return turned;
}

WtGeneralised wt_inertia_times(const WtInertia *inertia, WtGeneralised motion)
{
  WtGeneralised product = {0};
  for (int row = 0; row < WT_DOF_COUNT; row++)
    for (int column = 0; column < WT_DOF_COUNT; column++)
      product.of[row] += inertia->of[row][column] * motion.of[column];
  return product;
}

WtPose wt_pose_moved(WtPose pose, WtGeneralised velocity, double dt)
{
  const WtGeneralised travel = wt_generalised_add((WtGeneralised){0}, dt, velocity);
  for (int axis = 0; axis < 3; axis++)
    pose.position[axis] += travel.of[axis];
  wt_pose_turn(&pose, &travel.of[WT_ROLL]);
  return pose;
}

/* The spin turns the linear and the angular momentum that it gives: (w x p, w x L). */
WtGeneralised wt_gyroscopic(const WtInertia *inertia, WtGeneralised velocity)
{
  const double *spin = &velocity.of[WT_ROLL];
  const WtGeneralised momentum =
      wt_inertia_times(inertia, (WtGeneralised){{0, 0, 0, spin[0], spin[1], spin[2]}});
  WtGeneralised load;
  wt_cross(spin, momentum.of, load.of);
  wt_cross(spin, &momentum.of[WT_ROLL], &load.of[WT_ROLL]);
  return load;
}

/* Gauss-Jordan elimination, which needs no pivoting for a positive matrix. A held DOF's row says x = x. */
bool wt_inertia_solve(const WtInertia *inertia, const bool free[WT_DOF_COUNT], WtGeneralised load,
                      WtGeneralised *x)
{
  WtInertia system = *inertia;
  for (int row = 0; row < WT_DOF_COUNT; row++) {
    if (free[row])
      continue;
    for (int column = 0; column < WT_DOF_COUNT; column++)
      system.of[row][column] = row == column;
    load.of[row] = x->of[row];
  }
  for (int pivot = 0; pivot < WT_DOF_COUNT; pivot++) {
    if (!(system.of[pivot][pivot] > 0))
      return false;
    for (int row = 0; row < WT_DOF_COUNT; row++) {
      const double factor = row == pivot ? 0 : system.of[row][pivot] / system.of[pivot][pivot];
      for (int column = 0; column < WT_DOF_COUNT; column++)
        system.of[row][column] -= factor * system.of[pivot][column];
      load.of[row] -= factor * load.of[pivot];
    }
  }
  for (int row = 0; row < WT_DOF_COUNT; row++)
    x->of[row] = load.of[row] / system.of[row][row];
  return true;
}
