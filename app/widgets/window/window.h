/* window.h: the main window. */
#pragma once
#include "player/player.h"
#include <adwaita.h>

#define WT_TYPE_WINDOW (wt_window_get_type())
G_DECLARE_FINAL_TYPE(WtWindow, wt_window, WT, WINDOW, AdwApplicationWindow)

/** A window on a player that has not opened a case yet. Closing the window closes the player. */
WtWindow *wt_window_new(GtkApplication *application, WtPlayer *player);

/** Take up the unsaved work of a window that died, if there is any: on this file, or with NULL on any. */
bool wt_window_recover(WtWindow *window, const char *source);
