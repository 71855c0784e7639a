/* hit_2d.h: where things are in the flat view, and what the pointer is on. */
#pragma once
#include "widgets/tools/state_2d.h"

/** Whether the canvas shows the case at its start, where it can be reshaped. */
bool wt_tools_show_start(const WtTools *tools);

/** An item's figure where the canvas shows it, or NULL. */
WtFigure *wt_tools_figure(const WtTools *tools, const char *path);

/** The frame of a spring's body, and the spring's anchor and attachment in the tank, as the canvas shows
 * them. */
WtPlacing wt_tools_spring(const WtTools *tools, const char *path, WtVertex ends[2]);

/** The path of the body at a point of the tank, or NULL. Free with g_free. */
char *wt_tools_body_at(const WtTools *tools, WtVertex point);

int wt_tools_lines(const WtTools *tools, WtTankLine lines[WT_MOST_TANK_LINES]);

/** The key of a body's badge, such as `dofs.surge`. */
const char *wt_tools_badge_key(int badge);

/** The caller frees its path. */
WtHit wt_tools_hit(const WtTools *tools, WtVertex pixel);

/** The spacing to which lengths are rounded [m], a point rounded so, and the nearest point of the tank. */
double wt_tools_grid(const WtTools *tools);
WtVertex wt_tools_snap(const WtTools *tools, WtVertex point);
WtVertex wt_tools_in_tank(const WtTools *tools, WtVertex point);
bool wt_tools_snaps(const WtTools *tools);

/** The middle and the size of what the tool would place now. */
void wt_tools_placement(const WtTools *tools, WtVertex *middle, WtVertex *size);
