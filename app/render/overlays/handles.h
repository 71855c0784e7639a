/* handles.h: the marks by which things in the tank are handled. A WtVertex here is a pixel, with z down. */
#pragma once
#include "render/overlays/sketch.h"

/** A profile's handles: the corners of a polygon, or those of any other primitive's bounds, counted so that
 * bit 0 is the right and bit 1 the top. A compound has none. */
int wt_handles_count(const WtProfile *profile);
WtVertex wt_handles_corner(const WtViewport *viewport, const WtProfile *profile, int index);

/** The knob that turns it. */
WtVertex wt_handles_knob(const WtViewport *viewport, const WtProfile *profile);

/** The middle of the mark of a body's surge (0), heave or pitch. */
enum { WT_BADGE_RADIUS = 11 };
WtVertex wt_handles_badge(const WtViewport *viewport, const WtProfile *profile, int dof);

/** Stroke the pen's path so that it stands out from water, air and bodies. */
void wt_handles_stroke(const WtPen *pen);

void wt_handles_draw_dot(const WtPen *pen, WtVertex at);
void wt_handles_draw(const WtPen *pen, const WtViewport *viewport, const WtProfile *profile, bool turns);

/** The handle of a line that moves up and down, or sideways. */
void wt_handles_draw_slider(const WtPen *pen, WtVertex at, bool sideways);

/** Beside a body, for surge, heave and pitch: a two-headed arrow if free, a padlock if locked, and a filled
 *  one-headed arrow if prescribed. */
void wt_handles_draw_dofs(const WtPen *pen, const WtViewport *viewport, const WtProfile *profile,
                          const WtDofMode modes[3]);

/** Where a body would have the water if it floated with this draft [m]. */
void wt_handles_draw_waterline(const WtPen *pen, const WtViewport *viewport, const WtProfile *profile,
                               double draft);

/** Text on a plate, centred on a point but kept in the area. */
void wt_handles_draw_tag(const WtPen *pen, WtRect area, const char *text, WtVertex at);
