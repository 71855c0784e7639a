/* plot.h: a chart of a run's history against time, with its axes and key. */
#pragma once
#include "player/timeline.h"
#include "render/plots/charts.h"
#include "render/plots/measured.h"
#include "render/view/pen.h"

enum { WT_PLOT_GHOSTS = 3 };

/** What is zero or NULL is left out. */
typedef struct {
  const WtCase *setup;
  const WtChart *chart;
  const WtTimeline *timeline;
  bool whole_run;                           /* rather than its last seconds */
  WtRange zoom;                             /* the times to show, if low < high */
  const WtTimeline *ghosts[WT_PLOT_GHOSTS]; /* earlier branches, the latest first */
  const WtMeasured *measured;
  const double *cursor;  /* the moment that the tank shows, if that is not the newest */
  const double *reading; /* the time whose values are written out */
} WtPlot;

typedef struct {
  WtRect box;
  WtRange times, values;
} WtPlotAxes;

/** The times shown at a moment of a run. The axis moves in jumps, since creeping labels cannot be read. */
WtRange wt_plot_time_range(double now, double end, bool whole_run);

/** 0 if there are no rows, or no timeline. */
double wt_plot_latest_time(const WtTimeline *timeline);

/** The last time of any of its curves. */
double wt_plot_reach(const WtPlot *plot);
WtRange wt_plot_times(const WtPlot *plot);

/** The values at a time, a line for each, with a tab between name and value. Free it with g_free. */
char *wt_plot_describe(const WtPlot *plot, double time);

WtPlotAxes wt_plot_draw(const WtPen *pen, const WtPlot *plot, double width, double height);
