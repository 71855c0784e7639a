/* facets.h: a surface as loose triangles, counter-clockwise as seen from outside, and how to shade one. */
#pragma once
#include "link/triangles.h"

typedef struct {
  float corners[3][3];
} WtFacet;

/** To an array of WtFacet. */
void wt_facets_add(GArray *facets, const double a[3], const double b[3], const double c[3]);

/** Join facets, with normals that are smooth where they meet at a shallow angle and sharp at a crease. */
WtTriangles wt_facets_shade(const GArray *facets);

/** Add the zero surface of a signed distance, sharp edges included, from a grid of this spacing over a box.
 * The distance may be too small, but never too large. */
void wt_facets_add_zero_surface(GArray *facets, double (*distance)(const void *data, const double point[3]),
                                const void *data, const double low[3], const double high[3], double spacing);
