#include "render/export/plot_file.h"
#include "render/plots/measured.h"
#include "render/plots/plot_curves.h"
#include "support/cases.h"
#include <math.h>

static WtMeasured *parse(const char *text, GError **error)
{
  return wt_measured_parse("gauge.csv", text, strlen(text), error);
}

/* Every spelling below is of this table: eta is 0.25 and -1234.5 at 0.5 and 1.5 s. */
static void assert_the_table(const WtMeasured *measured, const char *name)
{
  g_assert_nonnull(measured);
  g_assert_cmpint(measured->series_count, ==, 1);
  g_assert_cmpstr(measured->series[0].name, ==, name);
  g_assert_cmpuint(wt_timeline_rows(measured->timeline), ==, 2);
  g_assert_cmpfloat_with_epsilon(wt_timeline_time(measured->timeline, 0), 0.5, 1e-12);
  g_assert_cmpfloat_with_epsilon(wt_timeline_time(measured->timeline, 1), 1.5, 1e-12);
  g_assert_cmpfloat_with_epsilon(wt_timeline_value(measured->timeline, 1, 0), 0.25, 1e-12);
  g_assert_cmpfloat_with_epsilon(wt_timeline_value(measured->timeline, 1, 1), -1234.5, 1e-9);
}

static void test_spellings(void)
{
  static const char *const texts[] = {
      "t,eta\n0.5,0.25\n1.5,-1234.5\n",
      "t;eta\r\n0,5;0,25\r\n1,5;-1.234,5\r\n",
      "t\teta\r0,5\t0,25\r1,5\t−1 234,5",
      "t | eta\n0.5 | 2.5E-1\n1.5 | -1,234.5\n",
      "# t eta\n  0.5   0.25\n  1.5  -1234.5\n",
      "t (s) eta (m)\n0,5 0,25\n1,5 -1234,5\n",
      "\"t\",\"eta\"\n\"0,5\",\"0,25\"\n\"1,5\",\"-1234,5\"\n",
      "Flume 2, run 14\nDepth,0.4,Period,1.2\n\nt,eta,\n0.5,0.25,\n,,\n1.5,-1234.5,\nMean,-617\n",
      "eta,note,Time\n-1234.5,late,1.5\n0.25,early,0.5\n",
      "t,eta\nn/a,7\n0.5,0.25\n1.5,-1234.5\n",
      "t [ms],eta_mm\n500,250\n1500,-1234500\n",
      "time;eta\nms;cm\n500;25\n1500;-123450\n",
  };
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_test_message("spelling %zu", i);
    g_autoptr(GError) error = NULL;
    g_autoptr(WtMeasured) measured = parse(texts[i], &error);
    g_assert_no_error(error);
    assert_the_table(measured, "eta");
  }
  g_autoptr(WtMeasured) bare = parse("0.5,0.25\n1.5,-1234.5\n", NULL);
  assert_the_table(bare, "column 2");
}

static void test_encodings(void)
{
  static const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-16BE", "WINDOWS-1252"};
  for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++) {
    size_t length;
    g_autofree char *bytes =
        g_convert("t;Höhe\n0,5;0,25\n1,5;-1234,5\n", -1, encodings[i], "UTF-8", NULL, &length, NULL);
    g_autoptr(WtMeasured) measured = wt_measured_parse("gauge.csv", bytes, length, NULL);
    assert_the_table(measured, "Höhe");
  }
}

static void test_gaps_stay_gaps(void)
{
  g_autoptr(WtMeasured) measured = parse("t,a,b\n0,1,\n1,NaN,4\n2,3,5\n", NULL);
  g_assert_true(isnan(wt_timeline_value(measured->timeline, 2, 0)));
  g_assert_true(isnan(wt_timeline_value(measured->timeline, 1, 1)));
  g_assert_cmpfloat(wt_timeline_value(measured->timeline, 2, 1), ==, 4);
}

static void test_doubt_is_reported(void)
{
  static const char *const cases[][2] = {
      {"", "no rows of numbers"},
      {"t\n0.5\n1.5\n", "no rows of numbers"},
      {"t;eta\n1;1,234\n2;2,500\n", "gauge.csv:2: `1,234`"},
      {"t;eta\n0,5;0,25\n1,5;0.75\n", "gauge.csv:3: `0.75`"},
      {"t,eta\n0,5,0,25\n1,5,0,75\n", "semicolons"},
      {"t,eta\n0.5,0.25\n1.0,0.5\n1.5,O.75\n", "gauge.csv:4: `O.75`"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(parse(cases[i][0], &error));
    g_test_message("%s", error->message);
    g_assert_nonnull(strstr(error->message, cases[i][1]));
  }
}

static void test_motions_count_from_their_start(void)
{
  g_autoptr(WtCase) setup =
      read_case("tank: {size: [2, 1], depth: 0.5}\nmesh: {cell_size: 0.02}\n"
                "bodies: [{name: b, shape: cylinder, radius: 0.2, position: [1, 0.5]}]\n",
                NULL);
  g_autoptr(GPtrArray) charts = wt_charts_new(setup);
  g_autoptr(WtTimeline) timeline = wt_timeline_new((const char *[]){"t", "b.z", NULL});
  wt_timeline_append(timeline, (double[]){0, NAN, 1, 0.5, 2, 0.75}, 6); /* the body comes in at 1 s */
  const WtPlot plot = {setup, charts->pdata[0], .timeline = timeline};
  g_autoptr(GBytes) table = wt_plot_file(&plot, WT_PLOT_CSV, wt_theme(false), 0, 0);
  g_assert_cmpstr(g_bytes_get_data(table, NULL), ==, "t (s),Heave: b (m)\n0,\n1,0\n2,0.25\n");

  g_autoptr(WtMeasured) measured = parse("t,other,b.z\n0,9,0.5\n2,9,0.9\n", NULL);
  wt_measured_match(measured, plot.chart);
  g_autofree char *reading =
      wt_plot_describe(&(WtPlot){setup, plot.chart, timeline, .measured = measured}, 1.5);
  g_assert_cmpstr(reading, ==, "Time\t1.5 s\nb\t0.125 m\nb.z, measured\t0.3 m");
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/measured/spellings", test_spellings);
  g_test_add_func("/measured/encodings", test_encodings);
  g_test_add_func("/measured/gaps", test_gaps_stay_gaps);
  g_test_add_func("/measured/doubt", test_doubt_is_reported);
  g_test_add_func("/measured/beside-a-plot", test_motions_count_from_their_start);
  return g_test_run();
}
