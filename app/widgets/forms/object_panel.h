/* object_panel.h: the side page of all that stands in the tank, with the form of what is selected. */
#pragma once
#include "editor/editor.h"
#include <adwaita.h>

#define WT_TYPE_OBJECT_PANEL (wt_object_panel_get_type())
G_DECLARE_FINAL_TYPE(WtObjectPanel, wt_object_panel, WT, OBJECT_PANEL, AdwBin)

/** Once. Its buttons use the window's actions `add`, `duplicate`, `delete` and `combine`. */
void wt_object_panel_follow(WtObjectPanel *panel, WtEditor *editor);
