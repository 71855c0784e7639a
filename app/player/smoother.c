#include "player/smoother.h"
#include "link/frame_blend.h"

/* The picture would reach a new frame after so many of the usual intervals. It therefore stands still only if
 * the next is late by half of one, and with even intervals it comes to move at the run's own pace. */
static const double catching_up = 1.5;

/* Of the latest interval in the usual one. */
static const double latest_weight = 0.3;

static void drop_oldest(WtSmoother *smoother)
{
  wt_frame_unref(smoother->frames[0]);
  smoother->count--;
  for (int i = 0; i < smoother->count; i++)
    smoother->frames[i] = smoother->frames[i + 1];
}

void wt_smoother_clear(WtSmoother *smoother)
{
  while (smoother->count > 0)
    drop_oldest(smoother);
  *smoother = (WtSmoother){0};
}

static void advance(WtSmoother *smoother, double clock)
{
  smoother->time = MIN(smoother->time + smoother->pace * (clock - smoother->clock),
                       smoother->frames[smoother->count - 1]->time);
  smoother->clock = clock;
  while (smoother->count > 1 && smoother->frames[1]->time <= smoother->time)
    drop_oldest(smoother);
}

static void append(WtSmoother *smoother, WtFrame *frame, double clock)
{
  if (smoother->count == WT_SMOOTHER_FRAMES) {
    drop_oldest(smoother);
    smoother->time = smoother->frames[0]->time;
  }
  smoother->frames[smoother->count++] = wt_frame_ref(frame);
  const double latest = MAX(clock - smoother->arrived_at, 1e-3);
  smoother->interval += (smoother->interval > 0 ? latest_weight : 1) * (latest - smoother->interval);
  smoother->arrived_at = clock;
  smoother->pace = (frame->time - smoother->time) / (catching_up * smoother->interval);
}

/* A live change brings the newest moment again. False if the frame does not go on from those held. */
static bool go_on(WtSmoother *smoother, WtFrame *frame, double clock)
{
  advance(smoother, clock);
  WtFrame **newest = &smoother->frames[smoother->count - 1];
  if (frame->time == (*newest)->time && (smoother->count == 1 || wt_frames_can_blend(newest[-1], frame))) {
    g_autoptr(WtFrame) replaced G_GNUC_UNUSED = *newest;
    *newest = wt_frame_ref(frame);
    return true;
  }
  if (!wt_frames_can_blend(*newest, frame))
    return false;
  append(smoother, frame, clock);
  return true;
}

void wt_smoother_take(WtSmoother *smoother, WtFrame *frame, bool is_playing, double clock)
{
  if (frame && is_playing && smoother->has_arrival && go_on(smoother, frame, clock))
    return;
  WtFrame *kept = frame ? wt_frame_ref(frame) : NULL;
  const bool is_new = frame && (smoother->count == 0 || frame != smoother->frames[smoother->count - 1]);
  /* The start is left at once: it may have been shown for long, and it is where a case is edited. */
  const bool is_moving = is_playing && is_new && frame->time > 0;
  wt_smoother_clear(smoother);
  if (kept)
    *smoother = (WtSmoother){{kept}, 1, kept->time, clock, .has_arrival = is_moving, clock};
}

WtFrame *wt_smoother_frame(WtSmoother *smoother, double clock)
{
  if (smoother->count == 0)
    return NULL;
  advance(smoother, clock);
  return smoother->time > smoother->frames[0]->time
             ? wt_frame_blend(smoother->frames[0], smoother->frames[1], smoother->time)
             : wt_frame_ref(smoother->frames[0]);
}
