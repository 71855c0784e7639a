/* markings.h: wave zones and probes, drawn on the tank. */
#pragma once
#include "render/view/pen.h"
#include "render/view/picture.h"

void wt_markings_draw(const WtPen *pen, const WtPicture *picture);

/** The probes alone, in any view. `taken` holds a WtRect for each name that has been written. */
void wt_markings_draw_probes(const WtPen *pen, const WtPicture *picture, GArray *taken);

/** Whether a name centred there would cover no other. If so, its room is now taken. */
bool wt_markings_claim_room(const WtPen *pen, GArray *taken, const char *name, double x, double y);
