#include "render/surfaces/facets.h"
#include "geometry/triangles/triangle.h"
#include <string.h>

static const double crease_cosine = 0.85;
enum { MOST_SMOOTHED = 128 }; /* facets at one point, since the work goes as their square */

typedef struct {
  double position[3], normal[3], angle; /* the last two of its facet */
  guint number;
} Corner;

void wt_facets_add(GArray *facets, const double a[3], const double b[3], const double c[3])
{
  WtFacet facet;
  for (int axis = 0; axis < 3; axis++) {
    facet.corners[0][axis] = (float)a[axis];
    facet.corners[1][axis] = (float)b[axis];
    facet.corners[2][axis] = (float)c[axis];
  }
  g_array_append_val(facets, facet);
}

static Corner corner_of(const GArray *facets, guint number)
{
  const WtFacet *facet = &g_array_index(facets, WtFacet, number / 3);
  Corner corner = {.number = number};
  double next[3], last[3];
  for (int a = 0; a < 3; a++) {
    corner.position[a] = facet->corners[number % 3][a];
    next[a] = facet->corners[(number + 1) % 3][a] - corner.position[a];
    last[a] = facet->corners[(number + 2) % 3][a] - corner.position[a];
  }
  wt_cross(next, last, corner.normal);
  const double size = wt_vector_length(corner.normal);
  corner.angle = atan2(size, wt_vector_dot(next, last));
  wt_vector_advance((double[3]){0}, size > 0 ? 1 / size : 0, corner.normal, corner.normal);
  return corner;
}

static int compare_places(const void *first, const void *second)
{
  const double *a = ((const Corner *)first)->position, *b = ((const Corner *)second)->position;
  const int axis = a[0] != b[0] ? 0 : 1 + (a[1] == b[1]);
  return (a[axis] > b[axis]) - (a[axis] < b[axis]);
}

/* Corners at one place. Those that come to the same normal share a point. */
static void shade_corners(WtTriangles *triangles, const Corner *corners, guint count)
{
  double normals[MOST_SMOOTHED][3] = {0};
  uint32_t *points = (uint32_t *)triangles->corners->data;
  for (guint i = 0; i < count; i++) {
    for (guint j = 0; j < count; j++)
      if (wt_vector_dot(corners[i].normal, corners[j].normal) > crease_cosine)
        wt_vector_advance(normals[i], corners[j].angle, corners[j].normal, normals[i]);
    guint twin = 0;
    while (twin < i && wt_vector_distance(normals[twin], normals[i]) > 0)
      twin++;
    const double size = wt_vector_length(normals[i]);
    double unit[3];
    wt_vector_advance((double[3]){0, 0, size == 0}, size > 0 ? 1 / size : 0, normals[i], unit);
    points[corners[i].number] = twin < i ? points[corners[twin].number]
                                         : wt_triangles_add_point(triangles, corners[i].position, unit);
  }
}

WtTriangles wt_facets_shade(const GArray *facets)
{
  WtTriangles triangles = wt_triangles();
  const guint count = 3 * facets->len;
  if (count == 0)
    return triangles;
  g_autofree Corner *corners = g_new(Corner, count);
  for (guint i = 0; i < count; i++)
    corners[i] = corner_of(facets, i);
  qsort(corners, count, sizeof *corners, compare_places);
  g_array_set_size(triangles.corners, count);
  for (guint first = 0, end = 1; first < count; first = end++) {
    while (end < count && end - first < MOST_SMOOTHED && compare_places(&corners[first], &corners[end]) == 0)
      end++;
    shade_corners(&triangles, corners + first, end - first);
  }
  return triangles;
}
