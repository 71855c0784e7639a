/* view_menu.h: the menu of standard views in the corner of a 3D tank. It works through actions_3d.h. */
#pragma once
#include <gtk/gtk.h>

/** It starts hidden. */
GtkWidget *wt_view_menu_new(void);
