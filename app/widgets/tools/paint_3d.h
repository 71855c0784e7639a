/* paint_3d.h: what the tools draw in the 3D view. */
#pragma once
#include "widgets/tools/state_3d.h"

/** A WtCanvasPainter, whose data are the tools. */
void wt_tools_3d_paint(GtkSnapshot *snapshot, bool over_annotations, void *data);
