/* Other parts meet a triangle's plane in segments. The triangle is cut into convex pieces that no segment
 * crosses, each of which is then wholly hidden or wholly bare. */
#include "geometry/triangles/outer_surface.h"

enum { MOST_CORNERS = 24, FEW_SEGMENTS = 6, MOST_CUTS = 60 };

/* In tests of a segment or a triangle; a piece counts as many. Some tens of seconds. */
static const int64_t MOST_WORK = 1000000000, WORK_OF_PIECE = 100;

typedef struct {
  double corners[MOST_CORNERS][3];
  int count;
} Piece;

typedef struct {
  double ends[2][3];
} Segment;

typedef struct {
  const WtBoxTree *closed;
  double tolerance;
  GArray *surface;
  GArray *segments; /* a stack: those of each piece follow those of the piece that it was cut from */
  int64_t work;

  uint32_t part; /* of the triangle at hand */
  WtPlane plane;
} Cutter;

static double height_above(WtPlane plane, const double point[3], double tolerance)
{
  const double height = wt_vector_dot(plane.normal, point) - plane.offset;
  return fabs(height) <= tolerance ? 0 : height;
}

/* A triangle that lies in the plane gives none: the faces around it mark its edges. */
static void add_segment(void *context, const WtTriangle *other)
{
  Cutter *cutter = context;
  double corners[3][3], heights[3], ends[3][3];
  wt_triangle_corners(other, corners);
  for (int k = 0; k < 3; k++)
    heights[k] = height_above(cutter->plane, corners[k], cutter->tolerance);
  int count = 0;
  for (int k = 0; k < 3; k++) {
    const double here = heights[k], next = heights[(k + 1) % 3];
    if (here == 0 || here * next < 0)
      wt_vector_lerp(corners[k], corners[(k + 1) % 3], here == 0 ? 0 : here / (here - next), ends[count++]);
  }
  if (count == 2)
    g_array_append_vals(cutter->segments, ends, 1);
  cutter->work++;
}

/* The plane through two points that stands upright on the triangle, facing right of the way between them. */
static WtPlane upright_plane(const Cutter *cutter, const double from[3], const double to[3])
{
  WtPlane plane;
  wt_cross((double[3]){to[0] - from[0], to[1] - from[1], to[2] - from[2]}, cutter->plane.normal,
           plane.normal);
  wt_vector_normalise(plane.normal);
  plane.offset = wt_vector_dot(plane.normal, from);
  return plane;
}

/* Whether a segment passes through a piece, clear of its sides. */
static bool crosses(const Segment *segment, const WtPlane *sides, int count, double tolerance)
{
  double enter = 0, leave = 1;
  for (int i = 0; i < count; i++) {
    const double from = height_above(sides[i], segment->ends[0], 0) + tolerance;
    const double to = height_above(sides[i], segment->ends[1], 0) + tolerance;
    if (from > 0 && to > 0)
      return false;
    if (from > 0)
      enter = fmax(enter, from / (from - to));
    else if (to > 0)
      leave = fmin(leave, from / (from - to));
  }
  return enter < leave;
}

/* Push those of the stack's segments from `first` on that cross the piece. */
static void select_segments(Cutter *cutter, const Piece *piece, guint first)
{
  const guint end = cutter->segments->len;
  WtPlane sides[MOST_CORNERS];
  int count = 0;
  for (int i = 0; first < end && i < piece->count; i++) {
    const double *from = piece->corners[i], *to = piece->corners[(i + 1) % piece->count];
    if (wt_vector_distance(from, to) > 1e-3 * cutter->tolerance)
      sides[count++] = upright_plane(cutter, from, to);
  }
  for (guint i = first; count > 2 && i < end; i++) {
    const Segment segment = g_array_index(cutter->segments, Segment, i);
    if (crosses(&segment, sides, count, cutter->tolerance / 4))
      g_array_append_val(cutter->segments, segment);
  }
  cutter->work += end - first;
}

static Piece part_behind(const Piece *piece, WtPlane plane, double sign)
{
  Piece part = {.count = 0};
  for (int i = 0; i < piece->count && part.count + 2 <= MOST_CORNERS; i++) {
    const double *from = piece->corners[i], *to = piece->corners[(i + 1) % piece->count];
    const double here = sign * height_above(plane, from, 0), next = sign * height_above(plane, to, 0);
    if (here <= 0)
      wt_vector_lerp(from, to, 0, part.corners[part.count++]);
    if (here * next < 0)
      wt_vector_lerp(from, to, here / (here - next), part.corners[part.count++]);
  }
  return part;
}

