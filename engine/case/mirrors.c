#include "case/mirrors.h"

unsigned wt_case_mirrors(const WtCase *setup)
{
  unsigned sides = 0;
  for (int side = 0; side < WT_BOTTOM; side++)
    if (setup->tank.boundaries[side] == WT_SYMMETRY)
      sides |= 1U << side;
  return sides;
}

void wt_case_whole_bounds(const WtCase *setup, double low[3], double high[3])
{
  const unsigned sides = wt_case_mirrors(setup);
  for (int axis = 0; axis < 3; axis++) {
    const double size = setup->tank.size[axis];
    low[axis] = sides & 1U << 2 * axis ? -size : 0;
    high[axis] = sides & 2U << 2 * axis ? 2 * size : size;
  }
}

unsigned wt_case_fold(const WtCase *setup, double point[3])
{
  const unsigned sides = wt_case_mirrors(setup);
  unsigned reflected = 0;
  for (int side = 0; side < WT_BOTTOM; side++) {
    const double place = wt_side_place(setup, side);
    double *coordinate = &point[side / 2];
    if (sides & 1U << side && (side % 2 ? *coordinate > place : *coordinate < place)) {
      *coordinate = 2 * place - *coordinate;
      reflected |= 1U << side;
    }
  }
  return reflected;
}

/* A mirror reverses what goes through it, and what turns about an axis that lies in it. */
bool wt_dof_breaks_symmetry(WtDof dof, unsigned sides)
{
  const unsigned own_axis = 3U << 2 * (dof % 3);
  return (sides & (dof < WT_ROLL ? own_axis : ~own_axis)) != 0;
}

double wt_body_share_in_tank(const WtBodySetup *body)
{
  return 1.0 / (1 << __builtin_popcount(body->mirrors));
}

char *wt_sides_text(unsigned sides)
{
  GString *text = g_string_new(NULL);
  for (int side = 0; side < WT_SIDE_COUNT; side++)
    if (sides & 1U << side)
      g_string_append_printf(text, "%s%s", text->len > 0 ? " and " : "", wt_side_name(side));
  return g_string_free(text, FALSE);
}
