/* samples.h: stand-ins for a hull's surface whose size does not depend on its number of triangles. Lengths
 * are in the file's units. */
#pragma once
#include "geometry/triangles/triangle_mesh.h"

/** Fill in a new hull's gaugings. */
void wt_hull_gauge(WtHull *hull);

/** An array of double[3] on the surface, about `spacing` apart or closer, that favours corners and edges. The
 *  hull owns it. */
const GArray *wt_hull_points(WtHull *hull, double spacing);

/** The skin, simplified if need be to at most `most` WtTriangles. The hull owns it. */
const GArray *wt_hull_outline(WtHull *hull, size_t most);
