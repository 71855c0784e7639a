/* pick_3d.h: where things are in the 3D view, and what the pointer is on. */
#pragma once
#include "widgets/tools/state_3d.h"

/** The state of the action `tool`. */
bool wt_space_tools_have(const WtSpaceTools *tools, const char *tool);
bool wt_space_tools_snap(const WtSpaceTools *tools);

/** The spacing to which lengths are rounded [m]. */
double wt_space_tools_grid(const WtSpaceTools *tools);

WtPick wt_space_tools_pick(const WtSpaceTools *tools);
void wt_space_tools_select(const WtSpaceTools *tools, const WtPick *pick);

/** The selection's handles. False if it has none, as a body that has left its start. */
bool wt_space_tools_gizmo(const WtSpaceTools *tools, WtGizmo *gizmo);

/** The selected body's index in the picture's case, or -1. */
int wt_space_tools_selected_body(const WtSpaceTools *tools);

/** The slice's near corner, by which it is dragged. False if no slice is shown. */
bool wt_space_tools_slice_grip(const WtSpaceTools *tools, double point[3]);
