/* thin_walls.h: the jumps of a level set at walls that are thinner than a cell.
 *
 * With water on one side of such a wall and air on the other, phi jumps from one cell to the next. Its
 * interpolated zero could lie anywhere between the two, and would show as water in a dry hull. */
#pragma once
#include "case/case.h"
#include <math.h>

/** A slope of phi that no true surface has. */
enum { WT_STEEPEST_SURFACE = 3 };

/** Whether the case's scheme and bodies can make such jumps. */
static inline bool wt_case_may_have_thin_walls(const WtCase *setup)
{
  return setup->numerics.scheme == WT_SCHEME_SHARP && setup->body_count > 0;
}

/** Whether phi changes sign between two cells more steeply than a distance, which it is only nearly. */
static inline bool wt_phi_jumps(float here, float there, double apart)
{
  return (here < 0) != (there < 0) && fabsf(here - there) > 1.25 * apart;
}

/** The signed distance from a point to the nearest of the case's bodies, at these poses, or their images. */
double wt_distance_to_bodies(const WtCase *setup, const WtPose *poses, const double point[3]);

/** Whether it is a wall that changes the sign of `phi` between two points, and not the water's surface. If
 * the wall is found there, *share becomes its place on the way from one to the other. */
bool wt_find_thin_wall(const WtCase *setup, const WtPose *poses, const double from[3], const double to[3],
                       const float phi[2], double *share);
