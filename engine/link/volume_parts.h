/* volume_parts.h: what a frame shows of a 3D tank's volume, found in the same way for a live run and a
 * snapshot. */
#pragma once
#include "link/frame.h"

typedef enum { WT_VOLUME_PHI, WT_VOLUME_PSI, WT_VOLUME_VORTICITY /* along x; then y and z */ } WtVolumeField;

/** Some of a tank's blocks. */
typedef struct {
  const WtCase *setup;
  const WtVolumeBlock *blocks;
  int count;

  /** Give each block in turn its WT_VOLUME_CELLS values, x fastest. False if that fails. */
  bool (*sample)(void *source, WtVolumeField field, float *cells);

  /** The sum or the largest of a value over all who hold blocks; NULL if these are all. */
  double (*combine)(void *source, double own, bool adds);
  void *source;
} WtVolume;

/** Give a new frame these blocks' share of the parts that its view asks for. False if sampling fails.
 * Collective if the volume's callbacks are. */
bool wt_frame_fill_parts(WtFrame *frame, const WtVolume *volume);
