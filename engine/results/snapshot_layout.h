/* snapshot_layout.h: what a snapshot holds beside its VTKHDF group, so that the app can show it. */
#pragma once
#include "link/frame.h"

enum { WT_SNAPSHOT_FORMAT = 1 };

/** A row of the dataset `blocks`. The cells of the VTKHDF group follow these in turn, x fastest. */
typedef struct {
  int32_t level, index[3], reason, rank;
} WtSnapshotBlock;

/** A row of the dataset `bodies`, which is left out if there are none. */
typedef struct {
  WtPose pose;
  WtFrameBody body;
} WtSnapshotBody;

enum {
  WT_SNAPSHOT_BLOCK_WIDTH = sizeof(WtSnapshotBlock) / sizeof(int32_t),
  WT_SNAPSHOT_BODY_WIDTH = sizeof(WtSnapshotBody) / sizeof(double),
};
