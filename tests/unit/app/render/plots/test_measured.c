#include "render/export/plot_file.h"
#include "render/plots/measured.h"
#include "render/plots/plot_curves.h"
#include "support/cases.h"
#include <math.h>

static WtMeasured *parse(const char *text)
{
  g_autoptr(WtTable) table = wt_table_parse("gauge.csv", text, strlen(text), NULL);
  return wt_measured_new(table);
}

static void test_the_column_after_the_time_is_shown(void)
{
  g_autoptr(WtCase) setup = read_case("tank: {size: [2, 1], depth: 0.5}\nmesh: {cell_size: 0.02}\n", NULL);
  g_autoptr(GPtrArray) charts = wt_charts_new(setup);
  g_autoptr(WtMeasured) measured = parse("Sample,Time (ms),Gauge (cm)\n1,0,5\n2,50,7\n");
  wt_measured_match(measured, charts->pdata[0]);
  g_autofree char *taken = wt_measured_describe(measured);
  g_assert_cmpstr(taken, ==, "Gauge (column 3, in cm) against Time (column 2, in ms)");
  g_assert_cmpfloat_with_epsilon(wt_timeline_time(measured->timeline, 1), 0.05, 1e-15);
  g_assert_cmpfloat_with_epsilon(wt_timeline_value(measured->timeline, 2, 1), 0.07, 1e-15);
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

  g_autoptr(WtMeasured) measured = parse("t,other,b.z\n0,9,0.5\n2,9,0.9\n");
  wt_measured_match(measured, plot.chart);
  g_autofree char *reading =
      wt_plot_describe(&(WtPlot){setup, plot.chart, timeline, .measured = measured}, 1.5);
  g_assert_cmpstr(reading, ==, "Time\t1.5 s\nb\t0.125 m\nb.z, measured\t0.3 m");
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/measured/default-column", test_the_column_after_the_time_is_shown);
  g_test_add_func("/measured/beside-a-plot", test_motions_count_from_their_start);
  return g_test_run();
}
