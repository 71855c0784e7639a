/* contour.h: the zero surface of a field of a 3D tank, as a few hundred bytes for each block that it meets.
 *
 * A block's lattice is its cells' centres and its own faces, so neighbours of one level share every point of
 * the face between them, and their surfaces join exactly. A block's patch holds the sign at each point and,
 * for each edge whose ends differ, the place of the zero and the normal there. A contour is patches end to
 * end, in any order. */
#pragma once
#include "case/case.h"
#include "link/triangles.h"

enum {
  WT_LATTICE_SIDE = WT_BLOCK_CELLS_3D + 2,
  WT_LATTICE_POINTS = WT_LATTICE_SIDE * WT_LATTICE_SIDE * WT_LATTICE_SIDE,
};

/** A block of a 3D tank: `index` is its place among those of its level. */
typedef struct {
  uint32_t level, rank, reason, index[3];
} WtVolumeBlock;

/** Add a block's patch, if it has any. `tile` holds its cells with a halo of one, x fastest. With `sides`, a
 * block that lies inside and on a wall has one too. A `step` of 3 or 9, in place of 1, takes only every
 * third or ninth point of the lattice, faces included; all patches of a contour must have the same. */
void wt_contour_add(GByteArray *contour, const WtCase *setup, const WtVolumeBlock *block, const float *tile,
                    bool sides, int step);

/** Whether bytes that nobody vouches for are whole patches. */
bool wt_contour_is_valid(GBytes *contour);

/** Add a valid contour's triangles, which face the positive side. `sides`, unless it is NULL, gets the parts
 * of the tank's walls that lie inside; the two together are closed. Patches that do not fit the case are left
 * out. Points of the water's surface that lie in a thin wall have a normal of zero. */
void wt_contour_triangles(GBytes *contour, const WtCase *setup, WtTriangles *surface, WtTriangles *sides);
