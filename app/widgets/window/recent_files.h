/* recent_files.h: the cases and run folders that were open last, in the desktop's list of recent files. */
#pragma once
#include <gtk/gtk.h>

void wt_recent_files_add(const char *path);

/** Keep a menu filled with them, for as long as it lives. Its items activate `win.open-case`. */
void wt_recent_files_follow(GMenu *menu);
