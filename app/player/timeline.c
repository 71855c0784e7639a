#include "player/timeline.h"
#include <math.h>

/* Tier 0 sums up runs of FAN rows, tier 1 runs of FAN of those, and so on. */
enum { FAN = 16, TIERS = 6 };

/* A value and its share of the tiers, in arrays that may be half empty. */
enum { BYTES_PER_VALUE = 20, FEWEST_ROWS = 64 };

typedef struct {
  GArray *values;       /* of double */
  GArray *tiers[TIERS]; /* of WtRange; only whole runs */
} Column;

struct WtTimeline {
  GPtrArray *names;
  Column *columns;
  int column_count;
  GArray *sources; /* for each column, its place in the rows that are added, or -1 */
  int row_length;  /* of those */
};

static const WtRange empty_range = {INFINITY, -INFINITY};

static Column new_column(void)
{
  Column column = {.values = g_array_new(FALSE, FALSE, sizeof(double))};
  for (int tier = 0; tier < TIERS; tier++)
    column.tiers[tier] = g_array_new(FALSE, FALSE, sizeof(WtRange));
  return column;
}

static void clear_column(const Column *column)
{
  g_array_unref(column->values);
  for (int tier = 0; tier < TIERS; tier++)
    g_array_unref(column->tiers[tier]);
}

/* Tier -1 is the rows themselves. */
static void widen(WtRange *range, const Column *column, int tier, size_t index)
{
  WtRange entry;
  if (tier < 0) {
    const double value = g_array_index(column->values, double, index);
    entry = isfinite(value) ? (WtRange){value, value} : empty_range;
  } else {
    entry = g_array_index(column->tiers[tier], WtRange, index);
  }
  range->low = MIN(range->low, entry.low);
  range->high = MAX(range->high, entry.high);
}

static void append_value(Column *column, double value)
{
  g_array_append_val(column->values, value);
  size_t below = column->values->len;
  for (int tier = 0; tier < TIERS && below % FAN == 0; tier++, below /= FAN) {
    WtRange run = empty_range;
    for (size_t i = below - FAN; i < below; i++)
      widen(&run, column, tier - 1, i);
    g_array_append_val(column->tiers[tier], run);
  }
}

/* Two rows stand for those from `first` to before `end`: its lowest and highest values, in their order. */
static void append_extremes(Column *thinned, const Column *column, size_t first, size_t end)
{
  const double *values = (const double *)column->values->data;
  size_t lowest = first, highest = first;
  for (size_t row = first; row < end; row++) {
    lowest = values[row] < values[lowest] || isnan(values[lowest]) ? row : lowest;
    highest = values[row] > values[highest] || isnan(values[highest]) ? row : highest;
  }
  append_value(thinned, values[MIN(lowest, highest)]);
  if (end - first > 1)
    append_value(thinned, values[MAX(lowest, highest)]);
}

/* Into equal spans of time, so that what has been thinned already is thinned no more than the rest. */
static void thin(WtTimeline *timeline, size_t spans)
{
  const size_t last = wt_timeline_rows(timeline) - 1;
  g_autofree size_t *starts = g_new(size_t, spans + 3);
  starts[0] = 0;
  for (size_t i = 0; i < spans; i++) {
    const size_t row =
        wt_timeline_row_at(timeline, wt_timeline_time(timeline, last) * (double)i / (double)spans);
    starts[i + 1] = CLAMP(row, 1, last);
  }
  starts[spans + 1] = last;
  starts[spans + 2] = last + 1;
  for (int c = 0; c < timeline->column_count; c++) {
    Column thinned = new_column();
    for (size_t i = 0; i < spans + 2; i++)
      if (starts[i] < starts[i + 1])
        append_extremes(&thinned, &timeline->columns[c], starts[i], starts[i + 1]);
    clear_column(&timeline->columns[c]);
    timeline->columns[c] = thinned;
  }
}

static void make_room(WtTimeline *timeline)
{
  const size_t most_rows = MAX(FEWEST_ROWS, WT_TIMELINE_BYTES / BYTES_PER_VALUE / timeline->column_count);
  if (wt_timeline_rows(timeline) >= most_rows)
    thin(timeline, most_rows / 4);
}

static void add_column(WtTimeline *timeline, const char *name)
{
  Column column = new_column();
  for (size_t row = 0; timeline->column_count > 0 && row < wt_timeline_rows(timeline); row++)
    append_value(&column, NAN);
  timeline->columns = g_renew(Column, timeline->columns, timeline->column_count + 1);
  timeline->columns[timeline->column_count++] = column;
  g_ptr_array_add(timeline->names, g_strdup(name));
  g_array_append_vals(timeline->sources, &(int){-1}, 1);
  make_room(timeline);
}

void wt_timeline_expect(WtTimeline *timeline, const char *const *columns)
{
  const int known = timeline->column_count;
  for (int c = 0; c < known; c++)
    g_array_index(timeline->sources, int, c) = -1;
  timeline->row_length = (int)g_strv_length((char **)columns);
  for (int i = 0; i < timeline->row_length; i++) {
    int column = -1;
    if (known > 0)
      column = i == 0 ? 0 : wt_timeline_column(timeline, columns[i]);
    if (column < 0 || g_array_index(timeline->sources, int, column) >= 0) {
      column = timeline->column_count;
      add_column(timeline, columns[i]);
    }
    g_array_index(timeline->sources, int, column) = i;
  }
}

