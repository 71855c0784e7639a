/* conditions.h: what drives the water in a case, and so how long its start-up lasts. */
#pragma once
#include "case/case.h"

typedef enum {
  WT_DRIVE_NONE,    /* things are let go, or moved once */
  WT_DRIVE_SHAKING, /* a body or the tank is moved to and fro */
  WT_DRIVE_REGULAR,
  WT_DRIVE_SEA,
  WT_DRIVE_GROUP, /* a solitary wave or a focused group */
} WtDrive;

typedef struct {
  const WtCase *setup;
  WtDrive drive;
  double since;  /* the time of the last change that bears on the flow, or 0 */
  double period; /* of the drive; NaN for none */
  double phase;  /* of shaking: the displacement goes as cos(omega t + phase) */
} WtConditions;

/** For a case as it stands at `time`, after those of `changes` that were due by then. It must outlive the
 *  result. This evaluates its formulas, so it is not thread-safe; all that takes the result is. */
WtConditions wt_conditions(const WtCase *setup, const WtChange *changes, int change_count, double time);

static inline bool wt_drive_is_periodic(WtDrive drive)
{
  return drive == WT_DRIVE_SHAKING || drive == WT_DRIVE_REGULAR;
}

static inline bool wt_drive_is_waves(WtDrive drive)
{
  return drive >= WT_DRIVE_REGULAR;
}

/** Half the height asked for; a solitary wave's whole height. */
double wt_incident_amplitude(const WtCase *setup);

/** How fast the energy of the case's waves moves over the ground, towards +x (1) or -x (-1); 0 if the current
 *  blocks them. */
double wt_group_velocity(const WtCase *setup, int direction);

/** When steady waves have reached the last probe or body, and have had two periods to settle. */
double wt_arrival_time(const WtConditions *conditions);

/** The same for waves that go on to the tank's far end, and come back to the first probe or body. */
double wt_return_time(const WtConditions *conditions);

/** When a solitary wave or a focused group has passed the last probe or body. */
double wt_passing_time(const WtConditions *conditions);
