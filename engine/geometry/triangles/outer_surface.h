/* outer_surface.h: the outer surface of parts that overlap, touch or lie within each other. */
#pragma once
#include "geometry/triangles/box_tree.h"

/** A new array of what of `faces` is within no other part of `closed`, with faces that coincide counted once.
 * Triangles are cut where parts cross, so neighbours need not share their corners. NULL if the parts cross
 * too often. */
GArray *wt_outer_surface(const WtBoxTree *faces, const WtBoxTree *closed, double tolerance);
