/* body_triangles.h: the surface of a 3D body, to draw. */
#pragma once
#include "case/case.h"
#include "link/triangles.h"

/** In the shape's own frame. A fixed body ends at the tank's walls. The caller clears the result. */
WtTriangles wt_body_triangles(const WtCase *setup, const WtBodySetup *body);
