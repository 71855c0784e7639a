/* shortcuts.h: the window's keys, and the dialog that lists them. */
#pragma once
#include <gtk/gtk.h>

/** Also adds the action `shortcuts`. The window must have its application. */
void wt_shortcuts_add(GtkApplicationWindow *window);
