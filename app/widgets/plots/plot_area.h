/* plot_area.h: one chart of a player's history. The pointer and the keys read its values, zoom, pan and seek.
 *
 * Signal:
 *   zoomed   (gboolean is_zoomed) the times that it shows were set */
#pragma once
#include "player/player.h"
#include "render/plots/plot.h"
#include <gtk/gtk.h>

#define WT_TYPE_PLOT_AREA (wt_plot_area_get_type())
G_DECLARE_FINAL_TYPE(WtPlotArea, wt_plot_area, WT, PLOT_AREA, GtkDrawingArea)

/** Once, before it shows a chart. Whoever sees the history grow queues a drawing. */
void wt_plot_area_follow(WtPlotArea *area, WtPlayer *player);

/** A chart of a case, and measurements to lay over it. Each may be NULL, and is borrowed until the next call.
 */
void wt_plot_area_show(WtPlotArea *area, const WtCase *setup, const WtChart *chart,
                       const WtMeasured *measured);

void wt_plot_area_set_whole_run(WtPlotArea *area, bool whole_run);
void wt_plot_area_unzoom(WtPlotArea *area);

/** As it should now be drawn. There must be a chart. */
WtPlot wt_plot_area_plot(WtPlotArea *area);
