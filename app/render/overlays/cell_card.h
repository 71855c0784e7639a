/* cell_card.h: one cell picked out on the tank. */
#pragma once
#include "render/view/pen.h"
#include "render/view/picture.h"

/** A cell's values, a line for each, with a tab between name and value. Free it with g_free. */
char *wt_cell_describe(const WtCell *cell, const WtCase *setup);

/** Outline a cell, and list its values beside it within `room`. */
void wt_draw_cell_card(const WtPen *pen, const WtPicture *picture, const WtCell *cell, WtRect room);

/** Ring the place (x, y, z) where a step failed. */
void wt_draw_failure(const WtPen *pen, const WtPicture *picture, const double place[3]);
