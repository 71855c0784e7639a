/* rigid.h: the algebra of rigid motion. A generalised velocity or force has one entry for each WtDof, along
 * the tank's axes: velocity and spin, or force and moment, about the body's centre of mass. */
#pragma once
#include "base/vector.h"
#include "case/case.h"

typedef struct {
  double of[WT_DOF_COUNT];
} WtGeneralised;

typedef struct {
  double of[WT_DOF_COUNT][WT_DOF_COUNT];
} WtInertia;

/** The force and moment of a force at `arm`. For a unit force it is also that point's Jacobian: its dot
 * product with a generalised velocity is the point's speed along the force. */
static inline WtGeneralised wt_generalised_force(const double arm[3], const double force[3])
{
  WtGeneralised load = {{force[0], force[1], force[2]}};
  wt_cross(arm, force, &load.of[WT_ROLL]);
  return load;
}

/** Of the point at `arm`, along one of (x, y, z). */
static inline WtGeneralised wt_axis_jacobian(const double arm[3], int tank_axis)
{
  return wt_generalised_force(arm, (double[]){tank_axis == 0, tank_axis == 1, tank_axis == 2});
}

static inline double wt_generalised_dot(const WtGeneralised *a, const WtGeneralised *b)
{
  double sum = 0;
  for (int n = 0; n < WT_DOF_COUNT; n++)
    sum += a->of[n] * b->of[n];
  return sum;
}

/** a + scale b */
static inline WtGeneralised wt_generalised_add(WtGeneralised a, double scale, WtGeneralised b)
{
  for (int n = 0; n < WT_DOF_COUNT; n++)
    a.of[n] += scale * b.of[n];
  return a;
}

/** Of a mass whose centre is at `arm`, and whose inertia about that centre is `scale` times `tensor`. */
WtInertia wt_inertia_of(double mass, const double arm[3], double scale, const double tensor[3][3]);

/** a + scale b */
WtInertia wt_inertia_add(WtInertia a, double scale, const WtInertia *b);

/** Add a mass that moves with one point, along the direction of this Jacobian only. */
static inline void wt_inertia_add_point(WtInertia *inertia, double mass, const WtGeneralised *jacobian)
{
  for (int row = 0; row < WT_DOF_COUNT; row++)
    for (int column = 0; column < WT_DOF_COUNT; column++)
      inertia->of[row][column] += mass * jacobian->of[row] * jacobian->of[column];
}

/** From a frame's own axes to the tank's. */
WtInertia wt_inertia_turned(const WtInertia *inertia, const WtPose *pose);

WtGeneralised wt_inertia_times(const WtInertia *inertia, WtGeneralised motion);

/** Where a steady velocity and spin take a pose in a time. */
WtPose wt_pose_moved(WtPose pose, WtGeneralised velocity, double dt);

/** The force and moment that it takes to keep up a steady spin. */
WtGeneralised wt_gyroscopic(const WtInertia *inertia, WtGeneralised velocity);

/** Solve inertia x = load along the free DOFs, keeping x's other entries. Returns false, and leaves x, if the
 *  inertia is not positive along them. */
bool wt_inertia_solve(const WtInertia *inertia, const bool free[WT_DOF_COUNT], WtGeneralised load,
                      WtGeneralised *x);
