/* narrows.h: the places where a solid, or the space about it, is too narrow for a mesh to see. A thin wall is
 * none of them: it still parts the cells to its two sides. */
#pragma once
#include "geometry/solid.h"

typedef enum {
  WT_NARROW_SOLID, /* thin in two directions: a rod, or a speck */
  WT_NARROW_GAP,   /* a slot, a hole or a hollow, but not the tip of a groove */
  WT_NARROW_KINDS
} WtNarrowKind;

typedef struct {
  double point[3];
  double width, cells; /* in metres and in cells; 0 if there is no such place */
} WtNarrow;

/** Find a typical place of each kind beside the surface of `solid`, from about `ray_count` rays through each
 * of its primitives. `scene` is the solid with whatever stands about it. Both are in the tank's frame. */
void wt_solid_find_narrows(const WtSolid *solid, const WtSolid *scene, const double cell_size[3],
                           int ray_count, WtNarrow narrows[WT_NARROW_KINDS]);
