#include "link/level_edges.h"
#include "link/plane_index.h"

G_STATIC_ASSERT(WT_FRAME_HALO == 1);

typedef struct {
  const WtFrame *frame;
  const WtPlaneIndex *index;
  float *tiles;
  int block;
} Tile;

/* Cells count from the block's first, so the halo is at -1 and at block_cells. */
static float *entry(const Tile *tile, int i, int k)
{
  return tile->tiles + tile->block * wt_frame_tile_size(tile->frame) +
         (k + 1) * wt_frame_tile_side(tile->frame) + i + 1;
}

/* The block at so many cells from the tile's corner, if it is finer (1) or coarser (-1) as asked; else -1. */
static int block_at(const Tile *tile, double i, double k, int sign)
{
  double point[2];
  wt_tile_point(tile->frame, tile->block, i, k, point);
  const int found = wt_plane_index_find(tile->index, point);
  const WtFrameBlock *blocks = tile->frame->blocks;
  return found >= 0 && sign * ((int)blocks[found].level - (int)blocks[tile->block].level) > 0 ? found : -1;
}

static float value_in(const Tile *tile, int other, double i, double k)
{
  double point[2];
  wt_tile_point(tile->frame, tile->block, i, k, point);
  return wt_tile_value_at(tile->frame, tile->tiles, other, point);
}

static void average_finer(const Tile *tile, int i, int k)
{
  const int finer = block_at(tile, i + 0.5, k + 0.5, 1);
  if (finer >= 0)
    *entry(tile, i, k) = value_in(tile, finer, i + 0.5, k + 0.5);
}

/* `across` is the axis through the side, and `end` is 0 for the low side and 1 for the high. */
static void join_side(const Tile *tile, int across, int end, int sign)
{
  const int cells = tile->frame->block_cells, halo = end ? cells : -1, inner = end ? cells - 1 : 0;
  const double middle[2] = {halo + 0.5, cells / 2.0};
  const int other = block_at(tile, middle[across], middle[1 - across], sign);
  for (int n = 0; other >= 0 && n < cells; n++) {
    const int beyond[2] = {halo, n}, within[2] = {inner, n};
    const double edge[2] = {end * cells, n + 0.5};
    if (sign > 0)
      average_finer(tile, beyond[across], beyond[1 - across]);
    else
      *entry(tile, beyond[across], beyond[1 - across]) =
          2 * value_in(tile, other, edge[across], edge[1 - across]) -
          *entry(tile, within[across], within[1 - across]);
  }
}

/* The corner's value is the mean of the four entries around it. */
static void join_corner(const Tile *tile, int right, int up)
{
  const int cells = tile->frame->block_cells, i = right * cells, k = up * cells;
  int coarser = -1;
  float sum = 0;
  for (int c = 0; c < 4; c++) {
    coarser = MAX(coarser, block_at(tile, i - 0.5 + (c & 1), k - 0.5 + (c >> 1), -1));
    sum += *entry(tile, i - (c & 1), k - (c >> 1));
  }
  if (coarser >= 0)
    *entry(tile, i - !right, k - !up) += 4 * value_in(tile, coarser, i, k) - sum;
}

static void join_tile(const Tile *tile)
{
  const int cells = tile->frame->block_cells;
  for (int n = 0; n < 4; n++) {
    join_side(tile, n / 2, n % 2, 1);
    join_side(tile, n / 2, n % 2, -1);
    average_finer(tile, n % 2 ? cells : -1, n / 2 ? cells : -1);
  }
  for (int n = 0; n < 4; n++)
    join_corner(tile, n % 2, n / 2);
}

/* From coarse to fine, since a block follows what is drawn of its coarser neighbours. */
void wt_frame_join_levels(WtFrame *frame)
{
  uint32_t coarsest = WT_FRAME_MAX_LEVEL, finest = 0;
  for (int b = 0; b < frame->block_count; b++) {
    coarsest = MIN(coarsest, frame->blocks[b].level);
    finest = MAX(finest, frame->blocks[b].level);
  }
  if (coarsest >= finest)
    return;
  g_autoptr(WtPlaneIndex) index = wt_plane_index_new(frame);
  for (uint32_t level = coarsest; level <= finest; level++)
    for (int b = 0; b < frame->block_count; b++) {
      if (frame->blocks[b].level != level)
        continue;
      join_tile(&(Tile){frame, index, frame->phi, b});
      if (frame->values)
        join_tile(&(Tile){frame, index, frame->values, b});
    }
}
