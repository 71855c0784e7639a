/* actions_3d.h: the canvas's view of a 3D tank in space. */
#pragma once
#include "widgets/canvas/canvas.h"

/** Turn the tank by a drag of so many pixels. */
void wt_canvas_orbit(WtCanvas *canvas, double right, double down);

/** Show the whole tank from one of wt_standard_view_names. */
void wt_canvas_look(WtCanvas *canvas, int view);

/** Move the slice or the flat section, and show it. The place is kept within the tank. */
void wt_canvas_move_slice(WtCanvas *canvas, WtFramePlane plane, double place);

/** Draw the body of this name at a pose of the caller's; a NULL name ends that. */
void wt_canvas_hold_body(WtCanvas *canvas, const char *name, const WtPose *pose);

/** Called once for each drawing in space, over the annotations. */
void wt_canvas_set_space_painter(WtCanvas *canvas, WtCanvasPainter painter, void *data);

/** `look` takes a view's name. With a state: `flat`, `show-water`, `show-slice`, `show-vortices`,
 * `slice-axis` (x, y or z), `slice-place` [m] and `vortex-level` [1/s; 0 is automatic]. */
void wt_canvas_add_space_actions(WtCanvas *canvas, GtkApplicationWindow *window);
