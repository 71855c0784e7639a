/* snapshot.h: the fields at one moment, as a VTKHDF 1.0 unstructured grid. */
#pragma once
#include "link/frame.h"
#include "output/snapshot_grid.h"
#include "output/state.h"

typedef struct {
  const WtCase *setup;
  const WtReadings *readings;
  const WtBlockPlace *blocks; /* this rank's, which may be none */
  int block_count;
  /** A quantity at the cell centres of those blocks, one block after another, x fastest. Collective. */
  void (*sample)(void *context, WtQuantity quantity, float *values);
  void *context;
  int changes_made;
} WtSnapshotSource;

/** The file appears whole or not at all, as wt_chunk_file_write says. Give a run's snapshots the same `grid`.
 * Collective. */
bool wt_snapshot_write(MPI_Comm comm, const char *path, const WtSnapshotSource *source, WtSnapshotGrid *grid,
                       GError **error);

/** A body as frames and snapshots hold it. Not collective. */
WtFrameBody wt_frame_body(const WtBodyReading *reading);
