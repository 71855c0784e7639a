#include "render/overlays/handles.h"
#include <math.h>

enum { KNOB_REACH = 22, BADGE_SPACING = 26, ACCENT = 0x3584e4, WHITE = 0xffffff, INK = 0x241f31 };

int wt_handles_count(const WtProfile *profile)
{
  return profile->kind == WT_PROFILE_POLYGON ? (int)profile->corners->len
         : profile->kind < WT_PROFILE_UNION  ? 4
                                             : 0;
}

static WtVertex pixel_of_own(const WtViewport *viewport, const WtProfile *profile, WtVertex point)
{
  return wt_pixel_of(viewport, wt_pose_2d_to_outer(wt_profile_frame(profile), point));
}

static WtVertex bounds_corner(const WtProfile *profile, int index)
{
  return (WtVertex){index & 1 ? profile->high.x : profile->low.x,
                    index & 2 ? profile->high.z : profile->low.z};
}

WtVertex wt_handles_corner(const WtViewport *viewport, const WtProfile *profile, int index)
{
  return pixel_of_own(viewport, profile,
                      profile->kind == WT_PROFILE_POLYGON ? g_array_index(profile->corners, WtVertex, index)
                                                          : bounds_corner(profile, index));
}

static WtVertex top_middle(const WtViewport *viewport, const WtProfile *profile, double metres_above)
{
  return pixel_of_own(viewport, profile,
                      (WtVertex){(profile->low.x + profile->high.x) / 2, profile->high.z + metres_above});
}

WtVertex wt_handles_knob(const WtViewport *viewport, const WtProfile *profile)
{
  return top_middle(viewport, profile, KNOB_REACH / wt_viewport_scale(viewport, 1));
}

void wt_handles_stroke(const WtPen *pen)
{
  cairo_set_line_join(pen->cairo, CAIRO_LINE_JOIN_ROUND);
  wt_pen_color(pen, wt_color_fade(wt_color(WHITE), 0.9f));
  cairo_set_line_width(pen->cairo, 4);
  cairo_stroke_preserve(pen->cairo);
  wt_pen_color(pen, wt_color(ACCENT));
  cairo_set_line_width(pen->cairo, 2);
  cairo_stroke(pen->cairo);
}

static void fill_and_edge(const WtPen *pen, unsigned fill, unsigned edge)
{
  wt_pen_color(pen, wt_color(fill));
  cairo_fill_preserve(pen->cairo);
  wt_pen_color(pen, wt_color(edge));
  cairo_set_line_width(pen->cairo, 1.5);
  cairo_stroke(pen->cairo);
}

void wt_handles_draw_dot(const WtPen *pen, WtVertex at)
{
  cairo_arc(pen->cairo, at.x, at.z, 5, 0, 2 * G_PI);
  fill_and_edge(pen, WHITE, ACCENT);
}

void wt_handles_draw(const WtPen *pen, const WtViewport *viewport, const WtProfile *profile, bool turns)
{
  if (turns) {
    const WtVertex foot = top_middle(viewport, profile, 0), knob = wt_handles_knob(viewport, profile);
    cairo_move_to(pen->cairo, foot.x, foot.z);
    cairo_line_to(pen->cairo, knob.x, knob.z);
    wt_handles_stroke(pen);
    wt_handles_draw_dot(pen, knob);
  }
  for (int i = 0; i < wt_handles_count(profile); i++) {
    const WtVertex corner = wt_handles_corner(viewport, profile, i);
    cairo_rectangle(pen->cairo, round(corner.x) - 4, round(corner.z) - 4, 8, 8);
    fill_and_edge(pen, WHITE, ACCENT);
  }
}

static void add_head(cairo_t *cairo, double x, double y, double heading)
{
  for (int side = -1; side <= 1; side += 2) {
    cairo_move_to(cairo, x, y);
    cairo_rel_line_to(cairo, -3.8 * cos(heading + 0.8 * side), -3.8 * sin(heading + 0.8 * side));
  }
}

void wt_handles_draw_slider(const WtPen *pen, WtVertex at, bool sideways)
{
  cairo_arc(pen->cairo, at.x, at.z, 8, 0, 2 * G_PI);
  fill_and_edge(pen, WHITE, ACCENT);
  for (int end = 0; end < 2; end++) {
    const double heading = end * G_PI + (sideways ? 0 : G_PI_2);
    add_head(pen->cairo, at.x + 4.5 * cos(heading), at.z + 4.5 * sin(heading), heading);
  }
  cairo_stroke(pen->cairo);
}

static WtRect bounds_in_pixels(const WtViewport *viewport, const WtProfile *profile)
{
  WtVertex low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
  const int count = profile->corners->len > 0 ? (int)profile->corners->len : 4;
  for (int i = 0; i < count; i++) {
    const WtVertex pixel = pixel_of_own(
        viewport, profile,
        profile->corners->len > 0 ? g_array_index(profile->corners, WtVertex, i) : bounds_corner(profile, i));
    low = (WtVertex){fmin(low.x, pixel.x), fmin(low.z, pixel.z)};
    high = (WtVertex){fmax(high.x, pixel.x), fmax(high.z, pixel.z)};
  }
  return (WtRect){low.x, low.z, high.x - low.x, high.z - low.z};
}

