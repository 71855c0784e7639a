/* curve.h: a smooth curve through samples in time. Any thread may read one. */
#pragma once
#include <stddef.h>

typedef struct WtCurve WtCurve;

/** Times never fall; two that are equal make a jump. Values that are NaN are left out, and if all are the
 * result is NULL. The others are multiplied by `scale`. */
WtCurve *wt_curve_new(const double *times, const double *values, size_t count, double scale);
void wt_curve_free(WtCurve *curve);

/** Cubic between samples, with a continuous slope; held beyond the ends. */
double wt_curve_value(const WtCurve *curve, double time);

/** The time of the last sample. */
double wt_curve_end(const WtCurve *curve);
