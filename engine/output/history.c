#include "output/history.h"
#include "base/files.h"
#include "output/history_columns.h"
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define NUMBER_FORMAT "%.15g"

struct WtHistory {
  const WtCase *setup; /* as it now stands */
  char *path;
  int descriptor;
  off_t size; /* of the whole rows */
  GPtrArray *columns;
  int *places; /* of each column in `row`; -1 while its probe or body is not there */
  double *row;
  size_t present_count; /* of the values in `row` */
  GString *header, *line;
};

/* A spreadsheet would run =1+1 as a formula, and would show 007, 1e3 or 1-2 as another number or a date. */
static bool spreadsheet_would_alter(const char *name)
{
  if (strchr("=+-@'\t", name[0]))
    return true;
  const size_t length = strlen(name);
  const bool plain_integer =
      strspn(name, "0123456789") == length && length < 12 && (name[0] != '0' || length == 1);
  return !plain_integer && strspn(name, "0123456789.,:/%-+eE ") == length && strpbrk(name, "0123456789") &&
         !g_ascii_isalpha(name[0]);
}

static void append_name(GString *line, const char *name)
{
  const bool quoted = strpbrk(name, ",;\"\t\r\n") != NULL;
  if (quoted)
    g_string_append_c(line, '"');
  if (spreadsheet_would_alter(name))
    g_string_append_c(line, '\'');
  for (const char *c = name; *c; c++) {
    if (*c == '"')
      g_string_append_c(line, '"');
    g_string_append_c(line, *c);
  }
  if (quoted)
    g_string_append_c(line, '"');
}

void wt_history_follow(WtHistory *history, const WtCase *now)
{
  g_autoptr(GPtrArray) present = wt_history_columns(now);
  g_autoptr(GHashTable) entries = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < present->len; i++)
    g_hash_table_insert(entries, present->pdata[i], &present->pdata[i]);
  for (guint i = 0; i < history->columns->len; i++) {
    void **entry = g_hash_table_lookup(entries, history->columns->pdata[i]);
    history->places[i] = entry ? (int)(entry - present->pdata) : -1;
  }
  g_assert(present->len <= history->columns->len);
  history->present_count = present->len;
  history->setup = now;
}

static WtHistory *history_new(const char *path, const WtCase *setup)
{
  GPtrArray *names = wt_history_all_columns(setup);
  WtHistory *history = g_new(WtHistory, 1);
  *history = (WtHistory){.path = g_strdup(path),
                         .descriptor = -1,
                         .columns = names,
                         .places = g_new(int, names->len),
                         .header = g_string_new(NULL),
                         .line = g_string_new(NULL)};
  history->row = g_new(double, names->len);
  for (guint i = 0; i < names->len; i++) {
    append_name(history->header, names->pdata[i]);
    g_string_append_c(history->header, i + 1 < names->len ? ',' : '\n');
  }
  wt_history_follow(history, setup);
  return history;
}

static bool append_line(WtHistory *history, const GString *line, GError **error)
{
  if (wt_write_all(history->descriptor, line->str, line->len)) {
    history->size += (off_t)line->len;
    return true;
  }
  wt_fail_on_file(error, WT_EXIT_FAILED, "write", history->path, errno);
  if (ftruncate(history->descriptor, history->size) != 0)
    fprintf(stderr, "%s: warning: the last row may be cut short\n", history->path);
  return false;
}

static bool open_for_appending(WtHistory *history, GError **error)
{
  history->descriptor = open(history->path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
  return (history->descriptor >= 0 && ftruncate(history->descriptor, history->size) == 0) ||
         wt_fail_on_file(error, WT_EXIT_FAILED, "write", history->path, errno);
}

WtHistory *wt_history_create(const char *path, const WtCase *setup, GError **error)
{
  WtHistory *history = history_new(path, setup);
  if (!wt_file_remove(path, error) || !open_for_appending(history, error) ||
      !append_line(history, history->header, error))
    g_clear_pointer(&history, wt_history_close);
  return history;
}

static bool has_header(FILE *file, const GString *header)
{
  for (size_t i = 0; i < header->len; i++)
    if (fgetc(file) != (unsigned char)header->str[i])
      return false;
  return true;
}

static void read_times(FILE *file, int64_t row_count, GArray *times)
{
  char *line = NULL;
  size_t capacity = 0;
  for (int64_t row = 0; row < row_count; row++) {
    const ssize_t length = getline(&line, &capacity, file);
    if (length <= 0 || line[length - 1] != '\n')
      break;
    const double time = g_ascii_strtod(line, NULL);
    g_array_append_val(times, time);
  }
  free(line);
}

/* Sets the history's size to the end of the row of `last`. */
static bool find_row(WtHistory *history, FILE *file, const WtReadings *last, GArray *times, GError **error)
{
  if (!has_header(file, history->header))
    return wt_fail(error, WT_EXIT_BAD_INPUT,
                   "%s:1:1: the header is not as this run wrote it; put the original file back",
                   history->path);
  read_times(file, last->steps + 1, times);
  if (times->len != last->steps + 1 ||
      !(fabs(g_array_index(times, double, last->steps) - last->time) <= 1e-13 * last->time))
    return wt_fail(
        error, WT_EXIT_BAD_INPUT,
        "%s:%u:1: the rows do not lead up to the checkpoint at t = %g s; put the original file back",
        history->path, times->len + 1, last->time);
  history->size = ftello(file);
  return true;
}

WtHistory *wt_history_reopen(const char *path, const WtCase *setup, const WtReadings *last, GArray *times,
                             GError **error)
{
  FILE *file = fopen(path, "re");
  if (!file) {
    wt_fail_on_file(error, WT_EXIT_BAD_INPUT, "read", path, errno);
    return NULL;
  }
  WtHistory *history = history_new(path, setup);
  if (!find_row(history, file, last, times, error) || !open_for_appending(history, error))
    g_clear_pointer(&history, wt_history_close);
  fclose(file);
  return history;
}

bool wt_history_append(WtHistory *history, const WtReadings *readings, GError **error)
{
  wt_history_fill_row(history->setup, readings, history->row, history->present_count);
  g_string_truncate(history->line, 0);
  for (guint i = 0; i < history->columns->len; i++) {
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    const int place = history->places[i];
    if (place >= 0)
      g_string_append(history->line,
                      g_ascii_formatd(number, sizeof number, NUMBER_FORMAT, history->row[place]));
    g_string_append_c(history->line, i + 1 < history->columns->len ? ',' : '\n');
  }
  return append_line(history, history->line, error);
}

bool wt_history_flush(WtHistory *history, GError **error)
{
  return fsync(history->descriptor) == 0 || errno == EINVAL ||
         wt_fail_on_file(error, WT_EXIT_FAILED, "write", history->path, errno);
}

void wt_history_close(WtHistory *history)
{
  if (!history)
    return;
  if (history->descriptor >= 0)
    close(history->descriptor);
  g_string_free(history->header, TRUE);
  g_string_free(history->line, TRUE);
  g_ptr_array_unref(history->columns);
  g_free(history->places);
  g_free(history->row);
  g_free(history->path);
  g_free(history);
}

bool wt_file_is_history(const char *path)
{
  static const char beginning[] = "t,water_volume,";
  FILE *file = fopen(path, "re");
  if (!file)
    return false;
  char found[sizeof beginning - 1];
  const size_t length = fread(found, 1, sizeof found, file);
  const bool matches = !ferror(file) && memcmp(found, beginning, length) == 0;
  fclose(file);
  return matches;
}
