/* sketch.h: a case's start, drawn from its values alone. It stands in for the first frame while the case is
 * being edited or has errors. */
#pragma once
#include "editor/profile.h"
#include "render/view/pen.h"
#include "render/view/picture.h"

/** A point of the tank as a pixel. */
WtVertex wt_pixel_of(const WtViewport *viewport, WtVertex point);

/** Add the outline of a primitive, or those of all a compound's parts, to the pen's path. */
void wt_profile_trace(const WtPen *pen, const WtViewport *viewport, const WtProfile *profile);

/** The water and the bodies. */
void wt_sketch_draw(const WtPen *pen, const WtPicture *picture, const WtCaseValues *case_values);

/** In dashes: the waves as they will be at full height, and the refinement boxes. */
void wt_sketch_draw_previews(const WtPen *pen, const WtPicture *picture, const WtCaseValues *case_values);
