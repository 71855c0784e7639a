/* The reader and the repair of meshes. The first byte chooses the form of the rest: `s` an STL file, `o` an
 * OBJ file, and any other a list of boxes and triangles on a small lattice, where faces often touch and
 * coincide. A mesh that is accepted must be usable, and whole boxes must give the volume of the cells that
 * they cover. */
#include "geometry/triangles/distance_field.h"
#include "geometry/triangles/samples.h"
#include "target.h"

enum { SIDE = 4, MOST_ITEMS = 40 };

static void lattice_point(uint8_t code, double point[3])
{
  for (int a = 0; a < 3; a++)
    point[a] = code >> 2 * a & 3;
}

/* Each bit of `flips` turns a face, and each of `gaps` leaves one out. */
static void add_box(GArray *mesh, const double low[3], const double high[3], uint8_t flips, uint8_t gaps)
{
  for (int side = 0; side < 6; side++) {
    const int axis = side / 2, u = (axis + 1 + (flips >> side & 1)) % 3, v = 3 - axis - u;
    double corners[4][3];
    for (int k = 0; k < 4; k++) {
      corners[k][axis] = side % 2 ? high[axis] : low[axis];
      corners[k][u] = k == 1 || k == 2 ? high[u] : low[u];
      corners[k][v] = k >= 2 ? high[v] : low[v];
    }
    for (int k = 2; k < 4 && !(gaps >> side & 1); k++)
      wt_triangle_array_add(mesh, corners[0], corners[k - 1], corners[k], 0);
  }
}

/* Four bytes to an item. Returns the volume, or -1 if it is not known. */
static double add_items(const uint8_t *bytes, size_t size, GArray *mesh)
{
  bool covered[SIDE * SIDE * SIDE] = {false}, known = true;
  for (const uint8_t *item = bytes; item + 4 <= bytes + MIN(size, 4 * MOST_ITEMS); item += 4) {
    double points[3][3], low[3], high[3];
    for (int k = 0; k < 3; k++)
      lattice_point(item[k + 1], points[k]);
    known &= item[0] < 128;
    if (item[0] >= 192) {
      wt_triangle_array_add(mesh, points[0], points[1], points[2], 0);
      continue;
    }
    for (int a = 0; a < 3; a++) {
      low[a] = fmin(points[0][a], points[1][a]);
      high[a] = fmax(points[0][a], points[1][a]) + 1;
    }
    add_box(mesh, low, high, item[3], item[0] < 128 ? 0 : item[0]);
    for (size_t cell = 0; cell < G_N_ELEMENTS(covered); cell++) {
      double p[3];
      lattice_point((uint8_t)cell, p);
      covered[cell] |= p[0] >= low[0] && p[0] < high[0] && p[1] >= low[1] && p[1] < high[1] &&
                       p[2] >= low[2] && p[2] < high[2];
    }
  }
  double volume = 0;
  for (size_t cell = 0; cell < G_N_ELEMENTS(covered); cell++)
    volume += covered[cell];
  return known ? volume : -1;
}

static void assert_usable(WtTriangleMesh *repaired)
{
  g_assert_true(repaired->volume > 0 && isfinite(repaired->volume + wt_vector_length(repaired->centroid)));
  g_assert_true(repaired->second_moments[0][0] > 0 && repaired->second_moments[2][2] > 0);
  WtDistanceField *field = wt_distance_field_new(repaired, repaired->extent / 16, &(WtOpenings){.count = 0});
  const GArray *points = wt_triangle_mesh_points(repaired, repaired->extent / 3);
  g_assert_cmpuint(points->len, >, 0);
  for (guint i = 0; i < points->len; i += 7)
    g_assert_cmpfloat(fabs(wt_distance_field_at(field, &g_array_index(points, double, 3 * (size_t)i))), <,
                      repaired->extent / 16);
  wt_distance_field_unref(field);
  g_assert_true(repaired->is_section || wt_triangle_mesh_simplified(repaired, 20)->len <= 20);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
  if (size == 0)
    return 0;
  g_autofree char *fault = NULL;
  g_autoptr(WtTriangleMesh) repaired = NULL;
  if (bytes[0] == 's' || bytes[0] == 'o') {
    g_autoptr(GBytes) file = g_bytes_new(bytes + 1, size - 1);
    repaired = wt_triangle_mesh_from_file(file, bytes[0] == 's' ? WT_FORMAT_STL : WT_FORMAT_OBJ, &fault);
  } else {
    g_autoptr(GArray) mesh = wt_triangle_array_new(0);
    const double volume = add_items(bytes + 1, size - 1, mesh);
    if (mesh->len == 0)
      return 0;
    repaired = wt_triangle_mesh_from_triangles(mesh, &fault);
    g_assert_true(volume < 0 || (repaired && fabs(repaired->volume - volume) < 1e-3));
  }
  g_assert_true(repaired ? !fault : g_utf8_validate(fault, -1, NULL));
  if (repaired)
    assert_usable(repaired);
  if (repaired && wt_triangle_mesh_section(repaired))
    assert_usable(wt_triangle_mesh_section(repaired));
  return 0;
}
