/* check_bar.h: the foot of the side panel: the case's cells and likely speed, and its errors and warnings. */
#pragma once
#include "editor/editor.h"
#include <adwaita.h>

#define WT_TYPE_CHECK_BAR (wt_check_bar_get_type())
G_DECLARE_FINAL_TYPE(WtCheckBar, wt_check_bar, WT, CHECK_BAR, GtkBox)

/** Once. */
void wt_check_bar_follow(WtCheckBar *bar, WtEditor *editor);
