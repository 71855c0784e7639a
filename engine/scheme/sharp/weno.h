/* weno.h: upwind differences that do not ring: of fifth order (Jiang and Peng 2000), and of second. */
#pragma once
#include "mesh/grid.h"

/** The six differences around an entry, from the lowest. */
typedef struct {
  double of[6];
} WtDifferences;

WT_INLINE WtDifferences wt_differences(const double *q, int e)
{
  return (WtDifferences){{q[-2 * e] - q[-3 * e], q[-e] - q[-2 * e], q[0] - q[-e], q[e] - q[0],
                          q[2 * e] - q[e], q[3 * e] - q[2 * e]}};
}

/** h dq/dx from the smoother of two parabolas, at a fifth of the cost of wt_weno_slope. */
WT_INLINE double wt_eno_slope(const double *q, int e, bool forward)
{
  const double behind = q[0] - q[-e], before = q[e] - q[0];
  const double bend_behind = behind - (q[-e] - q[-2 * e]), bend_before = q[2 * e] - q[e] - before;
  const double bend = wt_minmod(before - behind, forward ? bend_behind : bend_before) / 2;
  return forward ? behind + bend : before - bend;
}

/** h dq/dx, for a flow that goes `forward` along the axis or else back. */
WT_INLINE double wt_weno_slope(WtDifferences differences, bool forward)
{
  const double *all = differences.of;
  const double a = forward ? all[0] : all[5], b = forward ? all[1] : all[4], c = forward ? all[2] : all[3],
               d = forward ? all[3] : all[2], e = forward ? all[4] : all[1];
  const double floor = 1e-6 * (b * b + c * c + d * d) + 1e-30;
  const double behind =
      wt_square(13.0 / 12 * wt_square(a - 2 * b + c) + wt_square(a - 4 * b + 3 * c) / 4 + floor);
  const double centred = wt_square(13.0 / 12 * wt_square(b - 2 * c + d) + wt_square(b - d) / 4 + floor);
  const double ahead =
      wt_square(13.0 / 12 * wt_square(c - 2 * d + e) + wt_square(3 * c - 4 * d + e) / 4 + floor);
  const double first = centred * ahead, second = 6 * behind * ahead, third = 3 * behind * centred;
  return (first * (2 * a - 7 * b + 11 * c) + second * (5 * c + 2 * d - b) + third * (2 * c + 5 * d - e)) /
         (6 * (first + second + third));
}
