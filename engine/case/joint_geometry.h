/* joint_geometry.h: the six coordinates of a joint's one side against the other. The first three are the
 * offsets along the joint's axis and across it, and the others the turns about the same three, which the `to`
 * side carries. A joint holds some of them at 0. All is thread-safe. */
#pragma once
#include "case/case.h"

enum { WT_JOINT_TRAVEL = 0, WT_JOINT_ANGLE = 3, WT_JOINT_COORDINATES = 6 };

typedef struct {
  double value;                     /* [m] or [rad], within half a turn */
  double jacobian[2][WT_DOF_COUNT]; /* its rate is the sum of these times each side's velocity and spin */
} WtJointCoordinate;

/** At the poses of both sides' centres of mass; the tank's is the identity. */
void wt_joint_coordinates(const WtJoint *joint, const WtPose poses[2],
                          WtJointCoordinate coordinates[WT_JOINT_COORDINATES]);

/** Whether its type holds a coordinate at 0. */
bool wt_joint_holds(const WtJoint *joint, int coordinate);

/** The one coordinate that a hinge or a slider leaves; else -1. */
int wt_joint_free_coordinate(const WtJoint *joint);

/** From the unit in which a case gives its limits and its drive to metres or radians. */
double wt_joint_unit(const WtJoint *joint);

/** The name of that coordinate in the history: `angle`, `travel`, or NULL for a fixed joint. */
const char *wt_joint_coordinate_name(const WtJoint *joint);

/** Where one side has the joint and its axis, given the pose of each body's shape, or NULL for the start. */
void wt_joint_place(const WtCase *setup, const WtJoint *joint, int end, const WtPose *poses, double point[3],
                    double axis[3]);
