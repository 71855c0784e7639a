/* gizmo.h: the handles by which a thing in a 3D tank is moved and turned: an arrow along each of the tank's
 * axes, and a ring about each. They keep their size on the canvas. */
#pragma once
#include "render/view/eye.h"
#include "render/view/pen.h"

typedef struct {
  WtPose pose;
  int axes; /* that it can move along, from x: 2 for a gauge */
  bool turns;
} WtGizmo;

typedef struct {
  enum { WT_HANDLE_NONE, WT_HANDLE_WHOLE, WT_HANDLE_ARROW, WT_HANDLE_RING } kind;
  int axis;
} WtGizmoHandle;

/** The arrow or ring under a pixel. */
WtGizmoHandle wt_gizmo_handle_at(const WtGizmo *gizmo, const WtEye *eye, const double pixel[2]);

/** Where a drag of a handle takes it. The whole slides in the plane of wt_eye_sliding_axis. Coordinates that
 * change become multiples of `metres`, and the turn one of `radians`. */
WtPose wt_gizmo_drag(const WtGizmo *gizmo, const WtEye *eye, WtGizmoHandle handle, const double from[2],
                     const double to[2], double metres, double radians);

void wt_gizmo_draw(const WtPen *pen, const WtGizmo *gizmo, const WtEye *eye, WtGizmoHandle lit);

/** The axis through the plane in which things slide: z, unless the eye is nearly level. */
int wt_eye_sliding_axis(const WtEye *eye);

/** How far a point has gone along an axis if it follows a drag. */
double wt_eye_drag_along(const WtEye *eye, const double point[3], int axis, const double from[2],
                         const double to[2]);

/** Where a point has gone if it follows a drag as well as it can along some axes, which are given as bits.
 * With all three it stays in an upright plane that faces the eye, or from high above in a level one. */
void wt_eye_drag_within(const WtEye *eye, const double point[3], unsigned axes, const double from[2],
                        const double to[2], double moved[3]);

/** How far along a ray it first meets a shape that stands at a pose; infinite if it does not. */
double wt_ray_meets_shape(const WtRay *ray, const WtShape *shape, const WtPose *pose);

/** In pixels, from a line of the tank. */
double wt_eye_distance_to_line(const WtEye *eye, const double from[3], const double to[3],
                               const double pixel[2]);
