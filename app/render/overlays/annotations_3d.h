/* annotations_3d.h: what is drawn over a 3D tank: its near edges, rulers and axes, and the names of zones and
 * probes. */
#pragma once
#include "render/view/pen.h"
#include "render/view/picture.h"

void wt_annotations_3d_draw(const WtPen *pen, const WtPicture *picture);

/** Add a line of the tank to the pen's path. */
void wt_trace_line_3d(const WtPen *pen, const WtEye *eye, const double from[3], const double to[3]);

/** Of x, y or z, on the axes and on handles. */
WtColor wt_axis_color(const WtTheme *theme, int axis);
