#include "link/time_cache.h"
#include <math.h>

/* However small they are, so that thinning stays quick. */
enum { MOST_MOMENTS = 10000 };

typedef struct {
  double time;
  void *thing;
  size_t bytes;
} Moment;

struct WtMoments {
  GArray *list; /* by time */
  size_t bytes, most_bytes;
  GDestroyNotify free_thing;
};

WtMoments *wt_moments_new(size_t most_bytes, GDestroyNotify free_thing)
{
  WtMoments *moments = g_new(WtMoments, 1);
  *moments = (WtMoments){g_array_new(FALSE, FALSE, sizeof(Moment)), 0, most_bytes, free_thing};
  return moments;
}

void wt_moments_free(WtMoments *moments)
{
  wt_moments_cut(moments, -INFINITY);
  g_array_unref(moments->list);
  g_free(moments);
}

static const Moment *at(const WtMoments *moments, guint index)
{
  return &g_array_index(moments->list, Moment, index);
}

static guint count_up_to(const WtMoments *moments, double time)
{
  guint low = 0, high = moments->list->len;
  while (low < high) {
    const guint middle = low + (high - low) / 2;
    if (at(moments, middle)->time <= time)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void drop(WtMoments *moments, guint index)
{
  moments->bytes -= at(moments, index)->bytes;
  moments->free_thing(at(moments, index)->thing);
  g_array_remove_index(moments->list, index);
}

/* Gaps come to grow as the square root of their age. */
static guint least_missed(const WtMoments *moments)
{
  const guint last = moments->list->len - 1;
  guint least = 0;
  double least_loss = INFINITY;
  for (guint i = 1; i < last; i++) {
    const double gap = at(moments, i + 1)->time - at(moments, i - 1)->time;
    const double loss = gap * gap / (at(moments, last)->time - at(moments, i)->time);
    if (loss < least_loss) {
      least_loss = loss;
      least = i;
    }
  }
  return least;
}

void wt_moments_keep(WtMoments *moments, double time, void *thing, size_t bytes)
{
  guint index = count_up_to(moments, time);
  if (index > 0 && at(moments, index - 1)->time == time)
    drop(moments, --index);
  const Moment moment = {time, thing, bytes};
  g_array_insert_val(moments->list, index, moment);
  moments->bytes += bytes;
  if (bytes > moments->most_bytes)
    drop(moments, index);
  while (moments->bytes > moments->most_bytes || moments->list->len > MOST_MOMENTS)
    drop(moments, least_missed(moments));
}

void wt_moments_cut(WtMoments *moments, double time)
{
  for (guint count = count_up_to(moments, time); moments->list->len > count;)
    drop(moments, moments->list->len - 1);
}

void *wt_moments_before(const WtMoments *moments, double time)
{
  const guint count = count_up_to(moments, time);
  return count > 0 ? at(moments, count - 1)->thing : NULL;
}

void *wt_moments_nearest(const WtMoments *moments, double time)
{
  const guint next = count_up_to(moments, time);
  if (next < moments->list->len &&
      (next == 0 || at(moments, next)->time - time < time - at(moments, next - 1)->time))
    return at(moments, next)->thing;
  return wt_moments_before(moments, time);
}

size_t wt_moments_bytes(const WtMoments *moments)
{
  return moments->bytes;
}
