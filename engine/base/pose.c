#include "base/pose.h"
#include "base/vector.h"
#include <stdbool.h>
#include <string.h>

/* The rotation b followed by the rotation a, normalised so that round-off cannot build up. */
static void multiply(const double a[4], const double b[4], double product[4])
{
  const double q[4] = {
      a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3],
      a[0] * b[1] + a[1] * b[0] + a[2] * b[3] - a[3] * b[2],
      a[0] * b[2] - a[1] * b[3] + a[2] * b[0] + a[3] * b[1],
      a[0] * b[3] + a[1] * b[2] - a[2] * b[1] + a[3] * b[0],
  };
  const double norm = sqrt(q[0] * q[0] + wt_vector_dot(q + 1, q + 1));
  for (int i = 0; i < 4; i++)
    product[i] = q[i] / norm;
}

void wt_pose_matrix(const WtPose *pose, double matrix[3][3])
{
  const double *q = pose->orientation;
  const double w = q[0], x = q[1], y = q[2], z = q[3];
  const double rows[3][3] = {
      {1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)},
      {2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)},
      {2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)},
  };
  memcpy(matrix, rows, sizeof rows);
}

void wt_pose_to_tank(const WtPose *pose, const double local[3], double tank[3])
{
  const double point[3] = {local[0], local[1], local[2]};
  double matrix[3][3];
  wt_pose_matrix(pose, matrix);
  for (int a = 0; a < 3; a++)
    tank[a] = pose->position[a] + wt_vector_dot(matrix[a], point);
}

void wt_pose_direction_to_local(const WtPose *pose, const double tank[3], double local[3])
{
  const double x = tank[0], y = tank[1], z = tank[2];
  double matrix[3][3];
  wt_pose_matrix(pose, matrix);
  for (int a = 0; a < 3; a++)
    local[a] = matrix[0][a] * x + matrix[1][a] * y + matrix[2][a] * z;
}

void wt_pose_to_local(const WtPose *pose, const double tank[3], double local[3])
{
  double offset[3];
  wt_vector_advance(tank, -1, pose->position, offset);
  wt_pose_direction_to_local(pose, offset, local);
}

void wt_pose_turn(WtPose *pose, const double rotation[3])
{
  const double angle = wt_vector_length(rotation);
  if (angle == 0)
    return;
  const double scale = sin(angle / 2) / angle;
  const double turn[4] = {cos(angle / 2), scale * rotation[0], scale * rotation[1], scale * rotation[2]};
  multiply(turn, pose->orientation, pose->orientation);
}

void wt_pose_set_angles(WtPose *pose, const double angles[3])
{
  memcpy(pose->orientation, WT_POSE_IDENTITY.orientation, sizeof pose->orientation);
  for (int a = 0; a < 3; a++) {
    double rotation[3] = {0};
    rotation[a] = angles[a];
    wt_pose_turn(pose, rotation);
  }
}

void wt_pose_angles(const WtPose *pose, double angles[3])
{
  double m[3][3];
  wt_pose_matrix(pose, m);
  const double cos_pitch = hypot(m[0][0], m[1][0]);
  if (pose->orientation[1] == 0 && pose->orientation[3] == 0) {
    /* A turn in the x-z plane stays pure pitch past 90 degrees, as a 2D case needs. */
    angles[0] = angles[2] = 0;
    angles[1] = atan2(m[0][2], m[0][0]);
    return;
  }
  /* At a pitch of 90 degrees roll and yaw are one and the same turn; call it roll. */
  const int aligned = cos_pitch < 1e-8;
  angles[0] = aligned ? atan2(-m[1][2], m[1][1]) : atan2(m[2][1], m[2][2]);
  angles[1] = atan2(-m[2][0], cos_pitch);
  angles[2] = aligned ? 0 : atan2(m[1][0], m[0][0]);
}

WtPose wt_pose_compose(const WtPose *outer, const WtPose *inner)
{
  WtPose pose;
  wt_pose_to_tank(outer, inner->position, pose.position);
  multiply(outer->orientation, inner->orientation, pose.orientation);
  return pose;
}

/* The shorter way round. */
static void rotation_vector(const double q[4], double vector[3])
{
  const double sine = wt_vector_length(q + 1);
  for (int a = 0; a < 3; a++)
    vector[a] = sine > 0 ? copysign(2 * atan2(sine, fabs(q[0])), q[0]) * q[a + 1] / sine : 0;
}

/* Add to each component the whole turns that bring it nearest to `last`, and return the distance left. */
static double unwrap(double turn[3], const double last[3])
{
  for (int a = 0; a < 3; a++)
    turn[a] += 2 * M_PI * round((last[a] - turn[a]) / (2 * M_PI));
  return wt_vector_distance(turn, last);
}

/* The rotation is split as swing after twist, q = q_swing q_twist, with the twist about z. Upside down the
 * twist is undefined, so from a tilt of 90 to 150 degrees it is handed over to the swing. */
void wt_pose_follow_turn(const WtPose *start, const WtPose *now, double turn[3])
{
  const double *from = start->orientation;
  double q[4], swing[3], shorter[3], longer[3];
  multiply(now->orientation, (double[]){from[0], -from[1], -from[2], -from[3]}, q);
  const double tilt = 2 * atan2(hypot(q[1], q[2]), hypot(q[0], q[3]));
  const double share = fmin(fmax((5 * M_PI / 6 - tilt) / (M_PI / 3), 0), 1);
  const double twist = share * remainder(2 * atan2(q[3], q[0]), 2 * M_PI);
  multiply(q, (double[]){cos(twist / 2), 0, 0, -sin(twist / 2)}, q);
  rotation_vector(q, swing);

  const double angle = wt_vector_length(swing);
  const bool has_two_ways = angle > M_PI / 2;
  for (int a = 0; a < 3; a++) {
    shorter[a] = swing[a] + (a == 2 ? twist : 0);
    longer[a] = shorter[a] - (has_two_ways ? 2 * M_PI * swing[a] / angle : 0);
  }
  const bool goes_on = unwrap(longer, turn) < unwrap(shorter, turn);
  memcpy(turn, goes_on ? longer : shorter, sizeof shorter);
}
