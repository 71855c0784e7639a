/* triangle.h: the triangles of a mesh file, in the file's own units. */
#pragma once
#include "base/vector.h"
#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
  float corners[3][3]; /* once repaired, anticlockwise from outside */
  uint32_t part;
} WtTriangle;

static inline GArray *wt_triangle_array_new(guint reserved)
{
  return g_array_sized_new(FALSE, FALSE, sizeof(WtTriangle), reserved);
}

static inline WtTriangle *wt_triangle_at(const GArray *triangles, guint index)
{
  return &g_array_index(triangles, WtTriangle, index);
}

static inline void wt_point_from_floats(const float stored[3], double point[3])
{
  for (int a = 0; a < 3; a++)
    point[a] = stored[a];
}

static inline void wt_triangle_corners(const WtTriangle *triangle, double corners[3][3])
{
  for (int k = 0; k < 3; k++)
    wt_point_from_floats(triangle->corners[k], corners[k]);
}

static inline void wt_triangle_array_add(GArray *triangles, const double a[3], const double b[3],
                                         const double c[3], uint32_t part)
{
  const WtTriangle triangle = {{{a[0], a[1], a[2]}, {b[0], b[1], b[2]}, {c[0], c[1], c[2]}}, part};
  g_array_append_val(triangles, triangle);
}

/** The unit normal, or zero if there is none. Returns the area. */
static inline double wt_corners_normal(const double a[3], const double b[3], const double c[3],
                                       double normal[3])
{
  wt_cross((double[3]){b[0] - a[0], b[1] - a[1], b[2] - a[2]},
           (double[3]){c[0] - a[0], c[1] - a[1], c[2] - a[2]}, normal);
  return wt_vector_normalise(normal) / 2;
}

static inline double wt_triangle_normal(const WtTriangle *triangle, double normal[3])
{
  double corners[3][3];
  wt_triangle_corners(triangle, corners);
  return wt_corners_normal(corners[0], corners[1], corners[2], normal);
}

/** The signed volume between a triangle and an apex: positive if the triangle faces away from it. */
static inline double wt_tetrahedron_volume(const double apex[3], const double a[3], const double b[3],
                                           const double c[3])
{
  double arms[3][3], product[3];
  wt_vector_advance(a, -1, apex, arms[0]);
  wt_vector_advance(b, -1, apex, arms[1]);
  wt_vector_advance(c, -1, apex, arms[2]);
  wt_cross(arms[1], arms[2], product);
  return wt_vector_dot(arms[0], product) / 6;
}

/** The share of the way along a segment at which it is nearest to a point. */
static inline double wt_nearest_share(const double from[3], const double to[3], const double point[3])
{
  double along[3], offset[3];
  wt_vector_advance(to, -1, from, along);
  wt_vector_advance(point, -1, from, offset);
  const double projection = wt_vector_dot(offset, along), squared = wt_vector_dot(along, along);
  return projection <= 0 ? 0 : projection >= squared ? 1 : projection / squared;
}
