#include "geometry/triangles/triangle_mesh.h"
#include "base/text.h"
#include "geometry/triangles/holes.h"
#include "geometry/triangles/import.h"
#include "geometry/triangles/outer_surface.h"
#include "geometry/triangles/samples.h"
#include "geometry/triangles/stitch.h"

static void free_array(void *array)
{
  g_array_unref(array);
}

static WtHull *new_hull(double tolerance)
{
  WtHull *hull = g_atomic_rc_box_new0(WtHull);
  hull->tolerance = tolerance;
  hull->notes = g_ptr_array_new_with_free_func(g_free);
  hull->points = g_hash_table_new_full(NULL, NULL, NULL, free_array);
  hull->outlines = g_hash_table_new_full(NULL, NULL, NULL, free_array);
  g_mutex_init(&hull->lock);
  return hull;
}

WtHull *wt_hull_ref(WtHull *hull)
{
  return g_atomic_rc_box_acquire(hull);
}

static void clear_hull(void *data)
{
  WtHull *hull = data;
  g_clear_pointer(&hull->closed, wt_box_tree_unref);
  g_clear_pointer(&hull->skin, wt_box_tree_unref);
  g_clear_pointer(&hull->section, wt_hull_unref);
  g_clear_pointer(&hull->file, g_bytes_unref);
  g_ptr_array_unref(hull->notes);
  g_hash_table_unref(hull->points);
  g_hash_table_unref(hull->outlines);
  g_mutex_clear(&hull->lock);
}

void wt_hull_unref(WtHull *hull)
{
  g_atomic_rc_box_release_full(hull, clear_hull);
}

/* Over a simplex of n corners r_k, one of which is the apex at 0, the mean of r is sum(r_k) / n and that of
 * r r^T is (sum(r_k r_k^T) + sum(r_k) sum(r_k)^T) / (n (n + 1)). */
static void add_simplex(WtHull *hull, double volume, double arms[3][3], int n)
{
  double sum[3];
  for (int a = 0; a < 3; a++)
    sum[a] = arms[0][a] + arms[1][a] + arms[2][a];
  hull->volume += volume;
  wt_vector_advance(hull->centroid, volume / n, sum, hull->centroid);
  for (int a = 0; a < 3; a++)
    for (int b = 0; b < 3; b++)
      hull->spread[a][b] +=
          volume / (n * (n + 1)) *
          (arms[0][a] * arms[0][b] + arms[1][a] * arms[1][b] + arms[2][a] * arms[2][b] + sum[a] * sum[b]);
}

/* Both triangles of a section's wall have its whole edge between their first and last corners, in one order
 * or the other, and each counts for half. */
static void add_wall(WtHull *hull, double arms[3][3])
{
  const double way = arms[1][1] > 0 ? 1 : -1;
  double edge[3][3] = {{arms[0][0], 0, arms[0][2]}, {arms[2][0], 0, arms[2][2]}, {0}};
  add_simplex(hull, way * (edge[0][0] * edge[1][2] - edge[0][2] * edge[1][0]) / 4, edge, 3);
}

/* Returns whether there is any volume. */
static bool measure(WtHull *hull)
{
  double apex[3];
  wt_box_tree_bounds(hull->skin, hull->low, hull->high);
  if (hull->is_section)
    hull->low[1] = hull->high[1] = 0;
  wt_between(hull->low, hull->high, 0.5, apex);
  for (int a = 0; a < 3; a++)
    hull->extent = fmax(hull->extent, hull->high[a] - hull->low[a]);
  for (guint t = 0; t < hull->skin->triangles->len; t++) {
    double arms[3][3];
    wt_triangle_corners(wt_triangle_at(hull->skin->triangles, t), arms);
    for (int k = 0; k < 3; k++)
      wt_vector_advance(arms[k], -1, apex, arms[k]);
    if (hull->is_section)
      add_wall(hull, arms);
    else
      add_simplex(hull, wt_cone_volume((double[3]){0}, arms[0], arms[1], arms[2]), arms, 4);
  }
  if (!(hull->volume > 1e-9 * pow(hull->extent, hull->is_section ? 2 : 3)))
    return false;
  for (int a = 0; a < 3; a++)
    for (int b = 0; b < 3; b++)
      hull->spread[a][b] -= hull->centroid[a] * hull->centroid[b] / hull->volume;
  wt_vector_advance(apex, 1 / hull->volume, hull->centroid, hull->centroid);
  wt_hull_gauge(hull);
  return hull->spread[0][0] > 0 && hull->spread[1][1] >= 0 && hull->spread[2][2] > 0;
}

