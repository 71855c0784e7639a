#include "render/plots/plot.h"
#include "support/cases.h"

static const char flume[] =
    "tank: {size: [8, 0.8], depth: 0.4}\n"
    "mesh: {cell_size: 0.0125}\n"
    "time: {end: 5000}\n"
    "waves: {height: 0.05, period: 1.2}\n"
    "probes: [{name: g1, type: elevation, at: [3]}, {name: v1, type: velocity, at: [3, 0.2]}]\n"
    "bodies: [{name: buoy, shape: box, size: [0.3, 0.2], position: [4, 0.4], dofs: {surge: locked}}]\n";

static const WtChart *find_chart(const GPtrArray *charts, const char *title)
{
  for (guint i = 0; i < charts->len; i++)
    if (g_str_equal(((const WtChart *)charts->pdata[i])->title, title))
      return charts->pdata[i];
  return NULL;
}

static void test_charts_suit_the_case(void)
{
  g_autoptr(WtCase) setup = read_case(flume, NULL);
  g_autoptr(GPtrArray) charts = wt_charts_new(setup);
  const WtChart *waves = charts->pdata[0], *heave = charts->pdata[1];
  g_assert_cmpstr(waves->title, ==, "Waves at g1");
  g_assert_true(waves->theory == setup->waves.train);
  g_assert_cmpfloat(waves->theory_x, ==, 3);
  g_assert_cmpstr(g_array_index(heave->series, WtChartSeries, 0).column, ==, "buoy.z");
  g_assert_cmpstr(find_chart(charts, "Upward Force")->unit, ==, "N/m");
  g_assert_null(find_chart(charts, "Surge"));
  g_assert_null(find_chart(charts, "Velocity Across the Tank"));
}

static void test_an_empty_tank_has_two_charts(void)
{
  g_autoptr(WtCase) setup = read_case("tank: {size: [1, 1]}\nmesh: {cell_size: 0.02}\n", NULL);
  g_autoptr(GPtrArray) charts = wt_charts_new(setup);
  g_assert_cmpuint(charts->len, >=, 2);
}

static void assert_times(double now, bool whole_run, WtRange expected)
{
  const WtRange times = wt_plot_time_range(now, 62, whole_run);
  g_assert_cmpfloat(times.low, ==, expected.low);
  g_assert_cmpfloat(times.high, ==, expected.high);
}

static void test_time_axis_moves_in_jumps(void)
{
  assert_times(0, false, (WtRange){0, 5});
  assert_times(11, false, (WtRange){0, 20});
  assert_times(21, false, (WtRange){5, 25});
  assert_times(21, true, (WtRange){0, 40});
  assert_times(61, false, (WtRange){42, 62});
}

/* Coloured pixels, as against the grey of axes and text, along one row of the picture. */
static int count_coloured(cairo_surface_t *surface, int y)
{
  const uint8_t *row = cairo_image_surface_get_data(surface) + y * cairo_image_surface_get_stride(surface);
  int count = 0;
  for (int x = 0; x < cairo_image_surface_get_width(surface); x++)
    count += ABS(row[4 * x] - row[4 * x + 2]) > 60;
  return count;
}

static void test_one_row_in_a_million_shows(void)
{
  g_autoptr(WtCase) setup = read_case(flume, NULL);
  g_autoptr(GPtrArray) charts = wt_charts_new(setup);
  g_autoptr(WtTimeline) timeline = wt_timeline_new((const char *[]){"t", "g1", NULL});
  for (int row = 0; row < 1000000; row++)
    wt_timeline_append(timeline, (double[]){0.005 * row, row == 612345 ? 1 : 0}, 2);

  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 400, 200);
  cairo_t *cairo = cairo_create(surface);
  PangoContext *context = pango_cairo_create_context(cairo);
  g_auto(WtPen) pen = wt_pen(cairo, context, wt_theme(false));
  wt_plot_draw(&pen, &(WtPlot){setup, find_chart(charts, "Surface Elevation"), timeline, .whole_run = true},
               400, 200);
  cairo_surface_flush(surface);
  g_assert_cmpint(count_coloured(surface, 60), >=, 1);
  g_assert_cmpint(count_coloured(surface, 60), <=, 4);
  g_object_unref(context);
  cairo_destroy(cairo);
  cairo_surface_destroy(surface);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/charts/suit-the-case", test_charts_suit_the_case);
  g_test_add_func("/charts/empty-tank", test_an_empty_tank_has_two_charts);
  g_test_add_func("/plot/time-axis", test_time_axis_moves_in_jumps);
  g_test_add_func("/plot/spike", test_one_row_in_a_million_shows);
  return g_test_run();
}
