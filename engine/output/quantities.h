/* quantities.h: what is drawn and stored of the flow, at cell centres. */
#pragma once
#include "scheme/scheme.h"

/** As WtSolver's `sample` says. Between steps only. Collective. */
void wt_sample_quantity(const WtScheme *scheme, WtQuantity quantity, int halo, float *values);
