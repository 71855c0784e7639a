/* viewport.h: which part of the tank is seen, and where. Pixels count from the canvas's top left. */
#pragma once
#include "case/case.h"

typedef struct {
  double x, y, width, height;
} WtRect;

/** Edges included. False for a point that is not a number. */
static inline bool wt_rect_holds(WtRect rect, double x, double y)
{
  return x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height;
}

typedef struct {
  WtRect area;         /* of the canvas that the tank may fill */
  double tank_size[2]; /* x and z [m], with any mirror image */
  double tank_low[2];  /* its low corner */
  double exaggeration; /* of heights */
  double zoom;         /* 1 fits the whole tank in the area */
  double center[2];    /* the point of the tank in the middle of the area */
} WtViewport;

/** A round factor that makes a long flume about four times as long as high; 1 for any other tank. With a
 * moving body, which stretching distorts as it turns, it is at most 2. */
double wt_automatic_exaggeration(const WtCase *setup);

void wt_viewport_fit(WtViewport *viewport);

/** These never let the tank's edge come further into the area than fitting does. */
void wt_viewport_pan(WtViewport *viewport, double right, double down);
void wt_viewport_zoom(WtViewport *viewport, double factor, double about_x, double about_y);

/** Pixels in a metre along axis 0 (x) or 1 (z). */
double wt_viewport_scale(const WtViewport *viewport, int axis);

/** From a coordinate of the tank [m] to that of a pixel, and back. */
double wt_viewport_to_pixel(const WtViewport *viewport, int axis, double metres);
double wt_viewport_to_tank(const WtViewport *viewport, int axis, double pixel);

/** The whole pixels of the area that the tank covers; at least one. */
WtRect wt_viewport_visible(const WtViewport *viewport);
