/* paint_2d.h: what the tools draw in the flat view. */
#pragma once
#include "widgets/tools/state_2d.h"

/** A WtCanvasPainter, whose data are the tools. */
void wt_tools_2d_paint(GtkSnapshot *snapshot, bool over_annotations, void *data);
