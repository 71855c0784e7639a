/* actions_3d.h: a window's actions for the 3D view of its canvas, which must have a player. */
#pragma once
#include "widgets/canvas/canvas.h"

/** `look` takes a view's name. With a state: `flat`, `show-water`, `show-slice`, `show-vortices`,
 * `slice-axis` (x, y or z), `slice-place` [m] and `vortex-level` [1/s; 0 is automatic]. */
void wt_canvas_add_actions_3d(WtCanvas *canvas, GtkApplicationWindow *window);
