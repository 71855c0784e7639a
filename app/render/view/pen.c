#include "render/view/pen.h"
#include <math.h>

enum { MOST_TEXT_WIDTH = 260, CARD_PADDING = 7, CARD_GAP = 14 };

WtPen wt_pen(cairo_t *cairo, PangoContext *context, WtTheme theme)
{
  PangoLayout *layout = pango_layout_new(context);
  PangoAttrList *attributes = pango_attr_list_new();
  pango_attr_list_insert(attributes, pango_attr_scale_new(PANGO_SCALE_SMALL));
  pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
  pango_layout_set_attributes(layout, attributes);
  pango_attr_list_unref(attributes);
  pango_layout_set_single_paragraph_mode(layout, TRUE);
  pango_layout_set_auto_dir(layout, FALSE);
  pango_layout_set_width(layout, MOST_TEXT_WIDTH * PANGO_SCALE);
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
  return (WtPen){cairo, layout, theme};
}

void wt_pen_clear(WtPen *pen)
{
  g_clear_object(&pen->layout);
}

void wt_pen_color(const WtPen *pen, WtColor color)
{
  cairo_set_source_rgba(pen->cairo, color.red, color.green, color.blue, color.alpha);
}

void wt_pen_fill(const WtPen *pen, WtRect rect)
{
  cairo_rectangle(pen->cairo, rect.x, rect.y, rect.width, rect.height);
  cairo_fill(pen->cairo);
}

void wt_pen_horizontal(const WtPen *pen, double left, double right, double y)
{
  wt_pen_fill(pen, (WtRect){round(left), floor(y), round(right) - round(left), 1});
}

void wt_pen_vertical(const WtPen *pen, double x, double top, double bottom)
{
  wt_pen_fill(pen, (WtRect){floor(x), round(top), 1, round(bottom) - round(top)});
}

static PangoRectangle lay_out(const WtPen *pen, const char *text)
{
  PangoRectangle extents;
  pango_layout_set_text(pen->layout, text, -1);
  pango_layout_get_pixel_extents(pen->layout, NULL, &extents);
  return extents;
}

double wt_pen_text_width(const WtPen *pen, const char *text)
{
  return lay_out(pen, text).width;
}

double wt_pen_text_height(const WtPen *pen)
{
  return lay_out(pen, "0").height;
}

void wt_pen_text(const WtPen *pen, const char *text, double x, double y, double anchor)
{
  const PangoRectangle extents = lay_out(pen, text);
  cairo_move_to(pen->cairo, round(x - anchor * extents.width) - extents.x, round(y - 0.5 * extents.height));
  pango_cairo_show_layout(pen->cairo, pen->layout);
  cairo_new_path(pen->cairo);
}

void wt_pen_label(const WtPen *pen, const char *text, double x, double y, double anchor, WtColor color)
{
  const PangoRectangle extents = lay_out(pen, text);
  wt_pen_color(pen, wt_color_fade(pen->theme.air_low, 0.85f));
  wt_pen_fill(pen, (WtRect){round(x - anchor * extents.width) - 3, round(y - 0.5 * extents.height),
                            extents.width + 6, extents.height});
  wt_pen_color(pen, color);
  wt_pen_text(pen, text, x, y, anchor);
}

void wt_pen_card(const WtPen *pen, const char *text, WtRect subject, WtRect room)
{
  g_auto(GStrv) cells = g_strsplit_set(text, "\t\n", -1);
  const int rows = (int)g_strv_length(cells) / 2;
  const double line = wt_pen_text_height(pen);
  double widths[2] = {0, 0};
  for (int i = 0; i < 2 * rows; i++)
    widths[i % 2] = fmax(widths[i % 2], wt_pen_text_width(pen, cells[i]));
  WtRect card = {subject.x + subject.width + CARD_GAP, 0, widths[0] + widths[1] + CARD_GAP + 2 * CARD_PADDING,
                 rows * line + CARD_PADDING};
  if (card.x + card.width > room.x + room.width)
    card.x = fmax(room.x, subject.x - CARD_GAP - card.width);
  card.y = fmax(room.y,
                fmin(subject.y + (subject.height - card.height) / 2, room.y + room.height - card.height - 1));
  cairo_rectangle(pen->cairo, round(card.x) + 0.5, round(card.y) + 0.5, card.width, card.height);
  wt_pen_color(pen, wt_color_fade(pen->theme.paper, 0.95f));
  cairo_fill_preserve(pen->cairo);
  wt_pen_color(pen, wt_color_fade(pen->theme.dim_text, 0.4f));
  cairo_set_line_width(pen->cairo, 1);
  cairo_stroke(pen->cairo);
  for (int row = 0; row < rows; row++) {
    const double y = card.y + CARD_PADDING / 2.0 + (row + 0.5) * line;
    wt_pen_color(pen, pen->theme.dim_text);
    wt_pen_text(pen, cells[2 * row], card.x + CARD_PADDING, y, 0);
    wt_pen_color(pen, pen->theme.text);
    wt_pen_text(pen, cells[2 * row + 1], card.x + CARD_PADDING + widths[0] + CARD_GAP, y, 0);
  }
}

void wt_pen_trace_arrow(const WtPen *pen, double x, double y, double right, double down, double head)
{
  const double share = fmin(0.5, head / hypot(right, down));
  cairo_move_to(pen->cairo, x, y);
  cairo_rel_line_to(pen->cairo, right, down);
  cairo_rel_move_to(pen->cairo, -share * (right + down / 2), -share * (down - right / 2));
  cairo_line_to(pen->cairo, x + right, y + down);
  cairo_rel_line_to(pen->cairo, -share * (right - down / 2), -share * (down + right / 2));
}

void wt_pen_stroke_with_rim(const WtPen *pen, WtColor color, double width)
{
  cairo_set_line_cap(pen->cairo, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(pen->cairo, CAIRO_LINE_JOIN_ROUND);
  wt_pen_color(pen, wt_color_fade(pen->theme.air_low, 0.85f));
  cairo_set_line_width(pen->cairo, width + 2.5);
  cairo_stroke_preserve(pen->cairo);
  wt_pen_color(pen, color);
  cairo_set_line_width(pen->cairo, width);
  cairo_stroke(pen->cairo);
  cairo_set_line_cap(pen->cairo, CAIRO_LINE_CAP_BUTT);
}

PangoContext *wt_pen_fonts_new(void)
{
  PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  PangoFontDescription *font = pango_font_description_from_string("Cantarell, Sans 11");
  pango_context_set_font_description(context, font);
  pango_font_description_free(font);
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(context, options);
  cairo_font_options_destroy(options);
  return context;
}
