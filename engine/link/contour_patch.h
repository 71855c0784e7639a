/* contour_patch.h: one block's part of a contour, for the files that write and read it. */
#pragma once
#include "link/contour.h"

/** The bytes are the header and then, unless the block lies wholly inside, `inside` and the crossings. Those
 * follow the points, x fastest, and at each the edges that leave it along x, y and z. */
typedef struct {
  struct {
    uint8_t level, step;
    uint16_t crossing_count;
    uint32_t index[3];
  } header;
  int side, strides[3], point_count;     /* of the points that the step takes */
  uint8_t inside[WT_LATTICE_POINTS / 4]; /* a bit for each point, and room to look past the last */
  uint32_t crossings[3 * WT_LATTICE_POINTS];
} WtContourPatch;

static inline int wt_patch_place(const WtContourPatch *patch, int point, int axis)
{
  return point / patch->strides[axis] % patch->side;
}

static inline bool wt_patch_holds(const WtContourPatch *patch, int point)
{
  return patch->inside[point >> 3] >> (point & 7) & 1;
}

/** Whether the edge that leaves a point along an axis has a crossing. */
static inline bool wt_patch_crosses(const WtContourPatch *patch, int point, int axis)
{
  return wt_patch_holds(patch, point) != wt_patch_holds(patch, point + patch->strides[axis]) &&
         wt_patch_place(patch, point, axis) < patch->side - 1;
}

/** Whether the block's face lies on that side of the tank. */
bool wt_patch_is_on_wall(const WtContourPatch *patch, const WtCase *setup, WtSide side);

/** Read the patch at *offset and step past it. False at the end, or at a fault. */
bool wt_patch_read(GBytes *contour, size_t *offset, WtContourPatch *patch);

/** Returns the share of its edge at which a crossing lies. */
double wt_crossing_unpack(uint32_t crossing, double normal[3]);
