/* snapshot_file.h: the blocks and datasets of one snapshot, through serial HDF5. Sizes and indices in the
 * file are checked against the case before they are used. For one thread. */
#pragma once
#include "results/snapshot_layout.h"
#include <hdf5.h>

/** Not changed once it is open. */
typedef struct {
  const WtCase *start;
  hid_t file;
  double time;
  int64_t steps, regrids;
  int changes_made;
  int cells[3], block_size; /* of a block: along each axis, and in all */
  int block_count;
  WtSnapshotBlock *blocks;
  GHashTable *by_key; /* a set of those */
} WtSnapshot;

/** A cell: its block, and its place along each axis there. */
typedef struct {
  int block, place[3];
} WtSnapshotAddress;

/** A dataset of CellData, and one of its components; -1 is their norm. */
typedef struct {
  const char *name;
  int component;
  bool reversed; /* in sign */
} WtSnapshotField;

/** A field, read one block at a time. */
typedef struct {
  hid_t dataset;
  int width;
  WtSnapshotField source;
  float *block; /* the values of the last that was loaded; NULL if the dataset is damaged */
} WtSnapshotTable;

/** NULL if it is missing or damaged. `start` is its run's case, which must outlive it. */
WtSnapshot *wt_snapshot_open(const char *path, const WtCase *start);
void wt_snapshot_close(WtSnapshot *snapshot);

double wt_snapshot_cell_size(const WtSnapshot *snapshot, int level, int axis);

/** False if no cell holds the point. */
bool wt_snapshot_locate(const WtSnapshot *snapshot, const double point[3], WtSnapshotAddress *address);

/** Close it even if it is damaged. */
WtSnapshotTable wt_snapshot_table_open(const WtSnapshot *snapshot, WtSnapshotField source);
void wt_snapshot_table_close(const WtSnapshotTable *table);

/** False if it cannot be read. */
bool wt_snapshot_table_load(const WtSnapshot *snapshot, const WtSnapshotTable *table, int block);

/** At a place in the block that was last loaded. */
float wt_snapshot_table_value(const WtSnapshot *snapshot, const WtSnapshotTable *table, const int place[3]);

/** Every cell's value, block after block. NULL if the dataset is damaged. Free with g_free. */
float *wt_snapshot_values(const WtSnapshot *snapshot, WtSnapshotField source);

/** False unless it holds exactly `count` bodies. Their values are not checked. */
bool wt_snapshot_read_bodies(const WtSnapshot *snapshot, int count, WtSnapshotBody *bodies);
