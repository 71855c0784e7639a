/* import.h: from the bytes of an STL or OBJ file to its triangles, through assimp. */
#pragma once
#include "geometry/triangles/sanitize.h"

/** A new array of at least one WtTriangle, with finite corners; or NULL, with *fault set as by
 * wt_mesh_sanitize. */
GArray *wt_mesh_import(GBytes *file, WtMeshFormat format, char **fault);
