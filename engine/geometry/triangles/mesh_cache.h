/* mesh_cache.h: mesh files by name. A case is read again at every keystroke and every live change, so what a
 * file gave is remembered until the file changes. Thread-safe. */
#pragma once
#include "geometry/triangles/triangle_mesh.h"

/** A reference to the hull of a file; or NULL, with *fault set as by wt_hull_from_file. */
WtHull *wt_hull_load(const char *path, char **fault);

/** The same for a file that is built in with the presets, as there must be one of this name. */
WtHull *wt_hull_load_built_in(const char *name, char **fault);

/** Whether a name ends in .stl or .obj, in any letter case. `format` may be NULL. */
bool wt_mesh_format_of(const char *name, WtMeshFormat *format);
