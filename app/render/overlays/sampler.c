#include "render/overlays/sampler.h"
#include <math.h>

static bool holds(const WtFrameBlock *block, const double point[2])
{
  return point[0] >= block->origin[0] && point[0] <= block->origin[0] + block->size[0] &&
         point[1] >= block->origin[1] && point[1] <= block->origin[1] + block->size[1];
}

static bool find_block(WtSampler *sampler, const double point[2])
{
  const WtFrame *frame = sampler->frame;
  for (int tried = 0; tried < frame->block_count; tried++) {
    if (holds(&frame->blocks[sampler->block], point))
      return true;
    if (++sampler->block == frame->block_count)
      sampler->block = 0;
  }
  return false;
}

bool wt_sampler_move(WtSampler *sampler, const double point[2])
{
  if (!find_block(sampler, point))
    return false;
  const WtFrame *frame = sampler->frame;
  const WtFrameBlock *block = &frame->blocks[sampler->block];
  int index[2];
  for (int axis = 0; axis < 2; axis++) {
    const double share = (point[axis] - block->origin[axis]) / block->size[axis];
    const double place = fmin(fmax(share, 0), 1) * frame->block_cells + WT_FRAME_HALO - 0.5;
    index[axis] = (int)place;
    sampler->weights[axis] = place - index[axis];
  }
  sampler->cell =
      sampler->block * wt_frame_tile_size(frame) + index[1] * wt_frame_tile_side(frame) + index[0];
  return true;
}

double wt_sampler_read(const WtSampler *sampler, const float *values)
{
  const float *below = values + sampler->cell, *above = below + wt_frame_tile_side(sampler->frame);
  const double x = sampler->weights[0], z = sampler->weights[1];
  return (1 - z) * ((1 - x) * below[0] + x * below[1]) + z * ((1 - x) * above[0] + x * above[1]);
}
