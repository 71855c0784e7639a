#include "geometry/polygon.h"
#include <glib.h>
#include <math.h>

enum { LEAF_EDGES = 8 };

/* Around a run of edges. Box 1 holds them all, and boxes 2 n and 2 n + 1 the halves of box n. */
struct WtEdgeBox {
  WtVertex low, high;
  int first, end;
};

/* Twice the area of a triangle: positive if c is left of the line from a to b. */
static inline double turn(WtVertex a, WtVertex b, WtVertex c)
{
  return (b.x - a.x) * (c.z - a.z) - (b.z - a.z) * (c.x - a.x);
}

static bool coincide(WtVertex a, WtVertex b)
{
  return fabs(a.x - b.x) + fabs(a.z - b.z) < 1e-14;
}

static bool is_leaf(const WtEdgeBox *box)
{
  return box->end - box->first <= LEAF_EDGES;
}

static void fill_box(WtPolygon *polygon, int index, int first, int end)
{
  WtEdgeBox *box = &polygon->boxes[index];
  *box = (WtEdgeBox){polygon->vertices[first], polygon->vertices[first], first, end};
  for (int i = first; i < end; i++) {
    const WtVertex vertex = wt_polygon_next(polygon, i);
    box->low = (WtVertex){MIN(box->low.x, vertex.x), MIN(box->low.z, vertex.z)};
    box->high = (WtVertex){MAX(box->high.x, vertex.x), MAX(box->high.z, vertex.z)};
  }
  if (is_leaf(box))
    return;
  fill_box(polygon, 2 * index, first, (first + end) / 2);
  fill_box(polygon, 2 * index + 1, (first + end) / 2, end);
}

static WtPolygon with_boxes(WtPolygon polygon)
{
  polygon.boxes = NULL;
  if (polygon.count > 2 * LEAF_EDGES) {
    polygon.boxes = g_new(WtEdgeBox, 4 * (gsize)(polygon.count / LEAF_EDGES + 1));
    fill_box(&polygon, 1, 0, polygon.count);
  }
  return polygon;
}

WtPolygon wt_polygon_new(const WtVertex *vertices, int count)
{
  double winding = 0;
  for (int i = 1; i + 1 < count; i++)
    winding += turn(vertices[0], vertices[i], vertices[i + 1]);

  WtPolygon polygon = {.vertices = g_new(WtVertex, count)};
  for (int i = 0; i < count; i++) {
    const WtVertex vertex = vertices[winding < 0 ? count - 1 - i : i];
    if (i == 0 || !coincide(vertex, polygon.vertices[polygon.count - 1]))
      polygon.vertices[polygon.count++] = vertex;
  }
  while (polygon.count > 1 && coincide(polygon.vertices[0], polygon.vertices[polygon.count - 1]))
    polygon.count--;
  return with_boxes(polygon);
}

WtPolygon wt_polygon_copy(const WtPolygon *polygon)
{
  return with_boxes((WtPolygon){.vertices = g_memdup2(polygon->vertices, polygon->count * sizeof(WtVertex)),
                                .count = polygon->count});
}

void wt_polygon_clear(WtPolygon *polygon)
{
  g_free(polygon->vertices);
  g_free(polygon->boxes);
  *polygon = (WtPolygon){0};
}

static bool segments_meet(WtVertex a, WtVertex b, WtVertex c, WtVertex d)
{
  if (MAX(a.x, b.x) < MIN(c.x, d.x) || MAX(c.x, d.x) < MIN(a.x, b.x) || MAX(a.z, b.z) < MIN(c.z, d.z) ||
      MAX(c.z, d.z) < MIN(a.z, b.z))
    return false;
  return turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0;
}

bool wt_polygon_crosses_itself(const WtPolygon *polygon, WtVertex starts[2])
{
  const WtVertex *v = polygon->vertices;
  for (int i = 0; i < polygon->count; i++)
    for (int j = i + 2; j < polygon->count - (i == 0); j++)
      if (segments_meet(v[i], v[i + 1], v[j], wt_polygon_next(polygon, j))) {
        starts[0] = v[i];
        starts[1] = v[j];
        return true;
      }
  return false;
}

typedef struct {
  double x, z;
  double nearest_squared;
  int winding; /* from the edges that cross the ray from the point towards +x */
} Query;

