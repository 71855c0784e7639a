/* eye.h: from where a 3D tank is seen. Pixels count from the canvas's top left.
 *
 * Zooming narrows the view and does not move the eye, which therefore never enters the tank. */
#pragma once
#include "link/mirror_images.h"
#include "render/view/viewport.h"

/** In radians. Azimuth 0 looks at the tank's front, and a quarter turn at its right end. */
typedef struct {
  double azimuth, elevation;
} WtViewAngles;

typedef struct {
  WtViewAngles angles;
  WtViewAngles fitted; /* from which the whole tank fills the area at zoom 1 */
  double zoom;
  double shift[3]; /* of the point that is orbited, from the tank's middle [m] */
} WtOrbit;

/** The names of the standard views, ended by NULL. The first is the usual one. */
const char *const *wt_standard_view_names(void);
WtViewAngles wt_standard_view(int index);

/** The whole tank from there. */
WtOrbit wt_orbit_from(WtViewAngles angles);

/** Lengths here are as drawn, with heights multiplied by `exaggeration`. */
typedef struct {
  double position[3];
  double axes[3][3]; /* right, up and ahead */
  double exaggeration;
  double focal, middle[2]; /* a point's pixel is middle + focal (right, -up) / ahead */
  double distance;         /* to the point that is orbited */
  WtDrawnTank tank;        /* to scale */
} WtEye;

WtEye wt_eye(const WtOrbit *orbit, WtDrawnTank tank, double exaggeration, WtRect area);

/** The pixel of a point of the tank. Returns how far ahead it lies. */
double wt_eye_project(const WtEye *eye, const double point[3], double pixel[2]);

/** The points of the tank that lie under a pixel: origin + s direction, where `direction` is a unit vector.
 */
typedef struct {
  double origin[3], direction[3];
} WtRay;

WtRay wt_eye_ray(const WtEye *eye, const double pixel[2]);

/** Where a ray meets the plane at `place` along an axis. False if it does not. */
bool wt_ray_meets_plane(const WtRay *ray, int axis, double place, double point[3]);

/** Where a side of the tank stands along its axis. */
static inline double wt_eye_wall(const WtEye *eye, WtSide side)
{
  return eye->tank.low[side / 2] + (side % 2 ? eye->tank.size[side / 2] : 0);
}

/** Whether the eye is on the outer side of a wall. */
bool wt_eye_faces(const WtEye *eye, WtSide side);

/** Each by pixels, as if the tank were dragged. `eye` is the orbit's as it stands. */
void wt_orbit_turn(WtOrbit *orbit, double right, double down);
void wt_orbit_pan(WtOrbit *orbit, const WtEye *eye, double right, double down);
void wt_orbit_zoom(WtOrbit *orbit, const WtEye *eye, double factor, const double about[2]);
