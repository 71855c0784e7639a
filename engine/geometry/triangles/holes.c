#include "geometry/triangles/holes.h"
#include "base/text.h"

static const double SMALL_HOLE = 0.01, ALL_SMALL_HOLES = 0.25; /* as shares of the mesh's area */
static const double FLATNESS = 2e-3;                           /* as a share of its extent */
enum { PLACES_NAMED = 3 };

typedef struct {
  const WtRim *rim;
  double area, centre[3];
  double normal[3]; /* out of the part */
  bool is_small, is_under_lid;
} Hole;

/* Close a rim from its farthest point on, always by the shorter of the two next rungs, which follows a slit
 * however it winds. Returns the area. */
static double zip(const Hole *hole, GArray *cap)
{
  const WtRim *rim = hole->rim;
  guint tip = 0;
  for (guint i = 1; i < rim->points->len; i++)
    if (wt_vector_distance(wt_rim_point(rim, i), hole->centre) >
        wt_vector_distance(wt_rim_point(rim, tip), hole->centre))
      tip = i;
  double area = 0, normal[3];
  guint ahead = tip + 1, behind = tip + rim->points->len;
  while (behind - ahead > 1) {
    const double *front = wt_rim_point(rim, ahead), *back = wt_rim_point(rim, behind);
    const bool is_past_tip = behind < tip + rim->points->len;
    const bool advances = is_past_tip && wt_vector_distance(wt_rim_point(rim, ahead + 1), back) <
                                             wt_vector_distance(wt_rim_point(rim, behind - 1), front);
    const double *third = wt_rim_point(rim, advances ? ++ahead : --behind);
    area += wt_corners_normal(front, back, third, normal);
    wt_triangle_array_add(cap, front, back, third, rim->part);
  }
  return area;
}

static Hole cap_tightly(const WtRim *rim, double mesh_area, GArray *cap)
{
  Hole hole = {.rim = rim};
  wt_rim_centre(rim, hole.centre);
  for (guint i = 0; i < rim->points->len; i++) {
    double normal[3];
    const double area =
        wt_corners_normal(hole.centre, wt_rim_point(rim, i + 1), wt_rim_point(rim, i), normal);
    wt_vector_advance(hole.normal, area, normal, hole.normal);
  }
  wt_vector_normalise(hole.normal);
  hole.area = zip(&hole, cap);
  /* One triangle that has gone missing can be put back however large it was. */
  hole.is_small = hole.area <= SMALL_HOLE * mesh_area || rim->points->len == 3;
  return hole;
}

static bool lies_in(const WtRim *rim, WtPlane plane, double tolerance)
{
  for (guint i = 0; i < rim->points->len; i++)
    if (fabs(wt_vector_dot(wt_rim_point(rim, i), plane.normal) - plane.offset) > tolerance)
      return false;
  return wt_vector_length(plane.normal) > 0;
}

/* An edge of a rim in the lid's plane, from its lower end in u to its higher. */
typedef struct {
  const double *ends[2];
  double u[2], v[2];
  int winding;   /* gained by crossing it towards greater v */
  double middle; /* its v in the middle of the strip at hand */
} LidEdge;

static int compare_starts(const void *a, const void *b)
{
  return (((const LidEdge *)a)->u[0] > ((const LidEdge *)b)->u[0]) -
         (((const LidEdge *)a)->u[0] < ((const LidEdge *)b)->u[0]);
}

static int compare_middles(const void *a, const void *b)
{
  return (((const LidEdge *)a)->middle > ((const LidEdge *)b)->middle) -
         (((const LidEdge *)a)->middle < ((const LidEdge *)b)->middle);
}

static double share_at(const LidEdge *edge, double u)
{
  return (u - edge->u[0]) / (edge->u[1] - edge->u[0]);
}

static void add_lid_edges(const WtRim *rim, const double normal[3], GArray *edges)
{
  double along[3], across[3];
  wt_vector_tangents(normal, along, across);
  for (guint i = 0; i < rim->points->len; i++) {
    const bool rises =
        wt_vector_dot(wt_rim_point(rim, i + 1), along) > wt_vector_dot(wt_rim_point(rim, i), along);
    LidEdge edge = {.ends = {wt_rim_point(rim, i + !rises), wt_rim_point(rim, i + rises)},
                    .winding = rises ? -1 : 1};
    for (int end = 0; end < 2; end++) {
      edge.u[end] = wt_vector_dot(edge.ends[end], along);
      edge.v[end] = wt_vector_dot(edge.ends[end], across);
    }
    if (edge.u[1] > edge.u[0])
      g_array_append_val(edges, edge);
  }
}

/* A trapezium between each two edges that span the strip and have the lid between them. */
static void cap_strip(GArray *spanning, double from, double to, uint32_t part, GArray *cap)
{
  LidEdge *edges = (LidEdge *)(void *)spanning->data;
  for (guint i = 0; i < spanning->len; i++)
    edges[i].middle = edges[i].v[0] + share_at(&edges[i], (from + to) / 2) * (edges[i].v[1] - edges[i].v[0]);
  g_array_sort(spanning, compare_middles);
  int winding = 0;
  for (guint i = 0; i + 1 < spanning->len; i++) {
    winding += edges[i].winding;
    if (winding == 0)
      continue;
    const LidEdge *sides[2] = {&edges[i + (winding < 0)], &edges[i + (winding > 0)]};
    double corners[2][2][3];
    for (int side = 0; side < 2; side++)
      for (int end = 0; end < 2; end++)
        wt_vector_lerp(sides[side]->ends[0], sides[side]->ends[1], share_at(sides[side], end ? to : from),
                       corners[side][end]);
    wt_triangle_array_add(cap, corners[0][0], corners[0][1], corners[1][1], part);
    wt_triangle_array_add(cap, corners[0][0], corners[1][1], corners[1][0], part);
  }
}

