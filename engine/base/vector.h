/* vector.h: small helpers for (x, y, z) vectors. */
#pragma once
#include <math.h>

/** The points p with normal . p = offset. */
typedef struct {
  double normal[3], offset;
} WtPlane;

static inline double wt_vector_dot(const double a[3], const double b[3])
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline double wt_vector_length(const double a[3])
{
  return sqrt(wt_vector_dot(a, a));
}

static inline double wt_vector_distance(const double a[3], const double b[3])
{
  return wt_vector_length((double[3]){a[0] - b[0], a[1] - b[1], a[2] - b[2]});
}

/** result = start + scale * step; `result` may be `start`. */
static inline void wt_vector_advance(const double start[3], double scale, const double step[3],
                                     double result[3])
{
  for (int a = 0; a < 3; a++)
    result[a] = start[a] + scale * step[a];
}

/** product = a x b, which may be neither of them. */
static inline void wt_cross(const double a[3], const double b[3], double product[3])
{
  product[0] = a[1] * b[2] - a[2] * b[1];
  product[1] = a[2] * b[0] - a[0] * b[2];
  product[2] = a[0] * b[1] - a[1] * b[0];
}

/** Scale to unit length, unless it has none. Returns the length that it had. */
static inline double wt_vector_normalise(double vector[3])
{
  const double length = wt_vector_length(vector);
  for (int a = 0; a < 3 && length > 0; a++)
    vector[a] /= length;
  return length;
}

/** point = from + share (to - from). */
static inline void wt_vector_lerp(const double from[3], const double to[3], double share, double point[3])
{
  for (int a = 0; a < 3; a++)
    point[a] = from[a] + share * (to[a] - from[a]);
}

/** Two unit vectors at right angles, with first x second = normal. */
static inline void wt_vector_tangents(const double normal[3], double first[3], double second[3])
{
  wt_cross(fabs(normal[1]) < 0.9 ? (double[3]){0, 1, 0} : (double[3]){0, 0, 1}, normal, first);
  wt_vector_normalise(first);
  wt_cross(normal, first, second);
}

/** The axis after `axis` that a case of these dimensions has; 3 after the last. */
static inline int wt_next_axis(int axis, int dimensions)
{
  return axis + (dimensions == 2 && axis == 0 ? 2 : 1);
}
