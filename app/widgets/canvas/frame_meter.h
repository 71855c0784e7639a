/* frame_meter.h: how smoothly the window plays, in the debug log (G_MESSAGES_DEBUG=wavetank). */
#pragma once
#include "player/player.h"

/** Starts as zeros. */
typedef struct {
  gint64 started_at;
  double cpu_at_start;
  int frames;
} WtFrameMeter;

/** Count a frame as drawn, and every two seconds log the rate, its cost and the run's speed. */
void wt_frame_meter_count(WtFrameMeter *meter, WtPlayer *player);
