/* tools_3d.h: editing in the view in space: placing, selecting, moving and turning what stands in the
 * tank. */
#pragma once
#include "editor/editor.h"
#include "widgets/canvas/canvas.h"

/** After wt_canvas_add_tools, whose actions `tool` and `snap` it obeys. */
void wt_canvas_add_space_tools(WtCanvas *canvas, WtEditor *editor, GActionMap *actions);