static inline void meet_edges(const WtPolygon *polygon, int first, int end, Query *query)
{
  const double x = query->x, z = query->z;
  WtVertex a = polygon->vertices[first];
  for (int i = first; i < end; i++) {
    const WtVertex b = wt_polygon_next(polygon, i);
    const double edge_x = b.x - a.x, edge_z = b.z - a.z, to_x = x - a.x, to_z = z - a.z;
    const double projection = (to_x * edge_x + to_z * edge_z) / (edge_x * edge_x + edge_z * edge_z);
    const double along = CLAMP(projection, 0, 1);
    const double off_x = to_x - along * edge_x, off_z = to_z - along * edge_z;
    query->nearest_squared = MIN(off_x * off_x + off_z * off_z, query->nearest_squared);

    const double side = edge_x * to_z - edge_z * to_x;
    query->winding += (a.z <= z && z < b.z && side > 0) - (b.z <= z && z < a.z && side < 0);
    a = b;
  }
}

static inline double squared_gap(const WtEdgeBox *box, const Query *query)
{
  const double x = CLAMP(query->x, box->low.x, box->high.x) - query->x;
  const double z = CLAMP(query->z, box->low.z, box->high.z) - query->z;
  return x * x + z * z;
}

/* A run of edges that lies wholly ahead of the point crosses the ray as often, on balance, as its chord. */
static void search_box(const WtPolygon *polygon, int index, double gap, Query *query)
{
  const WtEdgeBox *box = &polygon->boxes[index];
  if (gap > query->nearest_squared) {
    if (query->x < box->low.x)
      query->winding += (wt_polygon_next(polygon, box->end - 1).z > query->z) -
                        (polygon->vertices[box->first].z > query->z);
  } else if (is_leaf(box)) {
    meet_edges(polygon, box->first, box->end, query);
  } else {
    const int halves = 2 * index;
    const double gaps[2] = {squared_gap(&polygon->boxes[halves], query),
                            squared_gap(&polygon->boxes[halves + 1], query)};
    const int nearer = gaps[1] < gaps[0];
    search_box(polygon, halves + nearer, gaps[nearer], query);
    search_box(polygon, halves + !nearer, gaps[!nearer], query);
  }
}

double wt_polygon_distance(const WtPolygon *polygon, double x, double z)
{
  Query query = {x, z, INFINITY, 0};
  if (polygon->boxes)
    search_box(polygon, 1, 0, &query);
  else
    meet_edges(polygon, 0, polygon->count, &query);
  return query.winding ? -sqrt(query.nearest_squared) : sqrt(query.nearest_squared);
}

WtPolygonMoments wt_polygon_moments(const WtPolygon *polygon)
{
  /* A fan of triangles from the first vertex, which also keeps far-off coordinates from cancelling. */
  const WtVertex *v = polygon->vertices;
  double area = 0, x = 0, z = 0, xx = 0, zz = 0, xz = 0;
  for (int i = 1; i + 1 < polygon->count; i++) {
    const WtVertex a = {v[i].x - v[0].x, v[i].z - v[0].z}, b = {v[i + 1].x - v[0].x, v[i + 1].z - v[0].z};
    const double triangle = turn(v[0], v[i], v[i + 1]) / 2;
    area += triangle;
    x += triangle * (a.x + b.x) / 3;
    z += triangle * (a.z + b.z) / 3;
    xx += triangle * (a.x * a.x + a.x * b.x + b.x * b.x) / 6;
    zz += triangle * (a.z * a.z + a.z * b.z + b.z * b.z) / 6;
    xz += triangle * (2 * a.x * a.z + a.x * b.z + b.x * a.z + 2 * b.x * b.z) / 12;
  }
  if (area <= 0)
    return (WtPolygonMoments){0};
  return (WtPolygonMoments){
      .area = area,
      .centroid = {v[0].x + x / area, v[0].z + z / area},
      .xx = xx - x * x / area,
      .zz = zz - z * z / area,
      .xz = xz - x * z / area,
  };
}

WtVertex wt_polygon_normal(const WtPolygon *polygon, int edge)
{
  const WtVertex a = polygon->vertices[edge], b = wt_polygon_next(polygon, edge);
  const double length = hypot(b.x - a.x, b.z - a.z);
  return (WtVertex){(b.z - a.z) / length, (a.x - b.x) / length};
}

void wt_polygon_extrude_edges(WtPolygon *polygon, const bool *chosen, WtVertex shift)
{
  WtPolygon result = {.vertices = g_new(WtVertex, 2 * (gsize)polygon->count)};
  for (int i = 0; i < polygon->count; i++) {
    const WtVertex here = polygon->vertices[i], moved = {here.x + shift.x, here.z + shift.z};
    const bool before = chosen[(i + polygon->count - 1) % polygon->count], after = chosen[i];
    result.vertices[result.count++] = before ? moved : here;
    if (before != after)
      result.vertices[result.count++] = after ? moved : here;
  }
  wt_polygon_clear(polygon);
  *polygon = with_boxes(result);
}
