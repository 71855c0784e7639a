/* solid_rays.h: where straight lines pass through a solid. Exact however thin the solid is, also for a mesh.
 * Thread-safe. */
#pragma once
#include "geometry/solid.h"

/** The points origin + s direction. */
typedef struct {
  double origin[3], direction[3];
} WtLine;

/** A range of s along a line. */
typedef struct {
  double from, to;
} WtStretch;

/** Set an array of WtStretch to the parts of a range that lie in the solid, in order. They may abut. */
void wt_solid_stretches(const WtSolid *solid, const WtLine *line, WtStretch range, GArray *stretches);

/** The same, with those that abut joined. */
void wt_solid_whole_stretches(const WtSolid *solid, const WtLine *line, WtStretch range, GArray *stretches);

/** Whether any of the solid lies on the straight way between two points. */
bool wt_solid_lies_between(const WtSolid *solid, const double from[3], const double to[3]);

static inline GArray *wt_stretches_new(void)
{
  return g_array_new(FALSE, FALSE, sizeof(WtStretch));
}
