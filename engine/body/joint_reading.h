/* joint_reading.h: what a joint shows of itself. */
#pragma once

/** Doubles only: checkpoints store it as it lies. The loads and the power are means over a step. */
typedef struct {
  double position;            /* the travel [m], or the angle [rad], which counts whole turns of a hinge */
  double force[3], moment[3]; /* on its `body`, about the joint */
  double power;               /* [W] that the damper and the drive absorb */
} WtJointReading;
