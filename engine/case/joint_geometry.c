#include "case/joint_geometry.h"
#include "base/vector.h"
#include <string.h>

static void turn_to_tank(const WtPose *pose, const double local[3], double tank[3])
{
  double matrix[3][3];
  wt_pose_matrix(pose, matrix);
  for (int a = 0; a < 3; a++)
    tank[a] = wt_vector_dot(matrix[a], local);
}

/* The rotation vector that takes the axes e to f, along e:  sin(angle) n = sum(e x f) / 2. */
static void find_rotation(double e[3][3], double f[3][3], double turns[3])
{
  double cosine = -0.5;
  for (int i = 0; i < 3; i++) {
    const int j = (i + 1) % 3, k = (i + 2) % 3;
    turns[i] = (wt_vector_dot(f[j], e[k]) - wt_vector_dot(f[k], e[j])) / 2;
    cosine += wt_vector_dot(e[i], f[i]) / 2;
  }
  const double angle = atan2(wt_vector_normalise(turns), cosine);
  for (int i = 0; i < 3; i++)
    turns[i] *= angle;
}

/* The angle about the axis, however large, and the small tilt of the one axis against the other. */
static void find_twist_and_tilt(double e[3][3], double f[3][3], double turns[3])
{
  turns[0] = atan2(wt_vector_dot(f[1], e[2]), wt_vector_dot(f[1], e[1]));
  turns[1] = -wt_vector_dot(f[0], e[2]);
  turns[2] = wt_vector_dot(f[0], e[1]);
}

/* Both sides act at the first one's point, so that a joint's forces have no net moment. */
void wt_joint_coordinates(const WtJoint *joint, const WtPose poses[2],
                          WtJointCoordinate coordinates[WT_JOINT_COORDINATES])
{
  double points[2][3], axes[2][3][3], offset[3], turns[3];
  for (int end = 0; end < 2; end++) {
    wt_pose_to_tank(&poses[end], joint->ends[end].arm, points[end]);
    for (int i = 0; i < 3; i++)
      turn_to_tank(&poses[end], joint->ends[end].axes[i], axes[end][i]);
  }
  wt_vector_advance(points[0], -1, points[1], offset);
  (joint->type == WT_BALL ? find_rotation : find_twist_and_tilt)(axes[1], axes[0], turns);
  for (int i = 0; i < 3; i++) {
    WtJointCoordinate *along = &coordinates[i], *about = &coordinates[WT_JOINT_ANGLE + i];
    *along = (WtJointCoordinate){.value = wt_vector_dot(axes[1][i], offset)};
    *about = (WtJointCoordinate){.value = turns[i]};
    for (int end = 0; end < 2; end++) {
      double arm[3], *direction = along->jacobian[end];
      wt_vector_advance(points[0], -1, poses[end].position, arm);
      wt_vector_advance(direction, end ? -1 : 1, axes[1][i], direction);
      wt_cross(arm, direction, &along->jacobian[end][WT_ROLL]);
      memcpy(&about->jacobian[end][WT_ROLL], direction, sizeof(double[3]));
    }
  }
}

bool wt_joint_holds(const WtJoint *joint, int coordinate)
{
  return joint->type == WT_BALL ? coordinate < WT_JOINT_ANGLE : coordinate != wt_joint_free_coordinate(joint);
}

int wt_joint_free_coordinate(const WtJoint *joint)
{
  return joint->type == WT_HINGE ? WT_JOINT_ANGLE : (joint->type == WT_SLIDER ? WT_JOINT_TRAVEL : -1);
}

double wt_joint_unit(const WtJoint *joint)
{
  return joint->type == WT_SLIDER ? 1 : G_PI / 180;
}

const char *wt_joint_coordinate_name(const WtJoint *joint)
{
  return joint->type == WT_FIXED ? NULL : (joint->type == WT_SLIDER ? "travel" : "angle");
}

void wt_joint_place(const WtCase *setup, const WtJoint *joint, int end, const WtPose *poses, double point[3],
                    double axis[3])
{
  const WtJointEnd *own = &joint->ends[end];
  memcpy(point, joint->at, sizeof joint->at);
  memcpy(axis, joint->axis, sizeof joint->axis);
  if (!poses || own->body < 0)
    return;
  wt_vector_advance(setup->bodies[own->body].center_of_mass, 1, own->arm, point);
  wt_pose_to_tank(&poses[own->body], point, point);
  turn_to_tank(&poses[own->body], own->axes[0], axis);
}
