/* wave_panel.h: the side page of the waves: their form, their figures, and the chart of the theories. */
#pragma once
#include "editor/editor.h"
#include <adwaita.h>

#define WT_TYPE_WAVE_PANEL (wt_wave_panel_get_type())
G_DECLARE_FINAL_TYPE(WtWavePanel, wt_wave_panel, WT, WAVE_PANEL, AdwBin)

/** Once. */
void wt_wave_panel_follow(WtWavePanel *panel, WtEditor *editor);
