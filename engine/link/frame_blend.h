/* frame_blend.h: the picture at a moment between two frames, to show while steps are long.
 *
 * The level set is interpolated, and not its surface, so drops may part and merge on the way. */
#pragma once
#include "link/frame.h"

/** Whether two frames, which have their cases, are of one view and the same bodies, and follow each other so
 * closely that the surface has moved at most two cells or so. The mesh may differ. */
bool wt_frames_can_blend(const WtFrame *earlier, const WtFrame *later);

/** A new frame at a time between two that can be blended, on the mesh and with the case of the later. Its
 * vortices are the later's too. */
WtFrame *wt_frame_blend(const WtFrame *earlier, const WtFrame *later, double time);
