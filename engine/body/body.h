/* body.h: one rigid body: its inertia and its motion. Every rank has every body, and no call is collective.
 *
 * A body that stands across symmetry sides moves as its share in the tank would, which the fluid and the
 * other bodies there act on: it has that share of the inertia, the weight and the springs. Its readings are
 * whole.
 */
#pragma once
#include "body/rigid.h"
#include "body/spring_reading.h"
#include <math.h>

typedef struct WtSpringStep WtSpringStep;

/** Doubles only: checkpoints store it as it lies. */
typedef struct {
  WtPose pose;  /* at the centre of mass, with the shape's axes */
  double pitch; /* summed, so that it counts whole turns */
  WtGeneralised velocity, acceleration;
  WtGeneralised load;     /* of the fluid */
  WtGeneralised reaction; /* the force of contacts and springs, along the free DOFs */
} WtMotion;

typedef struct {
  const WtBodySetup *setup;
  bool free[WT_DOF_COUNT], any_free;
  bool taken_over;            /* from the case before, where it had the same name */
  double volume, centroid[3]; /* from the centre of mass, in the shape's axes */
  double reach;               /* no part is further from the centre of mass */
  double share;               /* of it in the tank */
  WtInertia inertia;          /* of that share, in the shape's axes; 0 if no DOF is free */
  WtMotion *now, next;        /* at the two ends of a step */
  WtSpringStep *spring_steps; /* one for each spring, in this step */
  WtSpringReading *springs;   /* likewise, in the last */
} WtBody;

/** `now` is given the starting motion, and must outlive the body. The caller provides the springs' arrays. */
void wt_body_init(WtBody *body, const WtBodySetup *own, WtMotion *now);

/** Go on from where an earlier version of the body is. */
void wt_body_take_over(WtBody *body, const WtBody *old);

/** Put the locked and the prescribed entries of a velocity as they are at a time. Not thread-safe. */
void wt_body_prescribe(const WtBody *body, double time, WtGeneralised *velocity);

/** Set the next pose: the present one, moved for dt at a mean velocity. */
void wt_body_move(WtBody *body, WtGeneralised mean_velocity, double dt);

/** The inverse of an inertia along the body's free DOFs, and 0 along the others. */
WtInertia wt_body_inverse_inertia(const WtBody *body, const WtInertia *inertia);

/** The load on the whole body, from that on its share in the tank. */
WtGeneralised wt_body_whole_load(const WtBody *body, WtGeneralised load);

/** No point of the body is faster than this, at a velocity. */
double wt_body_fastest(const WtBody *body, const WtGeneralised *velocity);

/** The shape's own frame, when the centre of mass has this pose. */
WtPose wt_body_frame(const WtBody *body, const WtPose *pose);

/** A body at a pose, ready for many queries. */
typedef struct {
  const WtBody *body;
  double center[3], turn[3][3];
  double period[3]; /* of the tank along each axis, or 0 */
} WtPlacement;

WtPlacement wt_body_placement(const WtBody *body, const WtPose *pose, const WtCase *setup);

/** From the centre of mass, or its nearest periodic image, to a point. */
static inline void wt_placement_arm(const WtPlacement *placement, const double point[3], double arm[3])
{
  for (int axis = 0; axis < 3; axis++) {
    arm[axis] = point[axis] - placement->center[axis];
    if (placement->period[axis] > 0)
      arm[axis] = remainder(arm[axis], placement->period[axis]);
  }
}

double wt_placement_distance(const WtPlacement *placement, const double point[3]);

/** The same at many points, which are used up. */
void wt_placement_distances(const WtPlacement *placement, int count, double (*points)[3], double *distances);

/** As wt_shape_may_be_thin_near, in the tank. */
bool wt_placement_may_be_thin_near(const WtPlacement *placement, const double point[3], double reach,
                                   double thickness);
