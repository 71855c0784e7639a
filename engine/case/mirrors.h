/* mirrors.h: the `symmetry` sides of a tank, and the whole that they stand for. A set of sides has the bit
 * 1 << WtSide for each. All is thread-safe. */
#pragma once
#include "case/case.h"

/** The tank's symmetry sides. */
unsigned wt_case_mirrors(const WtCase *setup);

/** Where a side stands along its axis [m]. */
static inline double wt_side_place(const WtCase *setup, WtSide side)
{
  return side % 2 ? setup->tank.size[side / 2] : 0;
}

/** The bounds of the tank together with its image in each symmetry side. */
void wt_case_whole_bounds(const WtCase *setup, double low[3], double high[3]);

/** Bring a point of that whole into the tank. Returns the sides in which it was reflected. */
unsigned wt_case_fold(const WtCase *setup, double point[3]);

/** Whether a motion or a load along this DOF changes its sign in any of these sides. */
bool wt_dof_breaks_symmetry(WtDof dof, unsigned sides);

/** The share of a body that is in the tank: 1, or 1/2 for each symmetry side that it stands across. */
double wt_body_share_in_tank(const WtBodySetup *body);

/** The names of a set of sides as "right and back". Free with g_free. */
char *wt_sides_text(unsigned sides);
