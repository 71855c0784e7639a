#include "geometry/triangles/ears.h"
#include "base/vector.h"
#include <glib.h>
#include <stdbool.h>

/* A corner of what is left of the polygon, which runs anticlockwise in (u, v). */
typedef struct Corner Corner;
struct Corner {
  double u, v;
  Corner *previous, *next;
  bool is_ear;
};

/* Twice the area of a triangle: positive if c is left of the line from a to b. */
static double turn(const Corner *a, const Corner *b, const Corner *c)
{
  return (b->u - a->u) * (c->v - a->v) - (b->v - a->v) * (c->u - a->u);
}

static bool coincide(const Corner *a, const Corner *b)
{
  return a->u == b->u && a->v == b->v;
}

/* A corner on the cut itself spoils an ear too, or the cut would run along a notch. */
static bool is_ear(const Corner *tip)
{
  const Corner *a = tip->previous, *c = tip->next;
  if (turn(a, tip, c) <= 0)
    return false;
  for (const Corner *other = c->next; other != a; other = other->next)
    if (turn(a, tip, other) >= 0 && turn(tip, c, other) >= 0 && turn(c, a, other) >= 0 &&
        !coincide(other, a) && !coincide(other, tip) && !coincide(other, c))
      return false;
  return true;
}

/* Along the axis that is nearest to the normal by Newell's sum, which keeps the coordinates exact. */
static void flatten(const double (*points)[3], int count, Corner *corners)
{
  double normal[3] = {0};
  for (int i = 1; i + 1 < count; i++) {
    double arms[2][3], product[3];
    wt_vector_advance(points[i], -1, points[0], arms[0]);
    wt_vector_advance(points[i + 1], -1, points[0], arms[1]);
    wt_cross(arms[0], arms[1], product);
    wt_vector_advance(normal, 1, product, normal);
  }
  int axis = 0;
  for (int a = 1; a < 3; a++)
    axis = fabs(normal[a]) > fabs(normal[axis]) ? a : axis;
  for (int i = 0; i < count; i++)
    corners[i] = (Corner){.u = points[i][(axis + 1) % 3],
                          .v = copysign(1, normal[axis]) * points[i][(axis + 2) % 3],
                          .previous = &corners[(i + count - 1) % count],
                          .next = &corners[(i + 1) % count]};
}

/* With no ear left, the corner whose triangle is least does the least harm. */
static Corner *next_tip(Corner *start)
{
  Corner *least = start, *corner = start;
  do {
    if (corner->is_ear)
      return corner;
    if (fabs(turn(corner->previous, corner, corner->next)) < fabs(turn(least->previous, least, least->next)))
      least = corner;
    corner = corner->next;
  } while (corner != start);
  return least;
}

int (*wt_polygon_triangles(const double (*corners)[3], int count))[3]
{
  g_assert(count >= 3);
  int(*triangles)[3] = g_malloc_n(count - 2, sizeof *triangles);
  g_autofree Corner *ring = g_new(Corner, count);
  flatten(corners, count, ring);
  for (int i = 0; i < count; i++)
    ring[i].is_ear = is_ear(&ring[i]);
  Corner *tip = &ring[1];
  for (int n = 0; n < count - 2; n++) {
    tip = next_tip(tip);
    Corner *previous = tip->previous, *next = tip->next;
    triangles[n][0] = (int)(previous - ring);
    triangles[n][1] = (int)(tip - ring);
    triangles[n][2] = (int)(next - ring);
    previous->next = next;
    next->previous = previous;
    previous->is_ear = is_ear(previous);
    next->is_ear = is_ear(next);
    tip = next;
  }
  return triangles;
}
