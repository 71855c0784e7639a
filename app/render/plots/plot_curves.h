/* plot_curves.h: what a plot shows, and its curves, from whichever table each comes. */
#pragma once
#include "render/plots/measured.h"

enum { WT_PLOT_OLD_BRANCHES = 3 };

/** What is zero or NULL is left out. All is borrowed, so make one for each use. */
typedef struct {
  const WtCase *setup;
  const WtChart *chart;
  const WtTimeline *timeline;
  bool whole_run;                                       /* rather than its last seconds */
  WtRange zoom;                                         /* the times to show, if low < high */
  const WtTimeline *old_branches[WT_PLOT_OLD_BRANCHES]; /* earlier branches, the latest first */
  const WtMeasured *measured;
  const double *cursor;  /* the moment that the tank shows, if that is not the newest */
  const double *reading; /* the time whose values are written out */
} WtPlot;

typedef enum { WT_CURVE_OLD_BRANCH, WT_CURVE_OWN, WT_CURVE_MEASURED } WtCurveKind;

typedef struct {
  WtCurveKind kind;
  const char *label; /* NULL for the tank's own */
  int series;        /* of the chart; of a measured curve, its place among those shown */
  int age;           /* of an old branch; 0 is the latest */
  const WtTimeline *timeline;
  int column;
  double origin, delay; /* the first is taken from every value, the second added to every time */
} WtPlotCurve;

/** An array of the WtPlotCurve that are shown and have rows, in the order of drawing. */
GArray *wt_plot_curves(const WtPlot *plot);

/** The first row at or after a time of the plot. */
size_t wt_plot_curve_row_at(const WtPlotCurve *curve, double time);
double wt_plot_curve_time(const WtPlotCurve *curve, size_t row);
double wt_plot_curve_value(const WtPlotCurve *curve, size_t row);

/** Interpolated; NaN where the curve is not. */
double wt_plot_curve_value_at(const WtPlotCurve *curve, double time);

/** The values at a time, a line for each, with a tab between name and value. Free it with g_free. */
char *wt_plot_describe(const WtPlot *plot, double time);
