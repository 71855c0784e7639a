/* frame_feed.h: the frames that a canvas draws: the player's with their mirror images, and while it plays
 * those in between. */
#pragma once
#include "player/smoother.h"
#include <time.h>

/** Its owner sets the first two, and the others start as zeros. */
typedef struct {
  void (*show)(void *data); /* hears that `frame` is another; the last one lasts until it returns */
  void *data;
  WtFrame *frame;  /* to draw, or NULL */
  WtFrame *source; /* that without its images */
  WtSmoother smoother;
  guint timer;
  clock_t cpu_at_last_picture;
} WtFrameFeed;

/** Take the player's frame, or NULL. `show` is called at once, or in its turn if the picture is on its way.
 */
void wt_frame_feed_take(WtFrameFeed *feed, WtFrame *frame, bool is_playing);
void wt_frame_feed_clear(WtFrameFeed *feed);
