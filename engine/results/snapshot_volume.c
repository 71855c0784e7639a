/* A snapshot holds no halos, so each is taken from the neighbour's cell under its centre, and at a wall from
 * the cell beside it. */
#include "results/snapshot_volume.h"
#include "link/volume_parts.h"
#include <string.h>

enum { CELLS = WT_BLOCK_CELLS_3D, DIRECTIONS = 27 };

/* A cell counts from the tank's corner, in those of the finest level. */
static WtSnapshotBlock key_at(const WtSnapshot *snapshot, int level, const int cell[3])
{
  WtSnapshotBlock key = {.level = level};
  for (int a = 0; a < 3; a++)
    key.index[a] = (cell[a] >> (snapshot->start->mesh.levels - 1 - level)) / CELLS;
  return key;
}

/* `likely` is tried first. NULL if the blocks leave a hole there. */
static const WtSnapshotBlock *block_at(const WtSnapshot *snapshot, const int cell[3],
                                       const WtSnapshotBlock *likely)
{
  if (likely && memcmp(key_at(snapshot, likely->level, cell).index, likely->index, sizeof likely->index) == 0)
    return likely;
  const WtSnapshotBlock *found = NULL;
  for (int level = snapshot->start->mesh.levels - 1; level >= 0 && !found; level--) {
    const WtSnapshotBlock key = key_at(snapshot, level, cell);
    found = g_hash_table_lookup(snapshot->by_key, &key);
  }
  return found;
}

static bool fill_tile(const WtSnapshot *snapshot, const WtSnapshotBlock *block, const float *values,
                      float *tile)
{
  const int finest = snapshot->start->mesh.levels - 1, shift = finest - block->level;
  const WtSnapshotBlock *neighbours[DIRECTIONS] = {0};
  for (int n = 0; n < WT_LATTICE_POINTS; n++) {
    const int place[3] = {n % WT_LATTICE_SIDE - 1, n / WT_LATTICE_SIDE % WT_LATTICE_SIDE - 1,
                          n / (WT_LATTICE_SIDE * WT_LATTICE_SIDE) - 1};
    int cell[3], direction = 0;
    for (int a = 0; a < 3; a++) {
      const int across = (snapshot->start->mesh.root_blocks[a] << block->level) * CELLS;
      cell[a] = (CLAMP(block->index[a] * CELLS + place[a], 0, across - 1) << shift) + (1 << shift) / 2;
      direction = 3 * direction + (place[a] >= 0) + (place[a] >= CELLS);
    }
    const WtSnapshotBlock *owner =
        direction == DIRECTIONS / 2 ? block : block_at(snapshot, cell, neighbours[direction]);
    if (!owner)
      return false;
    neighbours[direction] = owner;
    size_t index = owner - snapshot->blocks;
    for (int a = 2; a >= 0; a--)
      index = index * CELLS + (cell[a] >> (finest - owner->level)) % CELLS;
    tile[n] = values[index];
  }
  return true;
}

static bool sample(void *source, WtVolumeField field, float *tiles)
{
  const WtSnapshot *snapshot = source;
  WtSnapshotField from = {.name = field == WT_VOLUME_PHI ? "phi" : "psi"};
  if (field >= WT_VOLUME_VORTICITY)
    from = (WtSnapshotField){.name = "vorticity", .component = (int)field - WT_VOLUME_VORTICITY};
  g_autofree float *values = wt_snapshot_values(snapshot, from);
  bool good = values != NULL;
  for (int b = 0; good && b < snapshot->block_count; b++)
    good = fill_tile(snapshot, &snapshot->blocks[b], values, tiles + (size_t)b * WT_LATTICE_POINTS);
  return good;
}

bool wt_snapshot_fill_parts(const WtSnapshot *snapshot, WtFrame *frame)
{
  g_autofree WtVolumeBlock *blocks = g_new(WtVolumeBlock, snapshot->block_count);
  for (int b = 0; b < snapshot->block_count; b++) {
    const WtSnapshotBlock *block = &snapshot->blocks[b];
    blocks[b] = (WtVolumeBlock){
        block->level, block->rank, block->reason, {block->index[0], block->index[1], block->index[2]}};
  }
  const WtVolume volume = {snapshot->start, blocks, snapshot->block_count, sample,
                           .source = (void *)snapshot};
  return wt_frame_fill_parts(frame, &volume);
}
