/* springs.h: the bodies' springs in the x-z plane: a zigzag, or for a rope a line that sags while it is
 * slack. Their mooring lines are drawn with them. */
#pragma once
#include "render/view/pen.h"
#include "render/view/picture.h"

bool wt_springs_exist(const WtCase *setup);

/** With the bodies where the frame has them, or with no frame at the start. */
void wt_springs_draw(const WtPen *pen, const WtPicture *picture);
