/* readings.h: what only the mixture can tell of itself. As WtSchemeType's `sample` and `pressure_at` say. */
#pragma once
#include "scheme/markers/mixture.h"
#include "scheme/observables.h"

void wt_mixture_sample(const WtMixture *mixture, WtQuantity quantity, int block, double *values);
double wt_mixture_pressure_at(const WtMixture *mixture, int block, const double at[3]);
