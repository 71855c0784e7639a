/* mesh_cache.h: mesh files by name. A case is read again at every keystroke and every live change, so what a
 * file gave is remembered until the file changes. Thread-safe. */
#pragma once
#include "geometry/triangles/triangle_mesh.h"

/** A reference to the mesh of a file; or NULL, with *fault set as by wt_triangle_mesh_from_file. */
WtTriangleMesh *wt_triangle_mesh_load(const char *path, char **fault);

/** The same for a file that is compiled into the program, so that its name always stands for these bytes. */
WtTriangleMesh *wt_triangle_mesh_load_built_in(const char *name, GBytes *file, char **fault);

/** Whether a name ends in .stl or .obj, in any letter case. `format` may be NULL. */
bool wt_mesh_format_of(const char *name, WtMeshFormat *format);
