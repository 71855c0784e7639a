/* level_edges.h: halos with which a plane's blocks of different levels are drawn with no seam. */
#pragma once
#include "link/frame.h"

/** Set anew the halos of phi and of the field that lie across a level edge. The coarse block's become the
 * means of the fine cells, and the fine block's such that both blocks have the same values on the edge. A
 * linear field stays exact. */
void wt_frame_join_levels(WtFrame *frame);