/* Sweep along u, in strips within which no edge starts or ends. */
static void cap_flat(GArray *edges, uint32_t part, GArray *cap)
{
  g_array_sort(edges, compare_starts);
  g_autoptr(GArray) spanning = g_array_new(FALSE, FALSE, sizeof(LidEdge));
  double from = -INFINITY;
  for (guint next = 0; next < edges->len || spanning->len > 0;) {
    for (; next < edges->len && g_array_index(edges, LidEdge, next).u[0] <= from; next++)
      g_array_append_val(spanning, g_array_index(edges, LidEdge, next));
    double to = next < edges->len ? g_array_index(edges, LidEdge, next).u[0] : INFINITY;
    for (guint i = 0; i < spanning->len; i++)
      to = fmin(to, g_array_index(spanning, LidEdge, i).u[1]);
    cap_strip(spanning, from, to, part, cap);
    for (guint i = spanning->len; i-- > 0;)
      if (g_array_index(spanning, LidEdge, i).u[1] <= to)
        g_array_remove_index_fast(spanning, i);
    from = to;
  }
  g_array_set_size(edges, 0);
}

static int compare_areas(const void *a, const void *b)
{
  return (((const Hole *)a)->area < ((const Hole *)b)->area) -
         (((const Hole *)a)->area > ((const Hole *)b)->area);
}

static void describe_hole(const Hole *hole, double extent, GString *text)
{
  double width = 0, place[3];
  for (guint i = 0; i < hole->rim->points->len; i++)
    width = fmax(width, 2 * wt_vector_distance(wt_rim_point(hole->rim, i), hole->centre));
  for (int a = 0; a < 3; a++)
    place[a] = fabs(hole->centre[a]) < 1e-5 * extent ? 0 : hole->centre[a];
  g_autofree char *words =
      wt_text_format("%.3g across around [%.4g, %.4g, %.4g]", width, place[0], place[1], place[2]);
  g_string_append(text, words);
}

static char *describe_openings(Hole *holes, guint count, double extent)
{
  qsort(holes, count, sizeof *holes, compare_areas);
  GString *text = g_string_new(NULL);
  if (count == 1)
    g_string_append(text, "is open along a rim that lies in no one plane, ");
  else
    g_string_append_printf(text, "is open in %u places that lie in no one plane%s ", count,
                           count > PLACES_NAMED ? "; the largest are" : ":");
  for (guint i = 0; i < MIN(count, PLACES_NAMED); i++) {
    g_string_append(text, i == 0 ? "" : i + 1 == MIN(count, PLACES_NAMED) ? " and " : ", ");
    describe_hole(&holes[i], extent, text);
  }
  g_string_append(text, " (in the file's units); close it there, or cut it off along one plane");
  return g_string_free(text, FALSE);
}

/* The lid lies in the plane of the largest hole that is not small. Returns whether that leaves little open.
 */
static bool choose_lid(Hole *holes, guint count, double mesh_area, double extent, WtCaps *caps)
{
  const Hole *largest = NULL;
  for (guint i = 0; i < count; i++)
    if (!holes[i].is_small && (!largest || holes[i].area > largest->area))
      largest = &holes[i];
  caps->has_lid = largest != NULL;
  if (largest)
    caps->lid = (WtPlane){{largest->normal[0], largest->normal[1], largest->normal[2]},
                          wt_vector_dot(largest->normal, largest->centre)};
  double small_area = 0;
  for (guint i = 0; i < count; i++) {
    Hole *hole = &holes[i];
    hole->is_under_lid = largest && lies_in(hole->rim, caps->lid, FLATNESS * extent);
    if (!hole->is_under_lid && !hole->is_small)
      return false;
    caps->small_holes += !hole->is_under_lid;
    small_area += hole->is_under_lid ? 0 : hole->area;
  }
  return caps->small_holes <= 1 || small_area <= ALL_SMALL_HOLES * mesh_area;
}

bool wt_cap_holes(const WtShells *shells, double extent, WtCaps *caps, char **fault)
{
  *caps = (WtCaps){.tight = wt_triangle_array_new(0), .flat = wt_triangle_array_new(0)};
  const guint count = shells->rims->len;
  if (count == 0)
    return true;
  g_autofree Hole *holes = g_new(Hole, count);
  for (guint i = 0; i < count; i++)
    holes[i] = cap_tightly(&g_array_index(shells->rims, WtRim, i), shells->area, caps->tight);
  if (!choose_lid(holes, count, shells->area, extent, caps)) {
    *fault = describe_openings(holes, count, extent);
    return false;
  }
  g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(LidEdge));
  for (guint i = 0; i < count; i++) {
    if (holes[i].is_under_lid)
      add_lid_edges(holes[i].rim, caps->lid.normal, edges);
    else
      zip(&holes[i], caps->flat);
    if (i + 1 == count || holes[i + 1].rim->part != holes[i].rim->part)
      cap_flat(edges, holes[i].rim->part, caps->flat);
  }
  return true;
}

void wt_caps_clear(WtCaps *caps)
{
  g_clear_pointer(&caps->tight, g_array_unref);
  g_clear_pointer(&caps->flat, g_array_unref);
}
