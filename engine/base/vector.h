/* vector.h: small helpers for (x, y, z) vectors. */
#pragma once
#include <math.h>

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

/** The axis after `axis` that a case of these dimensions has; 3 after the last. */
static inline int wt_next_axis(int axis, int dimensions)
{
  return axis + (dimensions == 2 && axis == 0 ? 2 : 1);
}
