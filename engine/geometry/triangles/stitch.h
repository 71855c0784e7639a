/* stitch.h: closing the cracks that are left where a CAD program has meshed each face by itself. */
#pragma once
#include "geometry/triangles/indexed_mesh.h"

/** Join open edges that run side by side, within a thousandth of the extent, whether or not their vertices
 *  match. */
void wt_indexed_mesh_stitch(WtIndexedMesh *mesh);
