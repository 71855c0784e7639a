#include "render/export/plot_file.h"
#include "render/plots/plot_curves.h"
#include <cairo-svg.h>
#include <math.h>

/* From this width on, each further one draws lines and text one time larger. */
enum { PLAIN_WIDTH = 800, TITLE_HEIGHT = 30, TITLE_MARGIN = 12 };

bool wt_path_has_suffix(const char *path, const char *suffix)
{
  const char *dot = strrchr(path, '.');
  return dot && g_ascii_strcasecmp(dot + 1, suffix) == 0;
}

WtPlotFormat wt_plot_format_of(const char *path)
{
  static const char *const suffixes[WT_PLOT_FORMAT_COUNT] = {"png", "svg", "csv"};
  WtPlotFormat format = 0;
  while (format < WT_PLOT_FORMAT_COUNT && !wt_path_has_suffix(path, suffixes[format]))
    format++;
  return format;
}

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned length)
{
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

GBytes *wt_png_bytes(cairo_surface_t *image)
{
  GByteArray *bytes = g_byte_array_new();
  cairo_surface_write_to_png_stream(image, append_bytes, bytes);
  return g_byte_array_free_to_bytes(bytes);
}

static void draw_page(cairo_surface_t *surface, const WtPlot *plot, WtTheme theme, int width, int height)
{
  const double ratio = MAX(1, width / PLAIN_WIDTH);
  cairo_t *cairo = cairo_create(surface);
  cairo_scale(cairo, ratio, ratio);
  PangoContext *fonts = wt_pen_fonts_new();
  g_auto(WtPen) pen = wt_pen(cairo, fonts, theme);
  g_object_unref(fonts);
  wt_pen_color(&pen, theme.paper);
  cairo_paint(cairo);
  wt_pen_color(&pen, theme.text);
  wt_pen_text(&pen, plot->chart->title, TITLE_MARGIN, TITLE_HEIGHT / 2.0, 0);
  wt_pen_color(&pen, theme.dim_text);
  if (plot->setup->title && width / ratio > 0.7 * PLAIN_WIDTH)
    wt_pen_text(&pen, plot->setup->title, width / ratio - TITLE_MARGIN, TITLE_HEIGHT / 2.0, 1);
  WtPlot plain = *plot;
  plain.zoom = wt_plot_times(plot);
  plain.cursor = plain.reading = NULL;
  cairo_translate(cairo, 0, TITLE_HEIGHT);
  wt_plot_draw(&pen, &plain, width / ratio, height / ratio - TITLE_HEIGHT - 4);
  cairo_destroy(cairo);
}

/* It starts with the chart's own words, so no spreadsheet takes a user's name for a formula. */
static void append_heading(GString *text, const WtChart *chart, const char *label)
{
  g_autoptr(GString) heading = g_string_new(chart->title);
  g_string_append_printf(heading, "%s%s (%s)", label ? ": " : "", label ? label : "", chart->unit);
  const char *quote = strpbrk(heading->str, ",;\"\r\n") ? "\"" : "";
  g_string_replace(heading, "\"", "\"\"", 0);
  g_string_append_printf(text, ",%s%s%s", quote, heading->str, quote);
}

static void append_number(GString *text, const char *before, double value)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append(text, before);
  if (isfinite(value))
    g_string_append(text, g_ascii_formatd(digits, sizeof digits, "%.10g", value));
}

static GBytes *table_of(const WtPlot *plot)
{
  const WtChart *chart = plot->chart;
  const bool theory = chart->theory && !chart->theory_hidden, zoomed = plot->zoom.low < plot->zoom.high;
  g_autoptr(GArray) curves = wt_plot_curves(&(WtPlot){.chart = chart, .timeline = plot->timeline});
  GString *text = g_string_new("t (s)");
  for (guint i = 0; i < curves->len; i++)
    append_heading(text, chart, g_array_index(curves, WtPlotCurve, i).label);
  if (theory)
    append_heading(text, chart, "theory");
  g_string_append_c(text, '\n');
  for (size_t row = 0; plot->timeline && row < wt_timeline_rows(plot->timeline); row++) {
    const double time = wt_timeline_time(plot->timeline, row);
    if (zoomed && (time < plot->zoom.low || time > plot->zoom.high))
      continue;
    append_number(text, "", time);
    for (guint i = 0; i < curves->len; i++)
      append_number(text, ",", wt_plot_curve_value(&g_array_index(curves, WtPlotCurve, i), row));
    if (theory)
      append_number(text, ",", wt_wave_elevation(chart->theory, chart->theory_x, time));
    g_string_append_c(text, '\n');
  }
  return g_string_free_to_bytes(text);
}

GBytes *wt_plot_file(const WtPlot *plot, WtPlotFormat format, WtTheme theme, int width, int height)
{
  if (format == WT_PLOT_CSV)
    return table_of(plot);
  GByteArray *bytes = g_byte_array_new();
  cairo_surface_t *surface = format == WT_PLOT_SVG
                                 ? cairo_svg_surface_create_for_stream(append_bytes, bytes, width, height)
                                 : cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  draw_page(surface, plot, theme, width, height);
  if (format == WT_PLOT_PNG)
    cairo_surface_write_to_png_stream(surface, append_bytes, bytes);
  cairo_surface_finish(surface);
  cairo_surface_destroy(surface);
  return g_byte_array_free_to_bytes(bytes);
}

bool wt_file_write(const char *path, GBytes *bytes, GError **error)
{
  return g_file_set_contents(path, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes), error);
}
