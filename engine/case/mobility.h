/* mobility.h: what locks, drives and joints together leave the bodies free to do, at their starting poses. */
#pragma once
#include "case/case.h"

typedef enum {
  WT_JOINT_SOUND,
  WT_JOINT_STUCK,     /* a hinge or a slider that the others and the locks keep from moving */
  WT_JOINT_TORN,      /* prescribed motions would pull it apart */
  WT_JOINT_OVERDRIVEN /* its drive asks for a motion that the rest does not allow */
} WtJointVerdict;

/** Judge each joint, and set `is_guided` of each body. The joints must be sound. Not thread-safe. */
void wt_judge_mobility(WtCase *setup, WtJointVerdict *verdicts);
