/* contour_patch.h: the patches of a contour by their places, for the files that read one. */
#pragma once
#include "link/contour.h"

/** The bytes are the header and then each layer from below: all its values, x fastest, or only one. */
typedef struct {
  struct {
    uint16_t level;
    uint8_t side, whole_layers; /* a bit for each */
    uint32_t index[3];
    float unit; /* of the values */
  } header;
  const int16_t *layers[WT_BLOCK_CELLS_3D]; /* in the contour's bytes */
  bool has_inside, has_outside;             /* values below zero, and others */
} WtContourPatch;

/** Those that fit a case. The contour and the case must outlive it. */
typedef struct {
  const WtCase *setup;
  int side;
  GArray *list; /* of WtContourPatch */
  GHashTable *by_place;
} WtContourPatches;

/** The contour must be valid. Clear the result when done. */
WtContourPatches wt_contour_patches(GBytes *contour, const WtCase *setup);
void wt_contour_patches_clear(WtContourPatches *patches);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WtContourPatches, wt_contour_patches_clear)

/** The patch of a block, or of the coarser one that holds it. NULL if there are only finer ones, or none. */
const WtContourPatch *wt_contour_patch_over(const WtContourPatches *patches, int level,
                                            const uint32_t index[3]);

/** The field at a point of the tank, from the nearest cells of the patch that holds it. NaN if none does. */
double wt_contour_value_at(const WtContourPatches *patches, const double point[3]);

/** Along an axis [m]. */
double wt_patch_cell_size(const WtContourPatch *patch, const WtCase *setup, int axis);

static inline float wt_patch_value(const WtContourPatch *patch, const int cell[3])
{
  const int place = patch->header.whole_layers >> cell[2] & 1 ? cell[1] * patch->header.side + cell[0] : 0;
  return patch->header.unit * (float)patch->layers[cell[2]][place];
}
