#include "results/snapshot_volume.h"
#include "link/volume_parts.h"
#include <string.h>

static bool sample(void *source, WtVolumeField field, float *cells)
{
  const WtSnapshot *snapshot = source;
  WtSnapshotField from = {.name = field == WT_VOLUME_PHI ? "phi" : "psi"};
  if (field >= WT_VOLUME_VORTICITY)
    from = (WtSnapshotField){.name = "vorticity", .component = (int)field - WT_VOLUME_VORTICITY};
  g_autofree float *values = wt_snapshot_values(snapshot, from);
  if (values)
    memcpy(cells, values, (size_t)snapshot->block_count * WT_VOLUME_CELLS * sizeof *cells);
  return values != NULL;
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
