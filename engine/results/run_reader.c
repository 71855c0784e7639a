#include "results/run_reader.h"
#include "base/files.h"
#include "check/case_sequence.h"
#include "results/history_reader.h"
#include "results/json_reader.h"
#include "results/layout.h"
#include "results/run_case.h"
#include "results/snapshot_reader.h"
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
  char *name;
  double time;
} Entry;

struct WtRunReader {
  char *folder;
  WtCase *start;
  WtCaseSequence *sequence;
  WtHistoryReader *history;
  GArray *snapshots; /* of Entry, by time */
  struct stat case_seen, series_seen;
  WtFolderStatus status;
  char *message;
  WtSnapshot *open; /* the last that was read */
  int open_index;
};

bool wt_is_run_folder(const char *path)
{
  return wt_folder_has_file(path, WT_CASE_FILE) && wt_folder_has_file(path, WT_HISTORY_FILE);
}

/* The engine leaves these files whole after each write. */
static bool has_changed(const char *path, struct stat *seen)
{
  struct stat now = {0};
  stat(path, &now);
  const bool changed = now.st_ino != seen->st_ino || now.st_size != seen->st_size ||
                       now.st_mtim.tv_sec != seen->st_mtim.tv_sec ||
                       now.st_mtim.tv_nsec != seen->st_mtim.tv_nsec;
  *seen = now;
  return changed;
}

static void close_snapshot(WtRunReader *reader)
{
  g_clear_pointer(&reader->open, wt_snapshot_close);
}

/* A case that cannot be read leaves the last in place. */
static void read_case(WtRunReader *reader, char **errors)
{
  g_autofree char *path = g_build_filename(reader->folder, WT_CASE_FILE, NULL);
  WtCase *start = has_changed(path, &reader->case_seen) ? wt_run_case_load(reader->folder, errors) : NULL;
  if (!start)
    return;
  close_snapshot(reader);
  wt_case_free(reader->start);
  g_clear_pointer(&reader->sequence, wt_case_sequence_free);
  reader->start = start;
  reader->sequence = wt_case_sequence_new(start);
}

static void read_series(WtRunReader *reader)
{
  g_autofree char *path = g_build_filename(reader->folder, WT_SERIES_FILE, NULL);
  if (!has_changed(path, &reader->series_seen))
    return;
  close_snapshot(reader);
  g_array_set_size(reader->snapshots, 0);
  g_autoptr(JsonNode) root = wt_json_read(path);
  JsonNode *files = wt_json_member(root, "files", JSON_TYPE_ARRAY);
  double last_time = -1;
  for (guint i = 0; files && i < json_array_get_length(json_node_get_array(files)); i++) {
    JsonNode *file = json_array_get_element(json_node_get_array(files), i);
    JsonNode *time_node = wt_json_member(file, "time", G_TYPE_DOUBLE);
    const double time = time_node ? json_node_get_double(time_node) : NAN;
    if (!isfinite(time) || time < 0 || time <= last_time)
      continue;
    const Entry entry = {g_path_get_basename(wt_json_member_text(file, "name")), time};
    g_array_append_val(reader->snapshots, entry);
    last_time = time;
  }
}

/* Where there are no locks, the file alone must tell. */
static bool is_locked(const WtRunReader *reader)
{
  g_autofree char *path = g_build_filename(reader->folder, WT_LOCK_FILE, NULL);
  const int lock = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (lock < 0)
    return false;
  const bool locked = flock(lock, LOCK_SH | LOCK_NB) != 0;
  close(lock);
  return locked;
}

static void read_status(WtRunReader *reader)
{
  g_autofree char *path = g_build_filename(reader->folder, WT_SUMMARY_FILE, NULL);
  /* The lock first: a run writes its summary before it lets go. */
  const bool growing = !g_file_test(path, G_FILE_TEST_EXISTS) && is_locked(reader);
  g_autoptr(JsonNode) summary = growing ? NULL : wt_json_read(path);
  reader->status = growing ? WT_FOLDER_GROWING : WT_FOLDER_STOPPED;
  if (g_str_equal(wt_json_member_text(summary, "status"), "finished"))
    reader->status = WT_FOLDER_FINISHED;
  else if (g_str_equal(wt_json_member_text(summary, "status"), "failed"))
    reader->status = WT_FOLDER_FAILED;
  g_free(reader->message);
  reader->message = g_utf8_make_valid(wt_json_member_text(summary, "message"), -1);
}

void wt_run_reader_refresh(WtRunReader *reader)
{
  read_status(reader);
  read_case(reader, NULL);
  read_series(reader);
}

static void clear_entry(void *entry)
{
  g_free(((Entry *)entry)->name);
}

