/* lines.h: the lines that stand in a 3D tank. Each call adds to an array of WtLine. */
#pragma once
#include "render/view/picture.h"

/** Springs, mooring lines and the slice's frame; with the markings, probes' rods and the edges of zones. */
void wt_lines_add_fittings(GArray *lines, const WtPicture *picture);

/** The edges of the frame's blocks. */
void wt_lines_add_blocks(GArray *lines, const WtPicture *picture);
