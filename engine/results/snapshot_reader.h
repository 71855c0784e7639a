/* snapshot_reader.h: one snapshot of a run folder, through serial HDF5. Sizes and indices in the file are
 * checked against the case before they are used. */
#pragma once
#include "link/frame.h"

typedef struct WtSnapshot WtSnapshot;

/** NULL if it is missing or damaged. `start` is its run's case, which must outlive it. */
WtSnapshot *wt_snapshot_open(const char *path, const WtCase *start);
void wt_snapshot_close(WtSnapshot *snapshot);

int wt_snapshot_changes_made(const WtSnapshot *snapshot);
int64_t wt_snapshot_regrids(const WtSnapshot *snapshot);
bool wt_snapshot_has_field(WtFrameField field);

/** `setup` is the case after its changes. NULL if it is damaged. */
WtFrame *wt_snapshot_frame(const WtSnapshot *snapshot, WtCase *setup, WtFrameView view);

bool wt_snapshot_cell(const WtSnapshot *snapshot, const double point[3], WtCell *cell);
