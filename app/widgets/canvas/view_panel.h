/* view_panel.h: the side panel's page of what to draw. It works through the window's actions. */
#pragma once
#include "player/player.h"
#include <adwaita.h>

#define WT_TYPE_VIEW_PANEL (wt_view_panel_get_type())
G_DECLARE_FINAL_TYPE(WtViewPanel, wt_view_panel, WT, VIEW_PANEL, AdwBin)

/** Once, before the player opens a case. */
void wt_view_panel_follow(WtViewPanel *panel, WtPlayer *player);
