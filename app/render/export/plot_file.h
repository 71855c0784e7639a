/* plot_file.h: plots and pictures as files. */
#pragma once
#include "render/plots/plot.h"

typedef enum { WT_PLOT_PNG, WT_PLOT_SVG, WT_PLOT_CSV, WT_PLOT_FORMAT_COUNT } WtPlotFormat;

/** Whether a name ends in a dot and this suffix, in either letter case. */
bool wt_path_has_suffix(const char *path, const char *suffix);

/** By the name's suffix; WT_PLOT_FORMAT_COUNT if it has none of them. */
WtPlotFormat wt_plot_format_of(const char *path);

/** A picture has the chart's title. A table has the run's own series and the theory, over the zoomed times or
 *  else all. Neither has the cursor or the reading. */
GBytes *wt_plot_file(const WtPlot *plot, WtPlotFormat format, WtTheme theme, int width, int height);

GBytes *wt_png_bytes(cairo_surface_t *image);

/** Replace a file whole, or not at all. This waits. */
bool wt_file_write(const char *path, GBytes *bytes, GError **error);
