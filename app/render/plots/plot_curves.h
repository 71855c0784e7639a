/* plot_curves.h: the curves of a plot, from whichever table each comes. */
#pragma once
#include "render/plots/plot.h"

typedef enum { WT_CURVE_GHOST, WT_CURVE_OWN, WT_CURVE_MEASURED } WtCurveKind;

typedef struct {
  WtCurveKind kind;
  const char *label; /* NULL for the tank's own */
  int series;        /* of the chart; of a measured curve, its place among those shown */
  int age;           /* of a ghost; 0 is the latest */
  const WtTimeline *timeline;
  int column;
  double origin, delay; /* the first is taken from every value, the second added to every time */
} WtCurve;

/** An array of the WtCurve that are shown and have rows, in the order of drawing. */
GArray *wt_plot_curves(const WtPlot *plot);

/** The first row at or after a time of the plot. */
size_t wt_curve_row_at(const WtCurve *curve, double time);
double wt_curve_time(const WtCurve *curve, size_t row);
double wt_curve_value(const WtCurve *curve, size_t row);

/** Interpolated; NaN where the curve is not. */
double wt_curve_value_at(const WtCurve *curve, double time);
