/* cell_marks.h: what the solver holds, cell by cell. Each needs a frame, and draws nothing if that lacks its
 * layers. */
#pragma once
#include "render/view/pen.h"
#include "render/view/picture.h"

/** The extended velocity is shown this far to each side of the surface. */
enum { WT_EXTENDED_CELLS = 4 };

/** Leaves out cells too small to tell apart. */
void wt_draw_cell_grid(const WtPen *pen, const WtPicture *picture);

/** Of one of the frame's level sets: zero in bold, and thin lines a whole number of finest cells from it. */
void wt_draw_contours(const WtPen *pen, const WtPicture *picture, const float *level_set, WtColor color);

/** A dot's area is its marker's share of solid, or with no markers its cell's. */
void wt_draw_solid_shares(const WtPen *pen, const WtPicture *picture);

/** A bar on each face that a body cuts, over its closed share, and the weight where there is room. Faces deep
 * in a body are left out. */
void wt_draw_cut_faces(const WtPen *pen, const WtPicture *picture);

/** Arrows in the cells near the surface, in one colour in the water and in another beyond it. `top_speed` is
 * what an arrow as long as their spacing stands for; wt_extended_speed gives it, from what it was (or 0). */
void wt_draw_extended_velocity(const WtPen *pen, const WtPicture *picture, double top_speed);
double wt_extended_speed(const WtPicture *picture, double before);

/** In cells that have the room: the field (or phi) in the middle, and the velocity on each face. */
void wt_draw_cell_values(const WtPen *pen, const WtPicture *picture);
