/* sampler.h: a frame's values at any point of its plane. */
#pragma once
#include "link/frame.h"

/** Start it as {frame}. It is fastest for points that lie near the last. */
typedef struct {
  const WtFrame *frame;
  int block;
  size_t cell;       /* the one whose centre is below and left of the point */
  double weights[2]; /* of the next cells along x and z */
} WtSampler;

/** Go to (x, z). False if no block is there. */
bool wt_sampler_move(WtSampler *sampler, const double point[2]);

/** One of the frame's arrays, interpolated to that point. */
double wt_sampler_read(const WtSampler *sampler, const float *values);
