#include "output/series.h"
#include "base/files.h"
#include "base/json_writer.h"
#include "results/layout.h"
#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#define NAME_PREFIX "step-"
#define NAME_FORMAT NAME_PREFIX "%08" PRId64 ".hdf"

typedef struct {
  int64_t step;
  double time;
} Entry;

struct WtSeries {
  char *folder;
  GArray *entries;
};

char *wt_series_snapshot_path(const char *folder, int64_t step)
{
  g_autofree char *name = g_strdup_printf(NAME_FORMAT, step);
  return g_build_filename(folder, WT_FIELDS_FOLDER, name, NULL);
}

/* The step in a name that is exactly a snapshot's followed by `suffix`; otherwise -1. */
static int64_t step_in_name(const char *name, const char *suffix)
{
  if (!g_str_has_prefix(name, NAME_PREFIX))
    return -1;
  const int64_t step = g_ascii_strtoll(name + strlen(NAME_PREFIX), NULL, 10);
  g_autofree char *expected = g_strdup_printf(NAME_FORMAT "%s", step, suffix);
  return step >= 0 && strcmp(name, expected) == 0 ? step : -1;
}

bool wt_series_remove_after(const char *folder, int64_t step, GError **error)
{
  g_autofree char *fields = g_build_filename(folder, WT_FIELDS_FOLDER, NULL);
  g_autoptr(GDir) files = g_dir_open(fields, 0, NULL);
  for (const char *name; files && (name = g_dir_read_name(files));) {
    const int64_t whole = step_in_name(name, ""), cut_short = step_in_name(name, WT_PART_SUFFIX);
    g_autofree char *path = wt_series_snapshot_path(folder, MAX(whole, cut_short));
    if (cut_short >= 0)
      wt_file_discard_part(path);
    else if (whole > step && !wt_file_remove(path, error))
      return false;
  }
  rmdir(fields); /* only if that leaves it empty */
  return true;
}

WtSeries *wt_series_new(const char *folder)
{
  WtSeries *series = g_new(WtSeries, 1);
  *series = (WtSeries){g_strdup(folder), g_array_new(FALSE, FALSE, sizeof(Entry))};
  return series;
}

static bool write_list(const WtSeries *series, GError **error)
{
  g_autofree char *path = g_build_filename(series->folder, WT_SERIES_FILE, NULL);
  if (series->entries->len == 0)
    return wt_file_remove(path, error);

  WtJson *json = wt_json_new();
  wt_json_object(json, NULL, WT_JSON_INLINE);
  wt_json_text(json, "file-series-version", "1.0");
  wt_json_array(json, "files", WT_JSON_LINES);
  for (guint i = 0; i < series->entries->len; i++) {
    const Entry *entry = &g_array_index(series->entries, Entry, i);
    g_autofree char *name = g_strdup_printf(WT_FIELDS_FOLDER "/" NAME_FORMAT, entry->step);
    wt_json_object(json, NULL, WT_JSON_INLINE);
    wt_json_text(json, "name", name);
    wt_json_number(json, "time", "%.15g", entry->time);
    wt_json_end(json);
  }
  wt_json_end(json);
  wt_json_end(json);
  g_autofree char *text = wt_json_finish(json);
  return wt_file_replace(path, text, error);
}

static int compare_steps(const void *a, const void *b)
{
  const int64_t first = ((const Entry *)a)->step, second = ((const Entry *)b)->step;
  return (first > second) - (first < second);
}

/* The folder is believed rather than the old list, since users delete snapshots to make room. */
bool wt_series_recover(WtSeries *series, const GArray *times, GError **error)
{
  g_autofree char *fields = g_build_filename(series->folder, WT_FIELDS_FOLDER, NULL);
  g_autoptr(GDir) files = g_dir_open(fields, 0, NULL);
  for (const char *name; files && (name = g_dir_read_name(files));) {
    const int64_t step = step_in_name(name, "");
    if (step >= 0 && step < times->len) {
      const Entry entry = {step, g_array_index(times, double, step)};
      g_array_append_val(series->entries, entry);
    }
  }
  g_array_sort(series->entries, compare_steps);
  return write_list(series, error) && wt_series_remove_after(series->folder, (int64_t)times->len - 1, error);
}

bool wt_series_prepare(const WtSeries *series, GError **error)
{
  g_autofree char *fields = g_build_filename(series->folder, WT_FIELDS_FOLDER, NULL);
  return g_mkdir_with_parents(fields, 0777) == 0 ||
         wt_fail_on_file(error, WT_EXIT_FAILED, "make a folder of", fields, errno);
}

bool wt_series_add(WtSeries *series, int64_t step, double time, GError **error)
{
  g_assert(step > wt_series_last_step(series));
  const Entry entry = {step, time};
  g_array_append_val(series->entries, entry);
  return write_list(series, error);
}

int64_t wt_series_last_step(const WtSeries *series)
{
  const guint count = series->entries->len;
  return count > 0 ? g_array_index(series->entries, Entry, count - 1).step : -1;
}

void wt_series_free(WtSeries *series)
{
  if (!series)
    return;
  g_array_unref(series->entries);
  g_free(series->folder);
  g_free(series);
}
