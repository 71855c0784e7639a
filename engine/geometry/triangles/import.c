#include "geometry/triangles/import.h"
#include "base/text.h"
#include "geometry/triangles/ears.h"
#include "geometry/triangles/triangle.h"
#include <assimp/cimport.h>
#include <assimp/scene.h>

static const float MOST_COORDINATE = 1e12f;

/* assimp keeps its last error in a global. */
G_LOCK_DEFINE_STATIC(assimp);

static const struct aiScene *read_scene(GBytes *plain, WtMeshFormat format, char **fault)
{
  size_t size = 0;
  const char *bytes = g_bytes_get_data(plain, &size);
  G_LOCK(assimp);
  const struct aiScene *scene =
      aiImportFileFromMemory(bytes, (unsigned)size, 0, format == WT_FORMAT_STL ? "stl" : "obj");
  if (!scene) {
    g_autofree char *reason = wt_text_excerpt(aiGetErrorString());
    *fault = g_strdup_printf("cannot be read (%s); export it again", reason);
  }
  G_UNLOCK(assimp);
  return scene;
}

static bool read_corners(const struct aiMesh *mesh, const struct aiFace *face, double (*corners)[3])
{
  for (unsigned k = 0; k < face->mNumIndices; k++) {
    const struct aiVector3D vertex = mesh->mVertices[face->mIndices[k]];
    if (!(fabsf(vertex.x) + fabsf(vertex.y) + fabsf(vertex.z) < MOST_COORDINATE))
      return false;
    wt_point_from_floats((float[]){vertex.x, vertex.y, vertex.z}, corners[k]);
  }
  return true;
}

/* assimp's own triangles may span the notch of a concave face. */
static void add_face(const double (*corners)[3], int count, GArray *triangles)
{
  if (count == 3) {
    wt_triangle_array_add(triangles, corners[0], corners[1], corners[2], 0);
    return;
  }
  int(*cut)[3] = wt_polygon_triangles(corners, count);
  for (int n = 0; n < count - 2; n++)
    wt_triangle_array_add(triangles, corners[cut[n][0]], corners[cut[n][1]], corners[cut[n][2]], 0);
  g_free(cut);
}

static bool add_faces(const struct aiMesh *mesh, GArray *triangles)
{
  g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(double[3]));
  for (const struct aiFace *face = mesh->mFaces; face < mesh->mFaces + mesh->mNumFaces; face++) {
    void *room = g_array_set_size(corners, face->mNumIndices)->data;
    if (!read_corners(mesh, face, room))
      return false;
    if (face->mNumIndices >= 3)
      add_face(room, (int)face->mNumIndices, triangles);
  }
  return true;
}

GArray *wt_mesh_import(GBytes *file, WtMeshFormat format, char **fault)
{
  g_autoptr(GBytes) plain = wt_mesh_sanitize(file, format, fault);
  const struct aiScene *scene = plain ? read_scene(plain, format, fault) : NULL;
  if (!scene)
    return NULL;
  g_autoptr(GArray) triangles = wt_triangle_array_new(0);
  bool finite = true;
  for (unsigned m = 0; finite && m < scene->mNumMeshes; m++)
    finite = add_faces(scene->mMeshes[m], triangles);
  aiReleaseImport(scene);
  if (!finite)
    *fault =
        g_strdup_printf("has a corner that is no number, or is too far away, in triangle %u; export it again",
                        triangles->len + 1);
  else if (triangles->len == 0)
    *fault = g_strdup("holds no triangles; export it again");
  else
    return g_steal_pointer(&triangles);
  return NULL;
}