static char *describe_plane(WtPlane plane, double tolerance)
{
  const double *n = plane.normal, offset = fabs(plane.offset) < tolerance ? 0 : plane.offset;
  for (int a = 0; a < 3; a++)
    if (fabs(n[a]) > 1 - 1e-6)
      return wt_text_format("%c = %.4g", "xyz"[a], offset / n[a] + 0.0);
  return wt_text_format("%.3f x %+.3f y %+.3f z = %.4g", n[0], n[1], n[2], offset);
}

static void note_repairs(WtHull *hull, const WtShells *shells, const WtCovers *covers)
{
  if (covers->has_lid) {
    g_autofree char *plane = describe_plane(covers->lid, hull->tolerance);
    g_ptr_array_add(hull->notes,
                    g_strdup_printf("is open along its plane %s, and was closed there with a flat lid; "
                                    "if it should reach farther, export it whole",
                                    plane));
  }
  if (covers->small_holes > 0)
    g_ptr_array_add(hull->notes,
                    g_strdup_printf("has %d small %s closed", covers->small_holes,
                                    covers->small_holes == 1 ? "hole, which was" : "holes, which were"));
  if (shells->sheet_area > 1e-3 * shells->area)
    g_ptr_array_add(hull->notes,
                    wt_text_format("has sheets that enclose nothing, %.2g %% of its area, which were "
                                   "left out; give them a thickness if the water should feel them",
                                   100 * shells->sheet_area / (shells->area + shells->sheet_area)));
}

static void note_hidden_parts(WtHull *hull, uint32_t part_count)
{
  g_autofree bool *shows = g_new0(bool, part_count);
  for (guint t = 0; t < hull->skin->triangles->len; t++)
    shows[wt_triangle_at(hull->skin->triangles, t)->part] = true;
  uint32_t hidden = 0;
  for (uint32_t part = 0; part < part_count; part++)
    hidden += !shows[part];
  if (hidden > 0)
    g_ptr_array_add(hull->notes,
                    g_strdup_printf("has %u %s sealed within it, which the volume counts as solid; for "
                                    "a hollow body, give its mass and inertia",
                                    hidden, hidden == 1 ? "part or cavity" : "parts or cavities"));
}

static WtBoxTree *new_covered_tree(const GArray *triangles, const GArray *cover)
{
  GArray *all = wt_triangles_new(triangles->len + cover->len);
  g_array_append_vals(all, triangles->data, triangles->len);
  return wt_box_tree_new(g_array_append_vals(all, cover->data, cover->len));
}

static bool find_skin(WtHull *hull, const WtShells *shells, const WtCovers *covers)
{
  hull->closed = new_covered_tree(shells->triangles, covers->tight);
  g_autoptr(WtBoxTree) faces =
      covers->has_lid ? new_covered_tree(shells->triangles, covers->flat) : wt_box_tree_ref(hull->closed);
  if (shells->part_count == 1) {
    hull->skin = g_steal_pointer(&faces);
    return true;
  }
  g_autoptr(GArray) bare = wt_skin_of(faces, hull->closed, hull->tolerance);
  if (!bare || bare->len == 0)
    return false;
  hull->skin = wt_box_tree_new(g_steal_pointer(&bare));
  note_hidden_parts(hull, shells->part_count);
  return true;
}

