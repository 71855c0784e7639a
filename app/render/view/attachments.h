/* attachments.h: where the things that go with a picture's bodies are drawn. */
#pragma once
#include "render/view/picture.h"

enum { WT_DRAWN_LINE_POINTS = 65 };

/** Points along a mooring line from its anchor: the catenary that it would have at rest between its ends as
 * they now are. Returns false, for a line of a faulty case that has none. */
bool wt_picture_line_points(const WtPicture *picture, const WtMooringLine *line,
                            double points[WT_DRAWN_LINE_POINTS][3]);

/** A probe's place in the tank, which follows any body that it rides on. */
void wt_picture_probe_place(const WtPicture *picture, int probe, double at[3]);
