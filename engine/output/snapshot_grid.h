/* snapshot_grid.h: the points and cells of a snapshot, kept compressed from one to the next.
 *
 * Each block has its own points. So a chunk's connectivity depends only on its number, and its points only on
 * its own blocks: just those that a regrid has changed are made again. No call is collective. */
#pragma once
#include "output/chunk_file.h"
#include "results/snapshot_layout.h"

typedef struct WtSnapshotGrid WtSnapshotGrid;

/** For the mesh of a case, and of all that its changes make of it. */
WtSnapshotGrid *wt_snapshot_grid_new(const WtCase *setup);
void wt_snapshot_grid_free(WtSnapshotGrid *grid);

/** Add the tables of the group VTKHDF that the mesh alone settles. `blocks` are those of this rank's chunks.
 */
void wt_snapshot_grid_add(WtSnapshotGrid *grid, const WtChunks *chunks, const WtSnapshotBlock *blocks,
                          WtChunkFile *file);

/** Add what that group says of a grid of so many blocks: its kind and its counts. */
void wt_snapshot_grid_describe(const WtSnapshotGrid *grid, int64_t block_count, WtHdfIndex *index);
