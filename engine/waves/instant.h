/* instant.h: a train's modes at one time, with its ramp and any live change applied. They keep the
 * factors in x, z and t apart, so that the solver can tabulate the first two. */
#pragma once
#include "waves/modes.h"

typedef struct {
  double depth, level, drift;
  double from, to;       /* in x: there are no waves outside */
  double top, overshoot; /* the height that the profiles see levels off above `top`, within `overshoot` */
  int count;
  double k[WT_MOST_WAVE_MODES], phase[WT_MOST_WAVE_MODES]; /* theta = k x + phase */
  double amplitude[WT_MOST_WAVE_MODES], speed[WT_MOST_WAVE_MODES];
} WtWaveInstant;

/** Thread-safe; allocates nothing. */
void wt_wave_instant(const WtWaveTrain *train, double t, WtWaveInstant *instant);

/** A mode's factor in z for the velocity along `axis`, 0 or 2. It is bounded above the surface. */
double wt_wave_profile(const WtWaveInstant *instant, int mode, int axis, double z);

/** The water's velocity [m/s] along `axis`, 0 or 2, less the current. */
double wt_wave_velocity(const WtWaveTrain *train, int axis, double x, double z, double t);
