/* pick_3d.h: where things are in the 3D view, and what the pointer is on. */
#pragma once
#include "widgets/tools/state_3d.h"

/** The state of the action `tool`. */
bool wt_tools_3d_have(const WtTools3d *tools, const char *tool);
bool wt_tools_3d_snap(const WtTools3d *tools);

/** The spacing to which lengths are rounded [m]. */
double wt_tools_3d_grid(const WtTools3d *tools);

WtPick wt_tools_3d_pick(const WtTools3d *tools);
void wt_tools_3d_select(const WtTools3d *tools, const WtPick *pick);

/** The selection's handles. False if it has none, as a body that has left its start. */
bool wt_tools_3d_gizmo(const WtTools3d *tools, WtGizmo *gizmo);

/** The selected body's index in the picture's case, or -1. */
int wt_tools_3d_selected_body(const WtTools3d *tools);

/** The slice's near corner, by which it is dragged. False if no slice is shown. */
bool wt_tools_3d_slice_handle(const WtTools3d *tools, double point[3]);
