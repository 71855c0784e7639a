/* Face f has two sides: 2 f, seen from which its corners run anticlockwise, and 2 f + 1. Sides that face the
 * same space across an edge are joined into a shell. A shell with a positive volume is the outside of a part;
 * one with a negative volume lines a space within. */
#include "geometry/triangles/shells.h"

typedef struct {
  const WtIndexedMesh *mesh;
  uint32_t *sides; /* sets */
  GArray *open;    /* the half-edges that are joined to no other */
} Joiner;

/* One of the faces around an edge. */
typedef struct {
  uint32_t half_edge, patch;
  double angle;
} Leaf;

typedef struct {
  uint32_t shell, from, to;
  bool walked;
} RimEdge;

/* The side on which a half-edge runs from its lower vertex to its higher. */
static uint32_t rising_side(const WtIndexedMesh *mesh, uint32_t half_edge)
{
  return 2 * (half_edge / 3) +
         (wt_indexed_mesh_corner(mesh, half_edge, 0) > wt_indexed_mesh_corner(mesh, half_edge, 1));
}

static void join_facing(const Joiner *joiner, uint32_t half_edge, uint32_t next)
{
  wt_union_find_join(joiner->sides, rising_side(joiner->mesh, half_edge),
                     rising_side(joiner->mesh, next) ^ 1);
}

static void join_pair(const Joiner *joiner, uint32_t one, uint32_t other)
{
  join_facing(joiner, one, other);
  join_facing(joiner, other, one);
}

static int compare_patches(const void *a, const void *b)
{
  return (((const Leaf *)a)->patch > ((const Leaf *)b)->patch) -
         (((const Leaf *)a)->patch < ((const Leaf *)b)->patch);
}

static int compare_angles(const void *a, const void *b)
{
  return (((const Leaf *)a)->angle > ((const Leaf *)b)->angle) -
         (((const Leaf *)a)->angle < ((const Leaf *)b)->angle);
}

/* Anticlockwise about the rising edge, which is the way that a face's rising side looks. */
static double angle_about_edge(const WtIndexedMesh *mesh, const WtEdgeUse *use)
{
  double axis[3], wing[3], first[3], second[3];
  wt_vector_advance(wt_indexed_mesh_vertex(mesh, use->high), -1, wt_indexed_mesh_vertex(mesh, use->low),
                    axis);
  wt_vector_advance(wt_indexed_mesh_vertex(mesh, wt_indexed_mesh_corner(mesh, use->half_edge, 2)), -1,
                    wt_indexed_mesh_vertex(mesh, use->low), wing);
  wt_vector_normalise(axis);
  wt_vector_tangents(axis, first, second);
  return atan2(wt_vector_dot(wing, second), wt_vector_dot(wing, first));
}

/* Where more than two faces meet, a patch that brings just two is a part that only touches the others. The
 * rest are joined in their order around the edge. */
static void join_fan(const Joiner *joiner, const WtEdgeUse *uses, guint count, const uint32_t *patches)
{
  g_autofree Leaf *leaves = g_new(Leaf, count);
  for (guint i = 0; i < count; i++)
    leaves[i] =
        (Leaf){uses[i].half_edge, patches[uses[i].half_edge / 3], angle_about_edge(joiner->mesh, &uses[i])};
  qsort(leaves, count, sizeof *leaves, compare_patches);
  guint left = 0;
  for (guint first = 0, end = 0; first < count; first = end) {
    while (end < count && leaves[end].patch == leaves[first].patch)
      end++;
    if (end - first == 2)
      join_pair(joiner, leaves[first].half_edge, leaves[first + 1].half_edge);
    else
      for (guint i = first; i < end; i++)
        leaves[left++] = leaves[i];
  }
  if (left == 1)
    g_array_append_val(joiner->open, leaves[0].half_edge);
  qsort(leaves, left, sizeof *leaves, compare_angles);
  for (guint i = 0; left > 1 && i < left; i++)
    join_facing(joiner, leaves[i].half_edge, leaves[(i + 1) % left].half_edge);
}

