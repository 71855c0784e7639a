/* The two readers of history.csv. That of an analysis gives whole rows in order. That of a run that resumes
 * after two steps either refuses the file and leaves it whole, or keeps the header and three rows. */
#include "check/load.h"
#include "output/history.h"
#include "results/history_reader.h"
#include "results/turns.h"
#include "target.h"
#include <glib/gstdio.h>
#include <unistd.h>

static int count_lines(const char *text, size_t size)
{
  int count = 0;
  for (size_t i = 0; i < size; i++)
    count += text[i] == '\n';
  return count;
}

static void read_as_an_analysis(const char *path, const WtCase *setup)
{
  WtHistoryReader *reader = wt_history_reader_new(path, setup);
  bool afresh;
  g_autoptr(GArray) rows = wt_history_reader_next_rows(reader, &afresh);
  const char *const *columns = wt_history_reader_columns(reader);
  const guint width = g_strv_length((char **)columns);
  g_assert_true(g_str_equal(columns[0], "t") && rows->len % width == 0);
  for (guint i = 0; i < width; i++)
    g_assert_true(g_utf8_validate(columns[i], -1, NULL));
  g_autoptr(WtTurns) turns = wt_turns_new(columns);
  wt_turns_convert(turns, (double *)rows->data, rows->len);
  for (guint i = width; i < rows->len; i += width)
    g_assert_cmpfloat(g_array_index(rows, double, i), >=, g_array_index(rows, double, i - width));
  wt_history_reader_free(reader);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
  WtCase *setup = wt_case_from_text("{tank: {size: [1, 1]}, mesh: {cell_size: 0.1}}", "case", NULL, NULL);
  g_autofree char *path = NULL;
  const int file = g_file_open_tmp("history-XXXXXX.csv", &path, NULL);
  g_assert_cmpint(write(file, bytes, size), ==, size);
  close(file);
  read_as_an_analysis(path, setup);

  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GError) error = NULL;
  WtHistory *history = wt_history_reopen(path, setup, &(WtReadings){.time = 0.2, .steps = 2}, times, &error);
  g_assert_true((history == NULL) == (error != NULL));
  wt_history_close(history);

  g_autofree char *left = NULL;
  size_t left_size = 0;
  g_assert_true(g_file_get_contents(path, &left, &left_size, NULL));
  g_assert_cmpmem(left, left_size, bytes, error ? size : left_size);
  g_assert_true(error || count_lines(left, left_size) == 4);
  g_assert_cmpint(g_remove(path), ==, 0);
  wt_case_free(setup);
  return 0;
}
