#include "render/plots/measured.h"
#include "results/turns.h"

/* Another run's history is shown as this one's is. */
static void fill_timeline(WtMeasured *measured, const WtTable *table)
{
  const int width = table->column_count;
  g_auto(GStrv) numbers = g_new0(char *, width + 1); /* since headings may repeat */
  g_autofree const char **headings = g_new0(const char *, width + 1);
  for (int c = 0; c < width; c++) {
    numbers[c] = g_strdup_printf("%d", c);
    headings[c] = table->columns[c].heading;
  }
  measured->timeline = wt_timeline_new((const char *const *)numbers);
  g_autoptr(WtTurns) turns = wt_turns_new(headings);
  g_autofree double *values = g_new(double, width);
  for (size_t row = 0; row < table->row_count; row++) {
    for (int c = 0; c < width; c++)
      values[c] = table->columns[c].values[row];
    if (g_strv_contains(headings, "water_volume"))
      wt_turns_convert(turns, values, width);
    wt_timeline_append(measured->timeline, values, width);
  }
}

WtMeasured *wt_measured_new(const WtTable *table)
{
  WtMeasured *measured = g_new(WtMeasured, 1);
  *measured = (WtMeasured){.series = g_new0(WtMeasuredSeries, table->column_count - 1),
                           .series_count = table->column_count - 1,
                           .default_series = wt_table_default_column(table) - 1,
                           .time_source = wt_table_describe_column(table, 0)};
  for (int i = 0; i < measured->series_count; i++) {
    measured->series[i].name = g_strdup(table->columns[i + 1].name);
    measured->series[i].source = wt_table_describe_column(table, i + 1);
  }
  fill_timeline(measured, table);
  return measured;
}

WtMeasured *wt_measured_read(const char *path, GError **error)
{
  g_autoptr(WtTable) table = wt_table_read(path, error);
  return table ? wt_measured_new(table) : NULL;
}

void wt_measured_free(WtMeasured *measured)
{
  for (int i = 0; i < measured->series_count; i++) {
    g_free(measured->series[i].name);
    g_free(measured->series[i].source);
  }
  g_free(measured->series);
  g_free(measured->time_source);
  wt_timeline_free(measured->timeline);
  g_free(measured);
}

char *wt_measured_describe(const WtMeasured *measured)
{
  GString *text = g_string_new(NULL);
  for (int i = 0; i < measured->series_count; i++)
    if (measured->series[i].shown)
      g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "", measured->series[i].source);
  g_string_append_printf(text, " against %s", measured->time_source);
  return g_string_free(text, FALSE);
}

/* A column of another run's history.csv counts from its start, as the chart's own does. */
void wt_measured_match(WtMeasured *measured, const WtChart *chart)
{
  bool any = false;
  for (int i = 0; i < measured->series_count; i++) {
    WtMeasuredSeries *own = &measured->series[i];
    own->shown = g_ascii_strcasecmp(own->name, chart->title) == 0;
    own->origin = 0;
    for (guint s = 0; s < chart->series->len; s++) {
      const WtChartSeries *series = &g_array_index(chart->series, WtChartSeries, s);
      const bool of_history = g_str_equal(own->name, series->column);
      own->shown |= of_history || (series->label && g_ascii_strcasecmp(own->name, series->label) == 0);
      if (of_history)
        own->origin = wt_chart_origin(chart, measured->timeline, i + 1);
    }
    any |= own->shown;
  }
  measured->series[measured->default_series].shown |= !any;
}
