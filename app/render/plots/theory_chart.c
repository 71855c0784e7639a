#include "render/plots/theory_chart.h"
#include <math.h>

enum { DOT_RADIUS = 5 };

/* The region under each line, and the depth at which it has room for its name. The last has none. */
static const struct {
  unsigned color;
  double depth, anchor;
} regions[WT_WAVE_LIMIT_COUNT] = {
    {0x56b4e9, 0.27, 1}, {0x009e73, 0.27, 1}, {0xf0e442, 0.27, 1}, {0xcc79a7, 0.0024, 0.5}, {0xd55e00, 0, 0}};

static double x_of(WtRect plot, double depth)
{
  const double share =
      log(depth / WT_WAVE_CHART_LOW.depth) / log(WT_WAVE_CHART_HIGH.depth / WT_WAVE_CHART_LOW.depth);
  return plot.x + plot.width * fmin(1, fmax(0, share));
}

static double y_of(WtRect plot, double height)
{
  const double share =
      log(height / WT_WAVE_CHART_LOW.height) / log(WT_WAVE_CHART_HIGH.height / WT_WAVE_CHART_LOW.height);
  return plot.y + plot.height * (1 - fmin(1, fmax(0, share)));
}

static WtColor tint(const WtPen *pen, unsigned rgb)
{
  return wt_color_mix(wt_color(pen->theme.dark ? 0x303030 : 0xffffff), wt_color(rgb), 0.32f);
}

static void fill_below(const WtPen *pen, WtRect plot, WtWaveLimit limit, unsigned rgb)
{
  enum { SAMPLES = 80 };
  for (int i = 0; i <= SAMPLES; i++) {
    const double depth = WT_WAVE_CHART_LOW.depth *
                         pow(WT_WAVE_CHART_HIGH.depth / WT_WAVE_CHART_LOW.depth, (double)i / SAMPLES);
    cairo_line_to(pen->cairo, x_of(plot, depth), y_of(plot, wt_wave_chart_limit(limit, depth)));
  }
  wt_pen_color(pen, pen->theme.dim_text);
  cairo_set_line_width(pen->cairo, limit == WT_WAVE_LIMIT_BREAKING ? 3 : 1);
  cairo_stroke_preserve(pen->cairo);
  cairo_line_to(pen->cairo, plot.x + plot.width, plot.y + plot.height);
  cairo_line_to(pen->cairo, plot.x, plot.y + plot.height);
  wt_pen_color(pen, tint(pen, rgb));
  cairo_fill(pen->cairo);
}

/* A name at the right edge steps aside for the dot. */
static void name_region(const WtPen *pen, WtRect plot, WtWaveLimit limit, const WtWaveChartPoint *waves)
{
  const double depth = regions[limit].depth, top = y_of(plot, wt_wave_chart_limit(limit, depth));
  const double bottom = limit > 0 ? y_of(plot, wt_wave_chart_limit(limit - 1, depth)) : plot.y + plot.height;
  const char *name = wt_wave_chart_region_name(limit);
  const double y = (top + bottom) / 2, clearance = DOT_RADIUS + 3;
  double x = x_of(plot, depth);
  if (waves && regions[limit].anchor == 1 && fabs(y_of(plot, waves->height) - y) < clearance &&
      x_of(plot, waves->depth) + clearance > x - wt_pen_text_width(pen, name))
    x = x_of(plot, waves->depth) - clearance;
  wt_pen_text(pen, name, x, y, regions[limit].anchor);
}

static void draw_axes(const WtPen *pen, WtRect plot)
{
  static const char *const decades[] = {"0.0001", "0.001", "0.01", "0.1"};
  const double line = wt_pen_text_height(pen), bottom = plot.y + plot.height;
  for (int i = 0; i < 4; i++) {
    const double value = pow(10, i - 4), x = x_of(plot, value), y = y_of(plot, value);
    wt_pen_color(pen, pen->theme.dim_text);
    if (i > 0) {
      wt_pen_vertical(pen, x, bottom, bottom + 3);
      wt_pen_text(pen, decades[i], x, bottom + 3 + line / 2, 0.5);
    }
    if (i < 3) {
      wt_pen_horizontal(pen, plot.x - 3, plot.x, y);
      wt_pen_text(pen, decades[i], plot.x - 5, y, 1);
    }
  }
  wt_pen_text(pen, "Depth / gT²", plot.x + plot.width / 2, bottom + 3 + 1.5 * line, 0.5);
  wt_pen_text(pen, "Height / gT²", 0, line / 2, 0);
}

void wt_theory_chart_draw(const WtPen *pen, double width, double height, const WtWaveChartPoint *waves)
{
  const double line = wt_pen_text_height(pen), left = wt_pen_text_width(pen, "0.0001") + 6;
  const WtRect plot = {left, line + 4, width - left - 6, height - 3 * line - 8};
  wt_pen_color(pen, tint(pen, 0x9a9996));
  wt_pen_fill(pen, plot);
  for (int limit = WT_WAVE_LIMIT_COUNT - 1; limit >= 0; limit--)
    fill_below(pen, plot, limit, regions[limit].color);
  draw_axes(pen, plot);
  wt_pen_color(pen, pen->theme.text);
  wt_pen_text(pen, "Waves break", plot.x + 8, y_of(plot, 0.025), 0);
  for (WtWaveLimit limit = 0; limit < WT_WAVE_LIMIT_BREAKING; limit++)
    name_region(pen, plot, limit, waves);
  if (!waves)
    return;
  cairo_arc(pen->cairo, x_of(plot, waves->depth), y_of(plot, waves->height), DOT_RADIUS, 0, 2 * G_PI);
  cairo_fill_preserve(pen->cairo);
  wt_pen_color(pen, tint(pen, 0xffffff));
  cairo_set_line_width(pen->cairo, 1.5);
  cairo_stroke(pen->cairo);
}
