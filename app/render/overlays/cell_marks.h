/* cell_marks.h: what the solver holds, cell by cell. Each needs a frame, and draws nothing if that lacks its
 * layers. */
#pragma once
#include "render/view/pen.h"
#include "render/view/picture.h"

/** Leaves out cells too small to tell apart. */
void wt_draw_cell_grid(const WtPen *pen, const WtPicture *picture);

/** Of one of the frame's level sets: zero in bold, and thin lines a whole number of finest cells from it. */
void wt_draw_contours(const WtPen *pen, const WtPicture *picture, const float *level_set, WtColor color);

/** A dot's area is its marker's share of solid. */
void wt_draw_markers(const WtPen *pen, const WtPicture *picture);

/** In cells that have the room: the field (or phi) in the middle, and the velocity on each face. */
void wt_draw_cell_values(const WtPen *pen, const WtPicture *picture);
