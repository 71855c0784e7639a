/* readings.h: what the sharp scheme shows of its fluids. Not collective. */
#pragma once
#include "scheme/observables.h"
#include "scheme/sharp/fluids.h"

/** As WtSchemeType's `sample` and `pressure_at` say. */
void wt_fluids_sample(const WtFluids *fluids, WtQuantity quantity, int block, double *values);
double wt_fluids_pressure_at(const WtFluids *fluids, int block, const double at[3]);

/** How fast the fluids cross a block's cells, summed over the axes [1/s]: the water, and the air as far as
 * its weight matters. Infinite if a velocity is not a number. */
double wt_fluids_crossing_rate(const WtFluids *fluids, const WtVector *velocity, double air_share, int block);
