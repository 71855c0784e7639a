#include "link/time_cache.h"
#include <math.h>

/* However small they are, so that thinning stays quick. */
enum { MOST_ENTRIES = 10000 };

typedef struct {
  double time;
  void *item;
  size_t bytes;
} Entry;

struct WtTimeCache {
  GArray *list; /* by time */
  size_t bytes, most_bytes;
  GDestroyNotify free_item;
};

WtTimeCache *wt_time_cache_new(size_t most_bytes, GDestroyNotify free_item)
{
  WtTimeCache *cache = g_new(WtTimeCache, 1);
  *cache = (WtTimeCache){g_array_new(FALSE, FALSE, sizeof(Entry)), 0, most_bytes, free_item};
  return cache;
}

void wt_time_cache_free(WtTimeCache *cache)
{
  wt_time_cache_cut(cache, -INFINITY);
  g_assert(cache->bytes == 0);
  g_array_unref(cache->list);
  g_free(cache);
}

static const Entry *at(const WtTimeCache *cache, guint index)
{
  return &g_array_index(cache->list, Entry, index);
}

static guint count_up_to(const WtTimeCache *cache, double time)
{
  guint low = 0, high = cache->list->len;
  while (low < high) {
    const guint middle = low + (high - low) / 2;
    if (at(cache, middle)->time <= time)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void drop(WtTimeCache *cache, guint index)
{
  cache->bytes -= at(cache, index)->bytes;
  cache->free_item(at(cache, index)->item);
  g_array_remove_index(cache->list, index);
}

/* Gaps come to grow as the square root of their age. */
static guint least_missed(const WtTimeCache *cache)
{
  const guint last = cache->list->len - 1;
  guint least = 0;
  double least_loss = INFINITY;
  for (guint i = 1; i < last; i++) {
    const double gap = at(cache, i + 1)->time - at(cache, i - 1)->time;
    const double loss = gap * gap / (at(cache, last)->time - at(cache, i)->time);
    if (loss < least_loss) {
      least_loss = loss;
      least = i;
    }
  }
  return least;
}

void wt_time_cache_keep(WtTimeCache *cache, double time, void *item, size_t bytes)
{
  g_assert(!isnan(time));
  guint index = count_up_to(cache, time);
  if (index > 0 && at(cache, index - 1)->time == time)
    drop(cache, --index);
  const Entry entry = {time, item, bytes};
  g_array_insert_val(cache->list, index, entry);
  cache->bytes += bytes;
  if (bytes > cache->most_bytes)
    drop(cache, index);
  while (cache->bytes > cache->most_bytes || cache->list->len > MOST_ENTRIES)
    drop(cache, least_missed(cache));
}

void wt_time_cache_cut(WtTimeCache *cache, double time)
{
  for (guint count = count_up_to(cache, time); cache->list->len > count;)
    drop(cache, cache->list->len - 1);
}

void *wt_time_cache_before(const WtTimeCache *cache, double time)
{
  const guint count = count_up_to(cache, time);
  return count > 0 ? at(cache, count - 1)->item : NULL;
}

void *wt_time_cache_nearest(const WtTimeCache *cache, double time)
{
  const guint next = count_up_to(cache, time);
  if (next < cache->list->len &&
      (next == 0 || at(cache, next)->time - time < time - at(cache, next - 1)->time))
    return at(cache, next)->item;
  return wt_time_cache_before(cache, time);
}

size_t wt_time_cache_bytes(const WtTimeCache *cache)
{
  return cache->bytes;
}