/* These two draw about the origin. */
static void draw_padlock(cairo_t *cairo)
{
  cairo_rectangle(cairo, -5, -1, 10, 7);
  cairo_fill(cairo);
  cairo_move_to(cairo, -3, 0);
  cairo_arc(cairo, 0, -3, 3, G_PI, 2 * G_PI);
  cairo_line_to(cairo, 3, 0);
  cairo_stroke(cairo);
}

static void draw_arrow(cairo_t *cairo, int dof, bool both_ways)
{
  if (dof == 2) {
    const double from = 0.75 * G_PI, to = 2.25 * G_PI, radius = 5.5;
    cairo_arc(cairo, 0, 0, radius, from, to);
    add_head(cairo, radius * cos(to), radius * sin(to), to + 1.25);
    if (both_ways)
      add_head(cairo, radius * cos(from), radius * sin(from), from - 1.25);
  } else {
    cairo_rotate(cairo, dof == 1 ? -G_PI_2 : 0);
    cairo_move_to(cairo, -7, 0);
    cairo_line_to(cairo, 7, 0);
    add_head(cairo, 7, 0, 0);
    if (both_ways)
      add_head(cairo, -7, 0, G_PI);
  }
  cairo_stroke(cairo);
}

/* Surge stands beside the body and heave below it, along their own axes; pitch is at the corner between. */
WtVertex wt_handles_badge(const WtViewport *viewport, const WtProfile *profile, int dof)
{
  const WtRect box = bounds_in_pixels(viewport, profile), area = viewport->area;
  const double gap = WT_BADGE_RADIUS + 9;
  const double beside =
      box.x + box.width + 2 * gap < area.x + area.width ? box.x + box.width + gap : box.x - gap;
  const double below = box.y + fmax(box.height + gap, box.height / 2 + BADGE_SPACING);
  return (WtVertex){round(dof == 1 ? box.x + box.width / 2 : beside),
                    round(dof == 0 ? box.y + box.height / 2 : below)};
}

void wt_handles_draw_dofs(const WtPen *pen, const WtViewport *viewport, const WtProfile *profile,
                          const WtDofMode modes[3])
{
  for (int dof = 0; dof < 3; dof++) {
    cairo_save(pen->cairo);
    const WtVertex place = wt_handles_badge(viewport, profile, dof);
    cairo_translate(pen->cairo, place.x, place.z);
    cairo_arc(pen->cairo, 0, 0, WT_BADGE_RADIUS, 0, 2 * G_PI);
    fill_and_edge(pen,
                  modes[dof] == WT_FREE     ? WHITE
                  : modes[dof] == WT_LOCKED ? INK
                                            : ACCENT,
                  modes[dof] == WT_FREE ? ACCENT : WHITE);
    cairo_set_line_cap(pen->cairo, CAIRO_LINE_CAP_ROUND);
    if (modes[dof] == WT_LOCKED)
      draw_padlock(pen->cairo);
    else
      draw_arrow(pen->cairo, dof, modes[dof] == WT_FREE);
    cairo_restore(pen->cairo);
  }
}

void wt_handles_draw_waterline(const WtPen *pen, const WtViewport *viewport, const WtProfile *profile,
                               double draft)
{
  const WtRect box = bounds_in_pixels(viewport, profile);
  const double y = round(box.y + box.height - draft * wt_viewport_scale(viewport, 1));
  cairo_save(pen->cairo);
  cairo_move_to(pen->cairo, box.x, y);
  cairo_line_to(pen->cairo, box.x + box.width, y);
  cairo_set_dash(pen->cairo, (double[]){5, 3}, 2, 0);
  cairo_set_line_width(pen->cairo, 2);
  wt_pen_color(pen, wt_color(0x1a5fb4));
  cairo_stroke(pen->cairo);
  cairo_restore(pen->cairo);
}

void wt_handles_draw_tag(const WtPen *pen, WtRect area, const char *text, WtVertex at)
{
  const double half = wt_pen_text_width(pen, text) / 2, radius = wt_pen_text_height(pen) / 2 + 3;
  const double x = fmax(area.x + half + radius, fmin(at.x, area.x + area.width - half - radius));
  const double y = fmax(radius, at.z);
  cairo_arc(pen->cairo, x - half, y, radius, G_PI_2, 3 * G_PI_2);
  cairo_arc(pen->cairo, x + half, y, radius, -G_PI_2, G_PI_2);
  wt_pen_color(pen, wt_color_fade(wt_color(INK), 0.85f));
  cairo_fill(pen->cairo);
  wt_pen_color(pen, wt_color(WHITE));
  wt_pen_text(pen, text, x, y, 0.5);
}
