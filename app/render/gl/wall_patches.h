/* wall_patches.h: finer tiles, drawn over a frame's own where a wall thinner than a cell parts water from
 * air.
 *
 * Phi jumps there, and plain interpolation would put water into a dry hull. A patch's point takes its values
 * only from the cells on its own side of the wall. */
#pragma once
#include "render/view/picture.h"

/** The patches as the blocks of a frame with phi and the field alone, or NULL if none is needed. The picture
 * must have a frame. */
WtFrame *wt_wall_patches_new(const WtPicture *picture);
