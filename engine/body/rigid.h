/* rigid.h: the algebra of rigid motion. A general vector has one entry for each WtDof, along the tank's axes:
 * velocity and spin, or force and moment, about the body's centre of mass. */
#pragma once
#include "base/vector.h"
#include "case/case.h"

typedef struct {
  double of[WT_DOF_COUNT];
} WtGeneral;

typedef struct {
  double of[WT_DOF_COUNT][WT_DOF_COUNT];
} WtInertia;

/** The force and moment of a unit force at `arm`. Its dot product with a motion is that point's speed along
 * it. */
static inline WtGeneral wt_lever(const double arm[3], const double direction[3])
{
  WtGeneral lever = {{direction[0], direction[1], direction[2]}};
  wt_cross(arm, direction, &lever.of[WT_ROLL]);
  return lever;
}

static inline WtGeneral wt_axis_lever(const double arm[3], int space_axis)
{
  return wt_lever(arm, (double[]){space_axis == 0, space_axis == 1, space_axis == 2});
}

static inline double wt_general_dot(const WtGeneral *a, const WtGeneral *b)
{
  double sum = 0;
  for (int n = 0; n < WT_DOF_COUNT; n++)
    sum += a->of[n] * b->of[n];
  return sum;
}

/** a + scale b */
static inline WtGeneral wt_general_add(WtGeneral a, double scale, WtGeneral b)
{
  for (int n = 0; n < WT_DOF_COUNT; n++)
    a.of[n] += scale * b.of[n];
  return a;
}

/** Of a mass whose centre is at `arm`, and whose inertia about that centre is `scale` times `tensor`. */
WtInertia wt_inertia_of(double mass, const double arm[3], double scale, const double tensor[3][3]);

/** a + scale b */
WtInertia wt_inertia_add(WtInertia a, double scale, const WtInertia *b);

/** From a frame's own axes to the tank's. */
WtInertia wt_inertia_turned(const WtInertia *inertia, const WtPose *pose);

WtGeneral wt_inertia_times(const WtInertia *inertia, WtGeneral motion);

/** Where a steady velocity and spin take a pose in a time. */
WtPose wt_pose_moved(WtPose pose, WtGeneral velocity, double dt);

/** The force and moment that it takes to keep up a steady spin. */
WtGeneral wt_gyroscopic(const WtInertia *inertia, WtGeneral velocity);

/** Solve inertia x = load along the free DOFs, keeping x's other entries. Returns false, and leaves x, if the
 *  inertia is not positive along them. */
bool wt_inertia_solve(const WtInertia *inertia, const bool free[WT_DOF_COUNT], WtGeneral load, WtGeneral *x);
