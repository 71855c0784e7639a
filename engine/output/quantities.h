/* quantities.h: what is drawn and stored of the flow, at cell centres. */
#pragma once
#include "scheme/scheme.h"

/** As WtSolver's `sample` and `sample_blocks` say. Between steps only. Collective. */
void wt_sample_quantity(const WtScheme *scheme, WtQuantity quantity, int halo, float *values);
void wt_sample_blocks(const WtScheme *scheme, WtQuantity quantity, int halo, const int *slots, float *values);
