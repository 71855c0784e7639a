/* plane_index.h: the blocks of a frame's plane by their places. Points are (right, up) in metres. */
#pragma once
#include "link/frame.h"

typedef struct WtPlaneIndex WtPlaneIndex;

/** The frame must outlive it. */
WtPlaneIndex *wt_plane_index_new(const WtFrame *frame);
void wt_plane_index_free(WtPlaneIndex *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtPlaneIndex, wt_plane_index_free)

/** The block that holds a point, or -1. */
int wt_plane_index_find(const WtPlaneIndex *index, const double point[2]);

/** One of a frame's arrays at a point in a block or on its edge, as it is drawn: bilinear, with the halo. */
float wt_tile_value_at(const WtFrame *frame, const float *tiles, int block, const double point[2]);

/** The point that lies so many cells from a block's low corner. */
void wt_tile_point(const WtFrame *frame, int block, double right, double up, double point[2]);
