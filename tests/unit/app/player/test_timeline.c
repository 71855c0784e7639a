#include "player/timeline.h"
#include <math.h>

static const char *const columns[] = {"t", "g1", NULL};

static void test_ranges_match_a_plain_search(void)
{
  enum { ROWS = 9000 };
  g_autoptr(WtTimeline) timeline = wt_timeline_new(columns);
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  for (int row = 0; row < ROWS; row++)
    g_assert_true(wt_timeline_append(timeline, (double[]){row, row % 97 ? g_rand_double(random) : NAN}, 2));

  for (int trial = 0; trial < 2000; trial++) {
    const int first = g_rand_int_range(random, 0, ROWS);
    const int length = g_rand_int_range(random, 0, trial % 2 ? 40 : ROWS), end = MIN(ROWS, first + length);
    WtRange expected = {INFINITY, -INFINITY};
    for (int row = first; row < end; row++) {
      const double value = wt_timeline_value(timeline, 1, row);
      expected = (WtRange){fmin(expected.low, value), fmax(expected.high, value)};
    }
    const WtRange range = wt_timeline_range(timeline, 1, first, end);
    g_assert_cmpfloat(range.low, ==, expected.low);
    g_assert_cmpfloat(range.high, ==, expected.high);
  }
}

static void test_finds_columns_and_times(void)
{
  g_autoptr(WtTimeline) timeline = wt_timeline_new(columns);
  g_assert_true(wt_timeline_append(timeline, (double[]){0, 5, 0.1, 6, 0.3, 7}, 6));
  g_assert_cmpint(wt_timeline_column(timeline, "g1"), ==, 1);
  g_assert_cmpint(wt_timeline_column(timeline, "g2"), ==, -1);
  g_assert_cmpuint(wt_timeline_row_at(timeline, -1), ==, 0);
  g_assert_cmpuint(wt_timeline_row_at(timeline, 0.1), ==, 1);
  g_assert_cmpuint(wt_timeline_row_at(timeline, 0.2), ==, 2);
  g_assert_cmpuint(wt_timeline_row_at(timeline, 0.4), ==, 3);
}

static void test_bad_rows_add_nothing(void)
{
  g_autoptr(WtTimeline) timeline = wt_timeline_new(columns);
  g_assert_false(wt_timeline_append(timeline, (double[]){0, 5, 1}, 3));
  g_assert_false(wt_timeline_append(timeline, (double[]){1, 5, 0.5, 6}, 4));
  g_assert_false(wt_timeline_append(timeline, (double[]){1, 5, NAN, 6}, 4));
  g_assert_cmpuint(wt_timeline_rows(timeline), ==, 0);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/timeline/ranges", test_ranges_match_a_plain_search);
  g_test_add_func("/timeline/finds", test_finds_columns_and_times);
  g_test_add_func("/timeline/bad-rows", test_bad_rows_add_nothing);
  return g_test_run();
}
