/* snapshot_volume.h: the surfaces and blocks of a 3D snapshot. */
#pragma once
#include "results/snapshot_file.h"

/** Give a new frame of a 3D case the parts that its view asks for. False if the snapshot is damaged. */
bool wt_snapshot_fill_parts(const WtSnapshot *snapshot, WtFrame *frame);
