#include "render/overlays/springs.h"
#include "render/overlays/sketch.h"
#include "render/view/attachments.h"
#include <math.h>

enum { TURNS = 14, HALF_WIDTH = 5, ROPE_POINTS = 24 };

bool wt_springs_exist(const WtCase *setup)
{
  for (int i = 0; i < setup->body_count; i++)
    if (setup->bodies[i].spring_count + setup->bodies[i].line_count > 0)
      return true;
  return false;
}

static void trace_coil(cairo_t *cairo, WtVertex from, WtVertex to)
{
  const WtVertex way = {to.x - from.x, to.z - from.z};
  const double length = fmax(1, hypot(way.x, way.z));
  for (int i = 0; i <= TURNS + 1; i++) {
    const double along = 0.2 + 0.6 * CLAMP(i - 0.5, 0, TURNS) / TURNS;
    const double aside = i == 0 || i > TURNS ? 0 : (i % 2 ? HALF_WIDTH : -HALF_WIDTH) / length;
    cairo_line_to(cairo, from.x + along * way.x - aside * way.z, from.z + along * way.z + aside * way.x);
  }
}

/* A parabola of sag s over a span d is d + 8 s^2 / (3 d) long. */
static void trace_rope(cairo_t *cairo, const WtViewport *viewport, const double from[3], const double to[3],
                       double length)
{
  const double span = hypot(hypot(to[0] - from[0], to[1] - from[1]), to[2] - from[2]);
  const double sag = sqrt(0.375 * span * fmax(0, length - span));
  for (int i = 1; i < ROPE_POINTS; i++) {
    const double along = (double)i / ROPE_POINTS;
    const WtVertex pixel = wt_pixel_of(
        viewport, (WtVertex){from[0] + along * (to[0] - from[0]),
                             fmax(0, from[2] + along * (to[2] - from[2]) - 4 * sag * along * (1 - along))});
    cairo_line_to(cairo, pixel.x, pixel.z);
  }
}

static void trace_spring(cairo_t *cairo, const WtViewport *viewport, const WtSpring *spring,
                         const WtPose *pose, const WtReflection *reflection)
{
  double anchor[3], end[3];
  wt_pose_to_tank(pose, spring->attach, end);
  wt_reflect(reflection, end, end);
  wt_reflect(reflection, spring->anchor, anchor);
  const WtVertex from = wt_pixel_of(viewport, (WtVertex){anchor[0], anchor[2]}),
                 to = wt_pixel_of(viewport, (WtVertex){end[0], end[2]});
  cairo_rectangle(cairo, from.x - 3, from.z - 3, 6, 6);
  cairo_move_to(cairo, from.x, from.z);
  if (spring->slack)
    trace_rope(cairo, viewport, anchor, end, spring->length);
  else
    trace_coil(cairo, from, to);
  cairo_line_to(cairo, to.x, to.z);
  cairo_new_sub_path(cairo);
  cairo_arc(cairo, to.x, to.z, 2, 0, 2 * G_PI);
}

static void trace_line(cairo_t *cairo, const WtPicture *picture, const WtMooringLine *line,
                       const WtReflection *reflection)
{
  double points[WT_DRAWN_LINE_POINTS][3];
  if (!wt_picture_line_points(picture, line, points))
    return;
  for (int i = 0; i < WT_DRAWN_LINE_POINTS; i++)
    wt_reflect(reflection, points[i], points[i]);
  WtVertex pixel = wt_pixel_of(&picture->viewport, (WtVertex){points[0][0], points[0][2]});
  cairo_rectangle(cairo, pixel.x - 3, pixel.z - 3, 6, 6);
  cairo_move_to(cairo, pixel.x, pixel.z);
  for (int i = 1; i < WT_DRAWN_LINE_POINTS; i++) {
    pixel = wt_pixel_of(&picture->viewport, (WtVertex){points[i][0], points[i][2]});
    cairo_line_to(cairo, pixel.x, pixel.z);
  }
  cairo_new_sub_path(cairo);
  cairo_arc(cairo, pixel.x, pixel.z, 2, 0, 2 * G_PI);
}

void wt_springs_draw(const WtPen *pen, const WtPicture *picture)
{
  const WtRect area = picture->viewport.area;
  cairo_save(pen->cairo);
  cairo_rectangle(pen->cairo, area.x - HALF_WIDTH, area.y - HALF_WIDTH, area.width + 2 * HALF_WIDTH,
                  area.height + 2 * HALF_WIDTH);
  cairo_clip(pen->cairo);
  for (int b = 0; b < picture->setup->body_count; b++) {
    const WtBodySetup *body = &picture->setup->bodies[b];
    const WtImages images = wt_body_images(picture->setup, body);
    for (int n = 0; n < images.count; n++) {
      const WtReflection reflection = wt_reflection(picture->setup, images.sides[n]);
      for (int i = 0; i < body->line_count; i++)
        trace_line(pen->cairo, picture, &body->lines[i], &reflection);
      for (int i = 0; i < body->spring_count; i++) {
        const WtSpring spring = wt_picture_spring(picture, b, i);
        trace_spring(pen->cairo, &picture->viewport, &spring,
                     picture->frame ? &picture->frame->poses[b] : &body->pose, &reflection);
      }
    }
  }
  cairo_set_line_join(pen->cairo, CAIRO_LINE_JOIN_ROUND);
  wt_pen_stroke_with_rim(pen, pen->theme.text, 1.5);
  cairo_restore(pen->cairo);
}
