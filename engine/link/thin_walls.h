/* thin_walls.h: the jumps of a level set at walls that are thinner than a cell.
 *
 * With water on one side of such a wall and air on the other, phi jumps from one cell to the next. Its
 * interpolated zero could lie anywhere between the two, and would show as water in a dry hull. */
#pragma once
#include "link/contour.h"
#include <math.h>

/** Of phi across a wall, after wt_move_jumps_into_walls; and more than any true surface has. */
enum { WT_WALL_SLOPE = 32, WT_STEEPEST_SURFACE = 3 };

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

/** In tiles as wt_contour_add takes them, scale phi on both sides of each jump across a body, so that its
 * zero lies within the body. Signs stay, and so do the values beside a true surface. */
void wt_move_jumps_into_walls(const double cell_size[3], const float *psi, float *phi);
