/* plot_private.h: what the files of the plot pane share. */
#pragma once
#include "render/plots/plot.h"
#include "widgets/plots/plot_pane.h"

struct _WtPlotPane {
  GtkBox parent;
  GtkDropDown *choice;
  GtkDrawingArea *area;
  GtkWidget *unzoom_button, *measured_tools;
  GtkBox *series_list, *measured_list;
  GtkSpinButton *delay;

  WtPlayer *player;
  WtCase *setup;     /* a reference; NULL if the case has errors */
  GPtrArray *charts; /* of that case */
  guint first_choice;
  char *wished_title; /* the user's choice, which holds for every case that has such a chart */
  bool relisting;
  gboolean whole_run;

  WtMeasured *measured;
  char *measured_title; /* of the chart that it lies over */

  WtPlotAxes axes; /* as last drawn */
  WtRange zoom, zoom_at_press;
  double cursor, reading; /* the latter is NaN for none */
  double pointer_x;       /* NaN unless the pointer decides the reading */
  bool panning;
};

/** NULL if there is none. */
WtChart *wt_plot_pane_chart(WtPlotPane *pane);

/** As it should now be drawn. There must be a chart. */
WtPlot wt_plot_pane_plot(WtPlotPane *pane);

/** Pointer and keys: reading values, zooming, panning and seeking. */
void wt_plot_pane_add_navigation(WtPlotPane *pane);
void wt_plot_pane_set_zoom(WtPlotPane *pane, WtRange times);

/** The choice of series, measurements and export. */
void wt_plot_pane_install_menus(GtkWidgetClass *class);

/** Call this whenever the chart or the measurements are others. */
void wt_plot_pane_list_series(WtPlotPane *pane);