WtHull *wt_hull_from_triangles(const GArray *triangles, char **fault)
{
  static const char no_volume[] = "encloses no volume; export a solid, or give its sheets a thickness";
  g_autoptr(WtNet) net = wt_net_weld(triangles);
  wt_net_stitch(net);
  g_auto(WtShells) shells = wt_shells_of(net);
  if (shells.part_count == 0) {
    *fault = g_strdup(no_volume);
    return NULL;
  }
  g_auto(WtCovers) covers = {0};
  if (!wt_cover_holes(&shells, net->extent, &covers, fault))
    return NULL;
  g_autoptr(WtHull) hull = new_hull(net->tolerance);
  note_repairs(hull, &shells, &covers);
  if (!find_skin(hull, &shells, &covers))
    *fault = g_strdup_printf("has %u parts that cross each other too often; unite them before exporting it",
                             shells.part_count);
  else if (!measure(hull))
    *fault = g_strdup(no_volume);
  else
    return g_steal_pointer(&hull);
  return NULL;
}

WtHull *wt_hull_from_file(GBytes *file, WtMeshFormat format, char **fault)
{
  g_autoptr(GArray) triangles = wt_mesh_import(file, format, fault);
  WtHull *hull = triangles ? wt_hull_from_triangles(triangles, fault) : NULL;
  if (hull)
    hull->file = g_bytes_ref(file);
  return hull;
}

/* Where a triangle crosses y = level, stand a wall that faces the same way. Each crossing is reckoned from
 * the lower end of its edge, so that neighbours agree on it to the last bit. */
static void add_section_wall(const WtTriangle *triangle, double level, double half_width, GArray *walls)
{
  double corners[3][3], ends[2][3] = {{0}};
  wt_triangle_corners(triangle, corners);
  bool crosses = false;
  for (int k = 0; k < 3; k++) {
    const bool falls = corners[k][1] > level;
    const double *below = corners[(k + falls) % 3], *above = corners[(k + !falls) % 3];
    if (below[1] <= level && above[1] > level) {
      wt_between(below, above, (level - below[1]) / (above[1] - below[1]), ends[falls]);
      crosses = true;
    }
  }
  if (!crosses)
    return;
  const double near[2][3] = {{ends[0][0], -half_width, ends[0][2]}, {ends[1][0], -half_width, ends[1][2]}};
  const double far[2][3] = {{ends[0][0], half_width, ends[0][2]}, {ends[1][0], half_width, ends[1][2]}};
  wt_triangles_add(walls, near[0], far[0], far[1], triangle->part);
  wt_triangles_add(walls, far[1], near[1], near[0], triangle->part);
}

static WtBoxTree *new_section_tree(const WtBoxTree *tree, double level, double half_width)
{
  g_autoptr(GArray) walls = wt_triangles_new(0);
  for (guint t = 0; t < tree->triangles->len; t++)
    add_section_wall(wt_triangle_at(tree->triangles, t), level, half_width, walls);
  return walls->len > 0 ? wt_box_tree_new(g_steal_pointer(&walls)) : NULL;
}

/* Just beside y = 0, where a half model ends and two halves meet. */
static WtHull *new_section(const WtHull *hull)
{
  const double aside = 2 * hull->tolerance;
  const double level = hull->high[1] > 2 * aside ? aside : -aside;
  g_autoptr(WtHull) section = new_hull(hull->tolerance);
  section->is_section = true;
  section->closed = new_section_tree(hull->closed, level, hull->extent);
  section->skin = new_section_tree(hull->skin, level, hull->extent);
  return section->closed && section->skin && measure(section) ? g_steal_pointer(&section) : NULL;
}

WtHull *wt_hull_section(WtHull *hull)
{
  g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&hull->lock);
  if (!hull->section)
    hull->section = new_section(hull);
  return hull->section;
}
