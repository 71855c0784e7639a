/* tools_2d.h: editing on the canvas: placing, selecting and handling what stands in the tank. */
#pragma once
#include "editor/editor.h"
#include "widgets/canvas/canvas.h"

/** Adds two actions with a state: `tool`, which is select, box, cylinder, wedge, polygon, water or probe, and
 *  `snap`. */
void wt_canvas_add_tools_2d(WtCanvas *canvas, WtEditor *editor, GActionMap *actions);