static void join_sides(const Joiner *joiner)
{
  const guint face_count = joiner->mesh->faces->len;
  g_autoptr(GArray) uses = wt_indexed_mesh_edge_uses(joiner->mesh);
  for (guint i = 0, count; i < uses->len; i += count) {
    const WtEdgeUse *use = &g_array_index(uses, WtEdgeUse, i);
    count = wt_edge_use_count(uses, i);
    if (count == 1)
      g_array_append_val(joiner->open, use->half_edge);
    else if (count == 2)
      join_pair(joiner, use[0].half_edge, use[1].half_edge);
  }
  g_autofree uint32_t *patches = g_new(uint32_t, face_count);
  for (uint32_t f = 0; f < face_count; f++)
    patches[f] = wt_union_find_root(joiner->sides, 2 * f) / 2;
  for (guint i = 0, count; i < uses->len; i += count) {
    count = wt_edge_use_count(uses, i);
    if (count > 2)
      join_fan(joiner, &g_array_index(uses, WtEdgeUse, i), count, patches);
  }
}

/* Turn the sets into the number of each side's shell. A parent always comes before its child. */
static uint32_t number_shells(uint32_t *sides, size_t count)
{
  uint32_t shell_count = 0;
  for (size_t side = 0; side < count; side++)
    sides[side] = sides[side] == side ? shell_count++ : sides[sides[side]];
  return shell_count;
}

/* Such as a fin of no thickness. */
static bool is_two_sided(const uint32_t *shell_of, uint32_t face)
{
  return shell_of[2 * (size_t)face] == shell_of[2 * (size_t)face + 1];
}

static int compare_rim_edges(const void *one, const void *other)
{
  const RimEdge *a = one, *b = other;
  if (a->shell != b->shell)
    return a->shell < b->shell ? -1 : 1;
  return (a->from > b->from) - (a->from < b->from);
}

static GArray *list_rim_edges(const Joiner *joiner)
{
  GArray *edges = g_array_new(FALSE, FALSE, sizeof(RimEdge));
  for (guint i = 0; i < joiner->open->len; i++) {
    const uint32_t half_edge = g_array_index(joiner->open, uint32_t, i), face = half_edge / 3;
    for (uint32_t back = 0; back < 2 && !is_two_sided(joiner->sides, face); back++) {
      const RimEdge edge = {joiner->sides[2 * face + back],
                            wt_indexed_mesh_corner(joiner->mesh, half_edge, back),
                            wt_indexed_mesh_corner(joiner->mesh, half_edge, 1 - back), false};
      g_array_append_val(edges, edge);
    }
  }
  g_array_sort(edges, compare_rim_edges);
  return edges;
}

/* Edges that start alike are walked in their order, so those that have been come first. */
static RimEdge *find_unwalked(GArray *edges, uint32_t shell, uint32_t from)
{
  const RimEdge wanted = {.shell = shell, .from = from};
  guint low = 0;
  for (guint high = edges->len; low < high;) {
    const guint middle = (low + high) / 2;
    const RimEdge *edge = &g_array_index(edges, RimEdge, middle);
    const int order = compare_rim_edges(edge, &wanted);
    if (order < 0 || (order == 0 && edge->walked))
      low = middle + 1;
    else
      high = middle;
  }
  RimEdge *found = low < edges->len ? &g_array_index(edges, RimEdge, low) : NULL;
  return found && compare_rim_edges(found, &wanted) == 0 ? found : NULL;
}

static void clear_rim(void *rim)
{
  g_clear_pointer(&((WtRim *)rim)->points, g_array_unref);
}

static GArray *new_rims(void)
{
  GArray *rims = g_array_new(FALSE, FALSE, sizeof(WtRim));
  g_array_set_clear_func(rims, clear_rim);
  return rims;
}

/* As many rim edges leave a vertex as reach it. Whenever a walk meets itself, that loop is a rim. */
static GArray *trace_rims(const Joiner *joiner)
{
  GArray *rims = new_rims();
  g_autoptr(GArray) edges = list_rim_edges(joiner);
  g_autofree uint32_t *path = g_new(uint32_t, edges->len + 1);
  g_autofree uint32_t *places = g_new0(uint32_t, joiner->mesh->vertices->len); /* in the path, from 1 */
  uint32_t length = 0;
  for (guint i = 0; i < edges->len; i++) {
    RimEdge *edge = &g_array_index(edges, RimEdge, i);
    for (; edge && !edge->walked; edge = find_unwalked(edges, edge->shell, edge->to)) {
      edge->walked = true;
      path[length++] = edge->from;
      places[edge->from] = length;
      const uint32_t met = places[edge->to];
      if (met == 0)
        continue;
      const WtRim rim = {edge->shell, g_array_new(FALSE, FALSE, sizeof(double[3]))};
      for (uint32_t p = met - 1; p < length; p++) {
        g_array_append_vals(rim.points, wt_indexed_mesh_vertex(joiner->mesh, path[p]), 1);
        places[path[p]] = 0;
      }
      length = met - 1;
      g_array_append_val(rims, rim);
    }
  }
  return rims;
}

