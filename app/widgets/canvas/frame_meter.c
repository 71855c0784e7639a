#include "widgets/canvas/frame_meter.h"
#include <time.h>

void wt_frame_meter_count(WtFrameMeter *meter, WtPlayer *player)
{
  const gint64 now = g_get_monotonic_time();
  const double seconds = (double)(now - meter->started_at) / G_USEC_PER_SEC;
  meter->frames++;
  if (seconds < 2)
    return;
  const double cpu = (double)clock() / CLOCKS_PER_SEC;
  const WtFrame *frame = wt_player_frame(player);
  if (frame && meter->started_at > 0 && seconds < 3)
    g_debug("t = %.2f s: %.1f frames a second, %.1f ms of CPU a frame, %.2f times real time", frame->time,
            meter->frames / seconds, 1e3 * (cpu - meter->cpu_at_start) / meter->frames,
            wt_player_speed(player));
  *meter = (WtFrameMeter){.started_at = now, .cpu_at_start = cpu};
}
