/* snapshot_reader.h: a snapshot as the window shows it. For one thread. */
#pragma once
#include "link/frame.h"
#include "results/snapshot_file.h"

bool wt_snapshot_has_field(WtFrameField field);

/** A new frame, which takes a reference to `setup`, the case after the snapshot's changes. NULL if the
 * snapshot is damaged. */
WtFrame *wt_snapshot_frame(const WtSnapshot *snapshot, WtCase *setup, WtFrameView view);

/** False if no cell holds the point. */
bool wt_snapshot_cell(const WtSnapshot *snapshot, const double point[3], WtCell *cell);
