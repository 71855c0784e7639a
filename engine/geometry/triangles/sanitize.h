/* sanitize.h: what a mesh file must pass before assimp sees it. That library names no line in its errors,
 * reads some damaged files without complaint, and follows the names of other files in an OBJ. */
#pragma once
#include <glib.h>

enum { WT_MAX_MESH_BYTES = 512 << 20, WT_MAX_MESH_TRIANGLES = 5000000 };

typedef enum { WT_FORMAT_STL, WT_FORMAT_OBJ } WtMeshFormat;

/** The file's geometry alone, in the plainest spelling of its format. If it is damaged, return NULL and set
 * *fault to what is wrong and how to mend it, in words that follow the file's name. */
GBytes *wt_mesh_sanitize(GBytes *file, WtMeshFormat format, char **fault);
