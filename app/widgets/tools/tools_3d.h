/* tools_3d.h: editing in the 3D view: placing, selecting, moving and turning what stands in the
 * tank. */
#pragma once
#include "editor/editor.h"
#include "widgets/canvas/canvas.h"

/** After wt_canvas_add_tools_2d, whose actions `tool` and `snap` it obeys. */
void wt_canvas_add_tools_3d(WtCanvas *canvas, WtEditor *editor, GActionMap *actions);
