/* downsample.h: fewer values for a frame's plane, where the mesh has more cells than any screen could show.
 */
#pragma once
#include "link/frame.h"

/** The most cells along a tile's side, from `cells` by halves down to 1, with which so many blocks keep to
 * the view's budget. */
int wt_downsampled_cells(WtFrameView view, int cells, int64_t block_count);

/** A new frame of the plane alone, with `cells` a side, which must divide those of `frame`. Each is the mean
 * of those that it covers. Halos are such that neighbours of one level still meet without a seam. */
WtFrame *wt_frame_downsampled(const WtFrame *frame, int cells);

/** Whether any of a block lies in the view's window. */
bool wt_frame_view_sees(WtFrameView view, const WtFrameBlock *block);
