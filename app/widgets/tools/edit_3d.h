/* edit_3d.h: the edits that the tools make in the 3D view. */
#pragma once
#include "widgets/tools/state_3d.h"

/** The box that the tool's new shape would fill. False if it places no shape. */
bool wt_tools_3d_placement(const WtTools3d *tools, double middle[3], double size[3]);

/** Each is one edit. The first returns whether anything was different. */
bool wt_tools_3d_set_pose(const WtTools3d *tools, const WtGizmo *before, const WtPose *pose);
void wt_tools_3d_place(const WtTools3d *tools);