/* Across the middle of the longest chord. */
static WtPlane halving_plane(const Piece *piece)
{
  WtPlane plane = {.offset = 0};
  double longest = 0;
  for (int i = 0; i < piece->count; i++)
    for (int j = 0; j < i; j++) {
      const double *from = piece->corners[i], *to = piece->corners[j];
      if (wt_vector_distance(from, to) <= longest)
        continue;
      wt_vector_advance(to, -1, from, plane.normal);
      longest = wt_vector_normalise(plane.normal);
      plane.offset = wt_vector_dot(plane.normal, from) + longest / 2;
    }
  return plane;
}

/* Of two faces that coincide and look the same way, that of the earlier part stays. */
static void keep_if_bare(Cutter *cutter, const Piece *piece)
{
  double centre[3] = {0}, above[3], below[3];
  for (int i = 0; i < piece->count; i++)
    wt_vector_advance(centre, 1.0 / piece->count, piece->corners[i], centre);
  wt_vector_advance(centre, cutter->tolerance, cutter->plane.normal, above);
  wt_vector_advance(centre, -cutter->tolerance, cutter->plane.normal, below);
  cutter->work += WORK_OF_PIECE;
  if (wt_box_tree_encloses(cutter->closed, above, (WtParts){UINT32_MAX, cutter->part}) ||
      (cutter->part > 0 &&
       wt_box_tree_encloses(cutter->closed, below, (WtParts){cutter->part, cutter->part})))
    return;
  for (int i = 2; i < piece->count; i++)
    wt_triangle_array_add(cutter->surface, piece->corners[0], piece->corners[i - 1], piece->corners[i],
                          cutter->part);
}

/* Halving a piece with many segments first keeps each cut from running across the whole triangle. */
static void cut(Cutter *cutter, const Piece *piece, guint inherited, int depth)
{
  if (piece->count < 3 || cutter->work > MOST_WORK)
    return;
  const guint first = cutter->segments->len;
  select_segments(cutter, piece, inherited);
  const guint count = cutter->segments->len - first;
  if (count == 0 || depth == MOST_CUTS) {
    keep_if_bare(cutter, piece);
  } else {
    const Segment last = g_array_index(cutter->segments, Segment, first + count - 1);
    const bool halves = count > FEW_SEGMENTS && depth % 4 != 3;
    const WtPlane plane = halves ? halving_plane(piece) : upright_plane(cutter, last.ends[0], last.ends[1]);
    g_array_set_size(cutter->segments, first + count - !halves);
    const bool has_direction = wt_vector_length(plane.normal) > 0;
    for (int side = 0; side < 1 + has_direction; side++) {
      const Piece part = part_behind(piece, plane, side ? -1 : 1);
      cut(cutter, &part, first, depth + 1);
    }
  }
  g_array_set_size(cutter->segments, first);
}

GArray *wt_outer_surface(const WtBoxTree *faces, const WtBoxTree *closed, double tolerance)
{
  g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(Segment));
  g_autoptr(GArray) surface = wt_triangle_array_new(faces->triangles->len);
  Cutter cutter = {.closed = closed, .tolerance = tolerance, .surface = surface, .segments = segments};
  Piece piece = {.count = 3};
  for (guint t = 0; t < faces->triangles->len && cutter.work <= MOST_WORK; t++) {
    const WtTriangle *triangle = wt_triangle_at(faces->triangles, t);
    if (wt_triangle_normal(triangle, cutter.plane.normal) == 0)
      continue;
    wt_triangle_corners(triangle, piece.corners);
    cutter.plane.offset = wt_vector_dot(cutter.plane.normal, piece.corners[0]);
    cutter.part = triangle->part;
    double low[3], high[3];
    for (int a = 0; a < 3; a++) {
      low[a] = fmin(fmin(piece.corners[0][a], piece.corners[1][a]), piece.corners[2][a]) - tolerance;
      high[a] = fmax(fmax(piece.corners[0][a], piece.corners[1][a]), piece.corners[2][a]) + tolerance;
    }
    g_array_set_size(segments, 0);
    wt_box_tree_visit(faces, low, high, (WtParts){UINT32_MAX, triangle->part}, add_segment, &cutter);
    cut(&cutter, &piece, 0, 0);
  }
  return cutter.work <= MOST_WORK ? g_steal_pointer(&surface) : NULL;
}
