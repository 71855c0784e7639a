/* case_panel.h: the side page of the case as a whole: its description, its live changes and its forms. */
#pragma once
#include "editor/editor.h"
#include <adwaita.h>

#define WT_TYPE_CASE_PANEL (wt_case_panel_get_type())
G_DECLARE_FINAL_TYPE(WtCasePanel, wt_case_panel, WT, CASE_PANEL, AdwBin)

/** Once. */
void wt_case_panel_follow(WtCasePanel *panel, WtEditor *editor);
