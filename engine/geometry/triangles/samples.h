/* samples.h: stand-ins for a mesh's surface whose size does not depend on its number of triangles. Lengths
 * are in the file's units. */
#pragma once
#include "geometry/triangles/triangle_mesh.h"

/** Fill in a new mesh's thickness samples. */
void wt_triangle_mesh_sample_thickness(WtTriangleMesh *mesh);

/** An array of double[3] on the surface, about `spacing` apart or closer, that favours corners and edges. The
 *  mesh owns it. */
const GArray *wt_triangle_mesh_points(WtTriangleMesh *mesh, double spacing);

/** The outer surface, simplified if need be to at most `most` WtTriangles. The mesh owns it. */
const GArray *wt_triangle_mesh_simplified(WtTriangleMesh *mesh, size_t most);