WtRunReader *wt_run_reader_open(const char *folder, GError **error)
{
  g_autofree char *history = g_build_filename(folder, WT_HISTORY_FILE, NULL);
  g_autoptr(WtRunReader) reader = g_new0(WtRunReader, 1);
  reader->folder = g_strdup(folder);
  reader->snapshots = g_array_new(FALSE, FALSE, sizeof(Entry));
  g_array_set_clear_func(reader->snapshots, clear_entry);
  g_autofree char *errors = NULL;
  if (wt_folder_has_file(folder, WT_CASE_FILE))
    read_case(reader, &errors);
  if (errors)
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_INVAL, g_strchomp(errors));
  else if (!reader->start)
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_NOENT,
                "%s: there is no case.yaml here; give a folder that `wavetank-engine run` wrote", folder);
  if (!reader->start)
    return NULL;
  reader->history = wt_history_reader_new(history, reader->start);
  wt_run_reader_refresh(reader);
  return g_steal_pointer(&reader);
}

void wt_run_reader_free(WtRunReader *reader)
{
  close_snapshot(reader);
  g_clear_pointer(&reader->sequence, wt_case_sequence_free);
  wt_case_free(reader->start);
  g_clear_pointer(&reader->history, wt_history_reader_free);
  g_array_unref(reader->snapshots);
  g_free(reader->message);
  g_free(reader->folder);
  g_free(reader);
}

WtCase *wt_run_reader_case(const WtRunReader *reader)
{
  return reader->start;
}

WtFolderStatus wt_run_reader_status(const WtRunReader *reader)
{
  return reader->status;
}

const char *wt_run_reader_message(const WtRunReader *reader)
{
  return reader->message;
}

const char *const *wt_run_reader_columns(const WtRunReader *reader)
{
  return wt_history_reader_columns(reader->history);
}

GArray *wt_run_reader_next_rows(WtRunReader *reader, bool *afresh)
{
  return wt_history_reader_next_rows(reader->history, afresh);
}

bool wt_run_reader_has_more_rows(const WtRunReader *reader)
{
  return wt_history_reader_has_more(reader->history);
}

int wt_run_reader_snapshot_count(const WtRunReader *reader)
{
  return (int)reader->snapshots->len;
}

double wt_run_reader_snapshot_time(const WtRunReader *reader, int index)
{
  g_assert(index >= 0 && index < wt_run_reader_snapshot_count(reader));
  return g_array_index(reader->snapshots, Entry, index).time;
}

int wt_run_reader_snapshot_at(const WtRunReader *reader, double time)
{
  int index = wt_run_reader_snapshot_count(reader) - 1;
  while (index > 0 && 2 * time < wt_run_reader_snapshot_time(reader, index - 1) +
                                     wt_run_reader_snapshot_time(reader, index))
    index--;
  return index;
}

bool wt_run_reader_has_field(WtFrameField field)
{
  return wt_snapshot_has_field(field);
}

static char *snapshot_path(const WtRunReader *reader, int index)
{
  return g_build_filename(reader->folder, WT_FIELDS_FOLDER,
                          g_array_index(reader->snapshots, Entry, index).name, NULL);
}

static const WtSnapshot *open_snapshot(WtRunReader *reader, int index)
{
  if (reader->open && reader->open_index == index)
    return reader->open;
  close_snapshot(reader);
  if (index < 0 || index >= wt_run_reader_snapshot_count(reader))
    return NULL;
  g_autofree char *path = snapshot_path(reader, index);
  reader->open = wt_snapshot_open(path, reader->start);
  reader->open_index = index;
  return reader->open;
}

int64_t wt_run_reader_snapshot_regrids(WtRunReader *reader, int index)
{
  const WtSnapshot *snapshot = open_snapshot(reader, index);
  return snapshot ? snapshot->regrids : -1;
}

WtFrame *wt_run_reader_frame(WtRunReader *reader, int index, WtFrameView view, GError **error)
{
  if (index < 0 || index >= wt_run_reader_snapshot_count(reader)) {
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_NOENT,
                "%s: there is no snapshot; run the case with output.field_interval above 0", reader->folder);
    return NULL;
  }
  const WtSnapshot *snapshot = open_snapshot(reader, index);
  const bool fits = snapshot && wt_case_sequence_go_to(reader->sequence, snapshot->changes_made);
  WtFrame *frame = fits ? wt_snapshot_frame(snapshot, wt_case_sequence_now(reader->sequence), view) : NULL;
  g_autofree char *path = frame ? NULL : snapshot_path(reader, index);
  if (!frame)
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
                "%s: the snapshot is missing, damaged or not of this case.yaml; choose another time, or run "
                "the case again",
                path);
  return frame;
}

bool wt_run_reader_cell(WtRunReader *reader, int index, const double point[3], WtCell *cell)
{
  const WtSnapshot *snapshot = open_snapshot(reader, index);
  return snapshot && wt_snapshot_cell(snapshot, point, cell);
}