void wt_rim_centre(const WtRim *rim, double centre[3])
{
  centre[0] = centre[1] = centre[2] = 0;
  for (guint i = 0; i < rim->points->len; i++)
    wt_vector_advance(centre, 1.0 / rim->points->len, wt_rim_point(rim, i), centre);
}

typedef struct {
  double volume, area;
  uint32_t part; /* from 1; 0 if it is not the outside of one */
} Shell;

static const double *face_corner(const WtIndexedMesh *mesh, uint32_t face, uint32_t corner)
{
  return wt_indexed_mesh_vertex(mesh, wt_indexed_mesh_corner(mesh, 3 * face, corner));
}

/* Holes count as closed by a fan from their middle. Returns the area of the faces that are two-sided. */
static double measure_shells(const Joiner *joiner, const GArray *rims, Shell *shells)
{
  const WtIndexedMesh *mesh = joiner->mesh;
  const double *apex = wt_indexed_mesh_vertex(mesh, 0);
  double two_sided_area = 0;
  for (uint32_t f = 0; f < mesh->faces->len; f++) {
    const double *a = face_corner(mesh, f, 0), *b = face_corner(mesh, f, 1), *c = face_corner(mesh, f, 2);
    double normal[3];
    const double area = wt_corners_normal(a, b, c, normal), volume = wt_tetrahedron_volume(apex, a, b, c);
    two_sided_area += is_two_sided(joiner->sides, f) ? area : 0;
    for (uint32_t back = 0; back < 2 && !is_two_sided(joiner->sides, f); back++) {
      shells[joiner->sides[2 * f + back]].volume += back ? -volume : volume;
      shells[joiner->sides[2 * f + back]].area += area;
    }
  }
  for (guint r = 0; r < rims->len; r++) {
    const WtRim *rim = &g_array_index(rims, WtRim, r);
    double centre[3];
    wt_rim_centre(rim, centre);
    for (guint i = 0; i < rim->points->len; i++)
      shells[rim->part].volume +=
          wt_tetrahedron_volume(apex, wt_rim_point(rim, i + 1), wt_rim_point(rim, i), centre);
  }
  return two_sided_area;
}

static void collect_outsides(const Joiner *joiner, const Shell *shells, GArray *rims, WtShells *result)
{
  const WtIndexedMesh *mesh = joiner->mesh;
  for (uint32_t side = 0; side < 2 * mesh->faces->len; side++) {
    const uint32_t part = shells[joiner->sides[side]].part, face = side / 2, back = side % 2;
    if (part > 0 && !is_two_sided(joiner->sides, face))
      wt_triangle_array_add(result->triangles, face_corner(mesh, face, back),
                            face_corner(mesh, face, 1 - back), face_corner(mesh, face, 2), part - 1);
  }
  for (guint r = 0; r < rims->len; r++) {
    WtRim *rim = &g_array_index(rims, WtRim, r);
    if (shells[rim->part].part > 0 && rim->points->len > 2) {
      const WtRim kept = {shells[rim->part].part - 1, g_steal_pointer(&rim->points)};
      g_array_append_val(result->rims, kept);
    }
  }
}

WtShells wt_shells_of(const WtIndexedMesh *mesh)
{
  WtShells result = {.triangles = wt_triangle_array_new(mesh->faces->len), .rims = new_rims()};
  if (mesh->faces->len == 0)
    return result;
  g_autofree uint32_t *sides = wt_union_find_new(2 * (size_t)mesh->faces->len);
  g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(uint32_t));
  const Joiner joiner = {mesh, sides, open};
  join_sides(&joiner);
  const uint32_t shell_count = number_shells(sides, 2 * (size_t)mesh->faces->len);
  g_autoptr(GArray) rims = trace_rims(&joiner);
  g_autofree Shell *shells = g_new0(Shell, shell_count);
  result.sheet_area = measure_shells(&joiner, rims, shells);
  for (Shell *shell = shells; shell < shells + shell_count; shell++) {
    if (fabs(shell->volume) <= shell->area * mesh->tolerance) {
      result.sheet_area += shell->area / 2;
    } else if (shell->volume > 0) {
      shell->part = ++result.part_count;
      result.area += shell->area;
    }
  }
  collect_outsides(&joiner, shells, rims, &result);
  return result;
}

void wt_shells_clear(WtShells *shells)
{
  g_clear_pointer(&shells->triangles, g_array_unref);
  g_clear_pointer(&shells->rims, g_array_unref);
}
