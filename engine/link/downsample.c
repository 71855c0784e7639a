#include "link/downsample.h"

G_STATIC_ASSERT(WT_FRAME_HALO == 1);

int wt_downsampled_cells(WtFrameView view, int cells, int64_t block_count)
{
  const int64_t arrays = 1 + (view.field != WT_FIELD_NONE) + __builtin_popcount(view.layers);
  while (cells > 1 && block_count * arrays * (cells + 2) * (cells + 2) > wt_frame_view_budget(view))
    cells /= 2;
  return cells;
}

/* A row with its two halo values. Those are mirrored about the value on the block's edge, which the neighbour
 * has too. */
static void thin_row(const float *from, int from_cells, float *to, int to_cells, int step)
{
  const int factor = from_cells / to_cells;
  for (int n = 0; n < to_cells; n++) {
    float sum = 0;
    for (int i = 0; i < factor; i++)
      sum += from[(1 + n * factor + i) * step];
    to[(1 + n) * step] = sum / (float)factor;
  }
  to[0] = from[0] + from[step] - to[step];
  to[(to_cells + 1) * step] = from[from_cells * step] + from[(from_cells + 1) * step] - to[to_cells * step];
}

static void downsample_tiles(const WtFrame *frame, const float *from, const WtFrame *downsampled, float *to)
{
  const int side = wt_frame_tile_side(frame), thin_side = wt_frame_tile_side(downsampled);
  g_autofree float *rows = g_new0(float, (size_t)side *thin_side);
  for (int b = 0; from && b < frame->block_count; b++) {
    for (int k = 0; k < side; k++)
      thin_row(from + b * wt_frame_tile_size(frame) + k * side, frame->block_cells, rows + k * thin_side,
               downsampled->block_cells, 1);
    for (int i = 0; i < thin_side; i++)
      thin_row(rows + i, frame->block_cells, to + b * wt_frame_tile_size(downsampled) + i,
               downsampled->block_cells, thin_side);
  }
}

WtFrame *wt_frame_downsampled(const WtFrame *frame, int cells)
{
  g_assert(cells > 0 && frame->block_cells % cells == 0);
  WtFrame *downsampled = wt_frame_new(frame->view, cells, frame->block_count, 0);
  for (int b = 0; b < frame->block_count; b++)
    downsampled->blocks[b] = frame->blocks[b];
  downsample_tiles(frame, frame->phi, downsampled, downsampled->phi);
  downsample_tiles(frame, frame->values, downsampled, downsampled->values);
  for (int layer = 0; layer < WT_LAYER_COUNT; layer++)
    downsample_tiles(frame, frame->layers[layer], downsampled, downsampled->layers[layer]);
  return downsampled;
}

bool wt_frame_view_sees(WtFrameView view, const WtFrameBlock *block)
{
  bool sees = true;
  for (int i = 0; i < 2 && view.window.size[0] > 0; i++)
    sees &= block->origin[i] < view.window.origin[i] + view.window.size[i] &&
            view.window.origin[i] < block->origin[i] + block->size[i];
  return sees;
}
