/* pose.h: where a rigid frame stands in the tank, and which way it points. */
#pragma once

typedef struct {
  double position[3];    /* of the frame's origin */
  double orientation[4]; /* unit quaternion (w, x, y, z), frame to tank */
} WtPose;

/** The matrix that turns a vector of the frame into the tank's axes. */
void wt_pose_matrix(const WtPose *pose, double matrix[3][3]);
void wt_pose_to_tank(const WtPose *pose, const double local[3], double tank[3]);
void wt_pose_to_local(const WtPose *pose, const double tank[3], double local[3]);

/** Turn the frame about its origin by a rotation vector [rad] given in the tank's axes. */
void wt_pose_turn(WtPose *pose, const double rotation[3]);

/** Roll, pitch and yaw [rad]: the orientation is Rz(yaw) Ry(pitch) Rx(roll). */
void wt_pose_set_angles(WtPose *pose, const double angles[3]);
void wt_pose_angles(const WtPose *pose, double angles[3]);

/** Update `turn` [rad, about the tank's axes] to how far a frame has turned since `start`. Its z is the turn
 * about the vertical, and its x and y are the tilt that follows that, as a rotation vector. Whole turns
 * count, if the frame has turned by well under a half turn since the last update. */
void wt_pose_follow_turn(const WtPose *start, const WtPose *now, double turn[3]);

/** The frame that coincides with the tank's. */
#define WT_POSE_IDENTITY ((WtPose){.orientation = {1, 0, 0, 0}})

/** Turn a direction of the tank into the frame's axes. */
void wt_pose_direction_to_local(const WtPose *pose, const double tank[3], double local[3]);

/** Where a frame stands in the tank if it stands at `inner` in the frame `outer`. */
WtPose wt_pose_compose(const WtPose *outer, const WtPose *inner);
