#include "support/meshes.h"
#include "base/text.h"

void add_quad(GArray *mesh, const double a[3], const double b[3], const double c[3], const double d[3])
{
  wt_triangle_array_add(mesh, a, b, c, 0);
  wt_triangle_array_add(mesh, a, c, d, 0);
}

GArray *add_box(GArray *mesh, const double low[3], const double high[3])
{
  mesh = mesh ? mesh : wt_triangle_array_new(0);
  for (int side = 0; side < 6; side++) {
    const int axis = side / 2, u = (axis + 2 - side % 2) % 3, v = 3 - axis - u;
    double corners[4][3];
    for (int k = 0; k < 4; k++) {
      corners[k][axis] = side % 2 ? high[axis] : low[axis];
      corners[k][u] = k == 1 || k == 2 ? high[u] : low[u];
      corners[k][v] = k >= 2 ? high[v] : low[v];
    }
    add_quad(mesh, corners[0], corners[1], corners[2], corners[3]);
  }
  return mesh;
}

GArray *add_ball(GArray *mesh, const double centre[3], double radius, int n)
{
  mesh = mesh ? mesh : wt_triangle_array_new(0);
  for (int i = 0; i < n; i++)
    for (int j = 0; j < 2 * n; j++) {
      double corners[4][3];
      for (int k = 0; k < 4; k++) {
        const double polar = G_PI * (i + (k == 1 || k == 2)) / n, around = G_PI * (j + (k >= 2)) / n;
        wt_vector_advance(centre, radius,
                          POINT(sin(polar) * cos(around), sin(polar) * sin(around), cos(polar)), corners[k]);
      }
      if (i < n - 1)
        wt_triangle_array_add(mesh, corners[0], corners[1], corners[2], 0);
      if (i > 0)
        wt_triangle_array_add(mesh, corners[0], corners[2], corners[3], 0);
    }
  return mesh;
}

void flip(GArray *mesh, guint first, guint count)
{
  for (guint t = first; t < first + count; t++) {
    const WtTriangle before = *wt_triangle_at(mesh, t);
    for (int k = 0; k < 3; k++)
      memcpy(wt_triangle_at(mesh, t)->corners[k], before.corners[2 - k], sizeof before.corners[k]);
  }
}

void move(GArray *mesh, const WtPose *pose)
{
  for (guint t = 0; t < mesh->len; t++)
    for (int k = 0; k < 3; k++) {
      double point[3];
      wt_point_from_floats(wt_triangle_at(mesh, t)->corners[k], point);
      wt_pose_to_tank(pose, point, point);
      for (int a = 0; a < 3; a++)
        wt_triangle_at(mesh, t)->corners[k][a] = (float)point[a];
    }
}

WtTriangleMesh *mesh_of(GArray *mesh)
{
  g_autofree char *fault = NULL;
  WtTriangleMesh *repaired = wt_triangle_mesh_from_triangles(mesh, &fault);
  g_assert_cmpstr(fault, ==, NULL);
  g_array_unref(mesh);
  return repaired;
}

char *fault_of(GArray *mesh)
{
  char *fault = NULL;
  g_assert_null(wt_triangle_mesh_from_triangles(mesh, &fault));
  g_array_unref(mesh);
  return fault;
}

double surface_area(const WtTriangleMesh *mesh)
{
  double area = 0, normal[3];
  for (guint t = 0; t < mesh->surface->triangles->len; t++)
    area += wt_triangle_normal(wt_triangle_at(mesh->surface->triangles, t), normal);
  return area;
}

GBytes *binary_stl(const GArray *mesh, const char *header)
{
  const size_t size = 84 + 50 * (size_t)mesh->len;
  char *bytes = g_malloc0(size);
  g_strlcpy(bytes, header, 80);
  memcpy(bytes + 80, &mesh->len, 4);
  for (guint t = 0; t < mesh->len; t++)
    memcpy(bytes + 84 + 50 * (size_t)t + 12, wt_triangle_at(mesh, t)->corners, 36);
  return g_bytes_new_take(bytes, size);
}

char *ascii_stl(const GArray *mesh)
{
  GString *text = g_string_new("solid part\n");
  for (guint t = 0; t < mesh->len; t++) {
    g_string_append(text, " facet normal 0 0 0\n  outer loop\n");
    for (int k = 0; k < 3; k++) {
      const float *corner = wt_triangle_at(mesh, t)->corners[k];
      g_autofree char *line = wt_text_format("   vertex %e %e %e\n", corner[0], corner[1], corner[2]);
      g_string_append(text, line);
    }
    g_string_append(text, "  endloop\n endfacet\n");
  }
  return g_string_free(g_string_append(text, "endsolid part\n"), FALSE);
}

const char *save(GArray *mesh, const char *name)
{
  char *path = g_build_filename(g_get_user_data_dir(), name, NULL);
  g_autofree char *folder = g_path_get_dirname(path);
  g_autoptr(GBytes) bytes = binary_stl(mesh, "");
  g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
  g_assert_true(g_file_set_contents_full(path, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes),
                                         G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL));
  g_array_unref(mesh);
  g_test_queue_free(path);
  return path;
}
