/* annotations.h: what is drawn on and around the water: walls, zones, probes, rulers and keys. Of the frame,
 * it depends only on the scale, the plane and the cautions. */
#pragma once
#include "render/view/pen.h"
#include "render/view/picture.h"

/** The part of a canvas that the rulers and keys leave for the tank. */
WtRect wt_annotations_tank_area(double width, double height);

void wt_annotations_draw(const WtPen *pen, const WtPicture *picture);

/** What a viewer must know so as not to misread the picture, a line for each. Free with g_free. */
char *wt_annotations_cautions(const WtPicture *picture);
