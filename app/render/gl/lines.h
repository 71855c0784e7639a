/* lines.h: the lines that stand in a 3D tank. Each call adds to an array of WtLine. */
#pragma once
#include "render/view/picture.h"

/** Springs and the slice's frame; with the picture's markings, the rods of probes and the edges of zones. */
void wt_lines_add_fittings(GArray *lines, const WtPicture *picture);

/** The edges of the frame's blocks. */
void wt_lines_add_blocks(GArray *lines, const WtPicture *picture);
