/* plot.h: a chart of a run's history against time, with its axes and key. */
#pragma once
#include "render/plots/plot_curves.h"
#include "render/view/pen.h"

typedef struct {
  WtRect box;
  WtRange times, values;
} WtPlotAxes;

/** The times shown at a moment of a run. The axis moves in jumps, since creeping labels cannot be read. */
WtRange wt_plot_time_range(double now, double end, bool whole_run);

/** The last time of any of its curves. */
double wt_plot_reach(const WtPlot *plot);
WtRange wt_plot_times(const WtPlot *plot);

WtPlotAxes wt_plot_draw(const WtPen *pen, const WtPlot *plot, double width, double height);
