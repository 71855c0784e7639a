/* view_export.h: the tank as a canvas shows it, into a picture or a video. Each asks for the file first. */
#pragma once
#include "widgets/canvas/tank_overlay.h"

void wt_export_picture(GtkWidget *canvas);

/** Of all that has been computed, at a speed that it asks for. The player goes through it meanwhile. */
void wt_export_video(GtkWidget *canvas);
