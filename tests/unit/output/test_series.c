/* The list of snapshots is whole after every item, and is seldom written anew. */
#include "output/series.h"
#include "results/json_reader.h"
#include "results/layout.h"
#include <glib/gstdio.h>
#include <string.h>

static void assert_lists(const char *path, int count)
{
  g_autoptr(JsonNode) root = wt_json_read(path);
  JsonNode *files = wt_json_member(root, "files", JSON_TYPE_ARRAY);
  g_assert_nonnull(files);
  g_assert_cmpuint(json_array_get_length(json_node_get_array(files)), ==, count);
  g_autofree char *name = g_strdup_printf("fields/step-%08d.hdf", count);
  JsonNode *last = json_array_get_element(json_node_get_array(files), count - 1);
  g_assert_cmpstr(wt_json_member_text(last, "name"), ==, name);
  g_assert_cmpfloat_with_epsilon(json_node_get_double(wt_json_member(last, "time", G_TYPE_DOUBLE)),
                                 count / 7.0, 1e-12);
}

/* Whether the two are as long, and differ within one page only: no kill can part such a write. */
static bool is_one_write(const char *before, const char *after)
{
  size_t first = SIZE_MAX, last = 0;
  for (size_t n = 0; before[n] && after[n]; n++)
    if (before[n] != after[n]) {
      first = MIN(first, n);
      last = n;
    }
  return strlen(before) == strlen(after) && first / 4096 == last / 4096;
}

static void test_list_grows_in_place(void)
{
  enum { COUNT = 400 };
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL),
                  *path = g_build_filename(folder, WT_SERIES_FILE, NULL);
  g_autofree char *text = g_strdup("");
  WtSeries *series = wt_series_new(folder);
  GStatBuf status = {0};
  int rewrites = 0;
  for (int step = 1; step <= COUNT; step++) {
    g_autofree char *before = g_steal_pointer(&text);
    const ino_t file_before = status.st_ino;
    g_assert_true(wt_series_add(series, step, step / 7.0, NULL));
    assert_lists(path, step);
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL) && g_stat(path, &status) == 0);
    rewrites += status.st_ino != file_before;
    g_assert_true(status.st_ino != file_before || is_one_write(before, text));
  }
  g_assert_cmpint(rewrites, <=, g_bit_storage(COUNT));

  g_remove(path);
  g_assert_true(wt_series_add(series, COUNT + 1, (COUNT + 1) / 7.0, NULL));
  wt_series_trim(series);
  assert_lists(path, COUNT + 1);
  g_autofree char *trimmed = NULL;
  g_assert_true(g_file_get_contents(path, &trimmed, NULL, NULL));
  g_assert_null(strstr(trimmed, "   "));
  wt_series_free(series);
  g_remove(path);
  g_rmdir(folder);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/series/list-grows-in-place", test_list_grows_in_place);
  return g_test_run();
}