WtTimeline *wt_timeline_new(const char *const *columns)
{
  WtTimeline *timeline = g_new0(WtTimeline, 1);
  timeline->names = g_ptr_array_new_with_free_func(g_free);
  timeline->sources = g_array_new(FALSE, FALSE, sizeof(int));
  wt_timeline_expect(timeline, columns);
  return timeline;
}

WtTimeline *wt_timeline_copy(const WtTimeline *timeline)
{
  WtTimeline *copy = g_memdup2(timeline, sizeof *timeline);
  copy->names = g_ptr_array_new_with_free_func(g_free);
  copy->sources = g_array_copy(timeline->sources);
  copy->columns = g_new(Column, timeline->column_count);
  for (int c = 0; c < timeline->column_count; c++) {
    g_ptr_array_add(copy->names, g_strdup(timeline->names->pdata[c]));
    copy->columns[c] = new_column();
    for (size_t row = 0; row < wt_timeline_rows(timeline); row++)
      append_value(&copy->columns[c], wt_timeline_value(timeline, c, row));
  }
  return copy;
}

void wt_timeline_free(WtTimeline *timeline)
{
  for (int c = 0; c < timeline->column_count; c++)
    clear_column(&timeline->columns[c]);
  g_free(timeline->columns);
  g_ptr_array_unref(timeline->names);
  g_array_unref(timeline->sources);
  g_free(timeline);
}

bool wt_timeline_append(WtTimeline *timeline, const double *values, size_t count)
{
  if (count % timeline->row_length != 0)
    return false;
  const size_t rows = wt_timeline_rows(timeline);
  double last_time = rows > 0 ? wt_timeline_time(timeline, rows - 1) : 0;
  for (size_t i = 0; i < count; i += timeline->row_length) {
    if (!isfinite(values[i]) || values[i] < last_time)
      return false;
    last_time = values[i];
  }
  for (size_t i = 0; i < count; i += timeline->row_length) {
    make_room(timeline);
    for (int c = 0; c < timeline->column_count; c++) {
      const int source = g_array_index(timeline->sources, int, c);
      append_value(&timeline->columns[c], source < 0 ? NAN : values[i + source]);
    }
  }
  return true;
}

void wt_timeline_cut(WtTimeline *timeline, double time)
{
  const guint rows = (guint)wt_timeline_row_at(timeline, nextafter(time, INFINITY));
  for (int c = 0; c < timeline->column_count; c++) {
    g_array_set_size(timeline->columns[c].values, rows);
    for (guint tier = 0, runs = rows / FAN; tier < TIERS; tier++, runs /= FAN)
      g_array_set_size(timeline->columns[c].tiers[tier], runs);
  }
}

int wt_timeline_column(const WtTimeline *timeline, const char *name)
{
  for (int c = 0; c < timeline->column_count; c++)
    if (g_str_equal(timeline->names->pdata[c], name))
      return c;
  return -1;
}

int wt_timeline_column_count(const WtTimeline *timeline)
{
  return timeline->column_count;
}

const char *wt_timeline_column_name(const WtTimeline *timeline, int column)
{
  return timeline->names->pdata[column];
}

size_t wt_timeline_rows(const WtTimeline *timeline)
{
  return timeline->columns[0].values->len;
}

double wt_timeline_time(const WtTimeline *timeline, size_t row)
{
  return wt_timeline_value(timeline, 0, row);
}

double wt_timeline_value(const WtTimeline *timeline, int column, size_t row)
{
  g_assert(column >= 0 && column < timeline->column_count && row < wt_timeline_rows(timeline));
  return g_array_index(timeline->columns[column].values, double, row);
}

size_t wt_timeline_row_at(const WtTimeline *timeline, double time)
{
  size_t first = 0, end = wt_timeline_rows(timeline);
  while (first < end) {
    const size_t middle = first + (end - first) / 2;
    if (wt_timeline_time(timeline, middle) < time)
      first = middle + 1;
    else
      end = middle;
  }
  return first;
}

WtRange wt_timeline_range(const WtTimeline *timeline, int column, size_t first, size_t end)
{
  g_assert(column >= 0 && column < timeline->column_count && end <= wt_timeline_rows(timeline));
  WtRange range = empty_range;
  for (int tier = -1; first < end; tier++, first /= FAN, end /= FAN) {
    while (first < end && (first % FAN != 0 || tier == TIERS - 1))
      widen(&range, &timeline->columns[column], tier, first++);
    while (first < end && end % FAN != 0)
      widen(&range, &timeline->columns[column], tier, --end);
  }
  return range;
}

double wt_timeline_last_time(const WtTimeline *timeline)
{
  return timeline && wt_timeline_rows(timeline) > 0
             ? wt_timeline_time(timeline, wt_timeline_rows(timeline) - 1)
             : 0;
}
