/* response_window.h: a body's response against the wave period, drawn as the runs of a sweep come in. */
#pragma once
#include "player/player.h"
#include <adwaita.h>

#define WT_TYPE_RESPONSE_WINDOW (wt_response_window_get_type())
G_DECLARE_FINAL_TYPE(WtResponseWindow, wt_response_window, WT, RESPONSE_WINDOW, AdwApplicationWindow)

/** Closing it, or its parent, ends the sweep. */
WtResponseWindow *wt_response_window_new(GtkWindow *parent, WtPlayer *player);

/** Sweep the player's case as it now stands, unless that is under way. */
void wt_response_window_sweep(WtResponseWindow *window);
