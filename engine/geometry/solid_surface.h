/* solid_surface.h: points on the surface of a solid. */
#pragma once
#include "geometry/solid.h"

/** An array of double[3], at most `spacing` apart, corners and edges included. The caller owns it. */
GArray *wt_solid_surface_points(const WtSolid *solid, double spacing);
