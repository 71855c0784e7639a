/* view_actions.h: a window's actions for overlays, the timeline and export, with their keys. */
#pragma once
#include "widgets/canvas/tank_overlay.h"

/** The canvas must have its overlay. */
void wt_view_actions_add(GtkApplicationWindow *window, GtkWidget *canvas);
