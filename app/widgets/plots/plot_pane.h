/* plot_pane.h: one live plot, with a choice of what it shows. Property: `whole-run`. */
#pragma once
#include "player/player.h"
#include <gtk/gtk.h>

#define WT_TYPE_PLOT_PANE (wt_plot_pane_get_type())
G_DECLARE_FINAL_TYPE(WtPlotPane, wt_plot_pane, WT, PLOT_PANE, GtkBox)

/** Once, before the player opens a case. A new case shows its chart of number `first_choice`, 0 or 1. */
void wt_plot_pane_follow(WtPlotPane *pane, WtPlayer *player, guint first_choice);

/** Show the history as it now stands. */
void wt_plot_pane_refresh(WtPlotPane *pane);
