/* timeline_bar.h: a slider through what has been computed, with marks where the case was changed. */
#pragma once
#include "player/player.h"
#include <gtk/gtk.h>

#define WT_TYPE_TIMELINE_BAR (wt_timeline_bar_get_type())
G_DECLARE_FINAL_TYPE(WtTimelineBar, wt_timeline_bar, WT, TIMELINE_BAR, GtkBox)

/** Once, before the player opens a case. */
void wt_timeline_bar_follow(WtTimelineBar *bar, WtPlayer *player);

/** Show the player's times as they now stand. */
void wt_timeline_bar_refresh(WtTimelineBar *bar);
