/* The reader of history.csv in a run that resumes after two steps. It either refuses the file and leaves it
 * whole, or keeps the header and three rows. */
#include "check/load.h"
#include "output/history.h"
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

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
  WtCase *setup = wt_case_from_text("{tank: {size: [1, 1]}, mesh: {cell_size: 0.1}}", "case", NULL, NULL);
  g_autofree char *path = NULL;
  const int file = g_file_open_tmp("history-XXXXXX.csv", &path, NULL);
  g_assert_cmpint(write(file, bytes, size), ==, size);
  close(file);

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
