/* smoother.h: an even motion from frames that come at long or uneven intervals.
 *
 * While a run plays, what is shown follows the newest frame by about one interval, and is blended from the
 * two frames around it. Clocks are in real seconds, from any origin. */
#pragma once
#include "link/frame.h"

enum { WT_SMOOTHER_FRAMES = 4 };

/** Starts as zeros. */
typedef struct {
  WtFrame *frames[WT_SMOOTHER_FRAMES]; /* references, from the last at or before `time` to the newest */
  int count;
  double time, clock; /* the moment that is shown, and as of when */
  double pace;        /* simulated seconds in a real one */
  bool has_arrival;
  double arrived_at, interval; /* of the newest frame; and the usual time between two, or 0 */
} WtSmoother;

void wt_smoother_clear(WtSmoother *smoother);

/** Take the player's frame, which may be the same again, or NULL. It is shown at once unless the run is
 * playing and it follows closely on the last. */
void wt_smoother_take(WtSmoother *smoother, WtFrame *frame, bool is_playing, double clock);

/** A new reference to the frame to show now, or NULL. */
WtFrame *wt_smoother_frame(WtSmoother *smoother, double clock);

/** Whether there is more to show without a new frame. */
static inline bool wt_smoother_is_behind(const WtSmoother *smoother)
{
  return smoother->count > 1;
}
