/* snapshot_private.h: what the files of the snapshot's reader share. */
#pragma once
#include "results/snapshot_layout.h"
#include "results/snapshot_reader.h"
#include <hdf5.h>

struct WtSnapshot {
  const WtCase *start;
  hid_t file;
  double time;
  int64_t steps, regrids;
  int changes_made;
  int cells[3], block_size; /* of a block: along each axis, and in all */
  int block_count;
  WtSnapshotBlock *blocks;
  GHashTable *by_key; /* a set of those */
};

/** A dataset of CellData, and one of its components; -1 is their norm. */
typedef struct {
  const char *name;
  int component;
  bool reversed; /* in sign */
} WtSnapshotSource;

/** Every cell's value, block after block. NULL if the dataset is damaged. Free with g_free. */
float *wt_snapshot_values(const WtSnapshot *snapshot, WtSnapshotSource source);

/** Give a frame of a 3D case the parts that its view asks for. False if the snapshot is damaged. */
bool wt_snapshot_fill_parts(const WtSnapshot *snapshot, WtFrame *frame);
