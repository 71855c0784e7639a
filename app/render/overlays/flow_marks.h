/* flow_marks.h: arrows and tracers. Each needs a frame, and draws nothing if that lacks its layers. */
#pragma once
#include "render/overlays/tracers.h"
#include "render/view/pen.h"
#include "render/view/picture.h"

/** What the longest arrow should stand for, given what it stood for before (or 0). It only grows. */
double wt_arrows_speed(const WtPicture *picture, double before);
double wt_arrows_force(const WtPicture *picture, double before);

void wt_draw_velocity_arrows(const WtPen *pen, const WtPicture *picture, double top_speed);

/** The fluid's force on each body, and a moving body's weight. */
void wt_draw_force_arrows(const WtPen *pen, const WtPicture *picture, double top_force);

void wt_draw_tracers(const WtPen *pen, const WtPicture *picture, const WtTracers *tracers);
