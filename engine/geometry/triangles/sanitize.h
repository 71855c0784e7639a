/* sanitize.h: the syntax of STL and OBJ files, checked before assimp sees them.
 *
 * A file is thus read twice, and neither reading can go. assimp names no line in its errors, reads some
 * damaged files without complaint, and follows the names of other files in an OBJ. But it alone makes
 * triangles: it cuts up polygons, and it rounds about one decimal coordinate in ten otherwise than strtof
 * does, so that another reader would change the bodies of stored runs. */
#pragma once
#include <glib.h>

enum { WT_MAX_MESH_BYTES = 512 << 20, WT_MAX_MESH_TRIANGLES = 5000000 };

typedef enum { WT_FORMAT_STL, WT_FORMAT_OBJ } WtMeshFormat;

/** The file's geometry alone, in the plainest spelling of its format. If it is damaged, return NULL and set
 * *fault to what is wrong and how to mend it, in words that follow the file's name. */
GBytes *wt_mesh_sanitize(GBytes *file, WtMeshFormat format, char **fault);
