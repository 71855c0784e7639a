#include "output/series.h"
#include "base/files.h"
#include "base/text.h"
#include "results/layout.h"
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define NAME_PREFIX "step-"
#define NAME_FORMAT NAME_PREFIX "%08" PRId64 ".hdf"

/* A kill can cut a write short only where it passes from one page of the file to the next. */
enum { PAGE_BYTES = 4096 };

static const char list_start[] = "{\"file-series-version\": \"1.0\", \"files\": [", list_end[] = "\n]}\n";

typedef struct {
  int64_t step;
  double time;
} Entry;

struct WtSeries {
  char *folder;
  GArray *entries;
  guint flushed;                   /* how many of them */
  size_t blanks_start, blanks_end; /* in the file, as it was last written */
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
  *series = (WtSeries){.folder = g_strdup(folder), .entries = g_array_new(FALSE, FALSE, sizeof(Entry))};
  return series;
}

static char *item_text(const WtSeries *series, guint index)
{
  const Entry *entry = &g_array_index(series->entries, Entry, index);
  return wt_text_format("%s\n  {\"name\": \"" WT_FIELDS_FOLDER "/" NAME_FORMAT "\", \"time\": %.15g}",
                        index > 0 ? "," : "", entry->step, entry->time);
}

/* With room, it may double before it is written anew. */
static bool write_list(WtSeries *series, bool with_room, GError **error)
{
  g_autofree char *path = g_build_filename(series->folder, WT_SERIES_FILE, NULL);
  series->blanks_start = series->blanks_end = 0;
  if (series->entries->len == 0)
    return wt_file_remove(path, error);

  g_autoptr(GString) text = g_string_new(list_start);
  for (guint i = 0; i < series->entries->len; i++) {
    g_autofree char *item = item_text(series, i);
    g_string_append(text, item);
  }
  const size_t length = text->len, room = with_room ? MAX(length, PAGE_BYTES) : 0;
  memset(g_string_set_size(text, length + room)->str + length, ' ', room);
  if (!wt_file_replace(path, g_string_append(text, list_end)->str, error))
    return false;
  series->blanks_start = length;
  series->blanks_end = length + room;
  return true;
}

/* False if there is no room, or the file is no longer as it was left. */
static bool write_last_item(WtSeries *series)
{
  g_autofree char *item = item_text(series, series->entries->len - 1);
  const size_t length = strlen(item), left_in_page = PAGE_BYTES - series->blanks_start % PAGE_BYTES;
  const size_t start = series->blanks_start + (length > left_in_page ? left_in_page : 0);
  g_autofree char *path = g_build_filename(series->folder, WT_SERIES_FILE, NULL);
  const int descriptor = start + length <= series->blanks_end ? open(path, O_WRONLY | O_CLOEXEC) : -1;
  if (descriptor < 0)
    return false;
  struct stat status;
  const bool written = fstat(descriptor, &status) == 0 &&
                       (size_t)status.st_size == series->blanks_end + strlen(list_end) &&
                       pwrite(descriptor, item, length, (off_t)start) == (ssize_t)length;
  series->blanks_start = start + length;
  return close(descriptor) == 0 && written;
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
  series->flushed = series->entries->len;
  return write_list(series, false, error) &&
         wt_series_remove_after(series->folder, (int64_t)times->len - 1, error);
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
  return write_last_item(series) || write_list(series, true, error);
}

bool wt_series_flush(WtSeries *series, GError **error)
{
  for (; series->flushed < series->entries->len; series->flushed++) {
    g_autofree char *path =
        wt_series_snapshot_path(series->folder, g_array_index(series->entries, Entry, series->flushed).step);
    if (!wt_file_flush(path, error))
      return false;
  }
  return true;
}

void wt_series_trim(WtSeries *series)
{
  g_autoptr(GError) ignored = NULL;
  if (series->blanks_end > series->blanks_start)
    write_list(series, false, &ignored);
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
