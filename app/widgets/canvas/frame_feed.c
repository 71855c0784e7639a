#include "widgets/canvas/frame_feed.h"
#include "link/mirror_images.h"
#include "player/live_run.h"

/* More would move the surface by less than a twentieth of a cell, at the cost of a slow engine. */
enum { MOST_PICTURES_IN_AN_INTERVAL = 12 };

enum { LONGEST_DRAWING_MS = 100 };

static double clock_now(void)
{
  return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

/* Software OpenGL would take every core, so a picture is given as long as the last took of one. */
static guint choose_wait(WtFrameFeed *feed)
{
  const clock_t cpu = clock();
  const double drawing = 1e3 * (double)(cpu - feed->cpu_at_last_picture) / CLOCKS_PER_SEC;
  feed->cpu_at_last_picture = cpu;
  const double wait = CLAMP(drawing, WT_FRAME_INTERVAL_MS, LONGEST_DRAWING_MS);
  return (guint)MAX(wait, 1e3 * feed->smoother.interval / MOST_PICTURES_IN_AN_INTERVAL);
}

static gboolean on_due(void *data);

/* The timer is below drawing's priority, so that a slow window shows fewer. */
static void show_present(WtFrameFeed *feed)
{
  g_autoptr(WtFrame) last_source = feed->source;
  g_autoptr(WtFrame) last = feed->frame;
  feed->source = wt_smoother_frame(&feed->smoother, clock_now());
  if (!feed->source)
    feed->frame = NULL;
  else
    feed->frame = feed->source == last_source ? wt_frame_ref(last) : wt_frame_with_images(feed->source);
  g_clear_handle_id(&feed->timer, g_source_remove);
  const guint wait = choose_wait(feed);
  if (wt_smoother_is_behind(&feed->smoother))
    feed->timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, wait, on_due, feed, NULL);
  feed->show(feed->data);
}

static gboolean on_due(void *data)
{
  WtFrameFeed *feed = data;
  feed->timer = 0;
  show_present(feed);
  return G_SOURCE_REMOVE;
}

void wt_frame_feed_take(WtFrameFeed *feed, WtFrame *frame, bool is_playing)
{
  wt_smoother_take(&feed->smoother, frame, is_playing, clock_now());
  if (!feed->timer || !wt_smoother_is_behind(&feed->smoother))
    show_present(feed);
}

void wt_frame_feed_clear(WtFrameFeed *feed)
{
  g_clear_handle_id(&feed->timer, g_source_remove);
  g_clear_pointer(&feed->frame, wt_frame_unref);
  g_clear_pointer(&feed->source, wt_frame_unref);
  wt_smoother_clear(&feed->smoother);
}
