/* contour.h: a field of a 3D tank, in detail only near its zero surface, and that surface's triangles.
 *
 * A contour is a patch for every block, end to end in any order. A patch holds its block's cells in 16 bits
 * each, but only one value for a level layer that is far from the zero. It needs nothing of its neighbours,
 * so it costs the engine little more than a copy. Whoever draws it finds the surface. */
#pragma once
#include "case/case.h"
#include "link/triangles.h"

enum { WT_VOLUME_CELLS = WT_BLOCK_CELLS_3D * WT_BLOCK_CELLS_3D * WT_BLOCK_CELLS_3D };

/** A block of a 3D tank: `index` is its place among those of its level. */
typedef struct {
  uint32_t level, rank, reason, index[3];
} WtVolumeBlock;

/** Add a block's patch of `side`^3 cells, x fastest. The side is 8, or 4, 2 or 1 where cells have been
 * merged, and the same in all patches of a contour. A layer whose values all lie beyond `far`, or all beyond
 * -`far`, keeps only the one nearest to zero. */
void wt_contour_add(GByteArray *contour, const WtVolumeBlock *block, const float *cells, int side, float far);

/** The `far` of a signed distance, which keeps all that the surface's place and normal depend on. */
float wt_contour_far_distance(const WtCase *setup, int level, int side);

/** Whether bytes that nobody vouches for are whole patches. */
bool wt_contour_is_valid(GBytes *contour);

/** Give an empty `surface` a valid contour's triangles and their mirror images, which face the positive side
 * and have no cracks between blocks of any levels. `sides`, unless it is NULL, gets the parts of the tank's
 * walls that lie inside; the two together are closed. Patches that do not fit the case are left out.
 *
 * For the water, `poses` are those of the case's bodies, and else NULL. Points of its surface that lie in a
 * thin wall have a normal of zero. */
void wt_contour_triangles(GBytes *contour, const WtCase *setup, const WtPose *poses, WtTriangles *surface,
                          WtTriangles *sides);
