/* pen.h: lines and small text on a cairo surface, in a theme's colours. */
#pragma once
#include "render/view/theme.h"
#include "render/view/viewport.h"
#include <pango/pangocairo.h>

typedef struct {
  cairo_t *cairo;
  PangoLayout *layout;
  WtTheme theme;
} WtPen;

/** The pen writes a little smaller than the context's font. Clear it when done. */
WtPen wt_pen(cairo_t *cairo, PangoContext *context, WtTheme theme);
void wt_pen_clear(WtPen *pen);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WtPen, wt_pen_clear)

void wt_pen_color(const WtPen *pen, WtColor color);
void wt_pen_fill(const WtPen *pen, WtRect rect);

/** Sharp lines, one pixel thick. */
void wt_pen_horizontal(const WtPen *pen, double left, double right, double y);
void wt_pen_vertical(const WtPen *pen, double x, double top, double bottom);

/** Text is never markup, and a very long one is cut short. */
double wt_pen_text_width(const WtPen *pen, const char *text);
double wt_pen_text_height(const WtPen *pen);

/** `anchor` is the share of the text's width that lies left of x; y is the middle of its height. */
void wt_pen_text(const WtPen *pen, const char *text, double x, double y, double anchor);

/** Text on a plate, to be read on water or any field. */
void wt_pen_label(const WtPen *pen, const char *text, double x, double y, double anchor, WtColor color);

/** A table beside `subject`, inside `room` if it fits. Each line of the text is a name, a tab and a value. */
void wt_pen_card(const WtPen *pen, const char *text, WtRect subject, WtRect room);

/** Add an arrow to the path. Its head is at most `head` long. */
void wt_pen_trace_arrow(const WtPen *pen, double x, double y, double right, double down, double head);

/** Stroke the path with a rim, to be seen on water or any field. */
void wt_pen_stroke_with_rim(const WtPen *pen, WtColor color, double width);

/** Fonts for drawing with no window. */
PangoContext *wt_pen_fonts_new(void);
