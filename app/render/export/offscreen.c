#include "render/export/offscreen.h"
#include "render/gl/scene_3d.h"
#include "render/overlays/annotations.h"
#include "render/overlays/joints.h"
#include "render/overlays/springs.h"
#include <epoxy/gl.h>
#include <gio/gio.h>
#include <math.h>

/* From this width on, each further one draws lines and text one time larger. */
enum { PLAIN_WIDTH = 960, CAPTION_HEIGHT = 26 };

struct WtOffscreen {
  WtScene *scene;
  WtScene3d *scene_3d; /* NULL for a flat view */
  GLuint framebuffer, pixels;
  PangoContext *fonts;
  WtCase *setup; /* last drawn */
  int width, height;
  bool bare;
};

WtOffscreen *wt_offscreen_new(const WtPicture *picture, int width, int height, bool bare, GError **error)
{
  WtScene *scene = wt_scene_new(error);
  if (!scene)
    return NULL;
  WtOffscreen *offscreen = g_new0(WtOffscreen, 1);
  *offscreen =
      (WtOffscreen){scene, .fonts = wt_pen_fonts_new(), .width = width, .height = height, .bare = bare};
  glGenRenderbuffers(1, &offscreen->pixels);
  glBindRenderbuffer(GL_RENDERBUFFER, offscreen->pixels);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, width, height);
  glGenFramebuffers(1, &offscreen->framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, offscreen->framebuffer);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, offscreen->pixels);
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                "OpenGL cannot draw %d x %d pixels; choose a smaller size", width, height);
    g_clear_pointer(&offscreen, wt_offscreen_free);
  } else if (picture->view_3d.shown) {
    offscreen->scene_3d = wt_scene_3d_new(scene, error);
    if (!offscreen->scene_3d)
      g_clear_pointer(&offscreen, wt_offscreen_free);
  }
  return offscreen;
}

void wt_offscreen_free(WtOffscreen *offscreen)
{
  glDeleteFramebuffers(1, &offscreen->framebuffer);
  glDeleteRenderbuffers(1, &offscreen->pixels);
  g_clear_pointer(&offscreen->scene_3d, wt_scene_3d_free);
  wt_scene_free(offscreen->scene);
  wt_case_free(offscreen->setup);
  g_object_unref(offscreen->fonts);
  g_free(offscreen);
}

static int pixel_ratio_at(int width)
{
  return MAX(1, width / PLAIN_WIDTH);
}

int wt_offscreen_height_for(const WtPicture *picture, int width)
{
  if (picture->view_3d.shown)
    return width * 9 / 32 * 2;
  const WtViewport *viewport = &picture->viewport;
  const int ratio = pixel_ratio_at(width);
  const WtRect area = wt_annotations_tank_area((double)width / ratio, PLAIN_WIDTH),
               seen = wt_viewport_visible(viewport);
  const double tank_height = area.width * fmin(0.75, seen.height / seen.width);
  const int height = ratio * (int)ceil(tank_height + PLAIN_WIDTH - area.height + CAPTION_HEIGHT + 2);
  return MIN(WT_OFFSCREEN_MOST_SIDE, height + height % 2);
}

/* The same part of the tank in the image's own area. */
static WtViewport aim(const WtOffscreen *offscreen, const WtViewport *given, int ratio)
{
  WtViewport viewport = *given;
  const int width = offscreen->width / ratio, height = offscreen->height / ratio;
  viewport.area = offscreen->bare ? (WtRect){0, 0, width, height}
                                  : wt_annotations_tank_area(width, height - CAPTION_HEIGHT);
  viewport.area.y += offscreen->bare ? 0 : CAPTION_HEIGHT;
  viewport.zoom = 1;
  const WtRect seen = wt_viewport_visible(given), whole = wt_viewport_visible(&viewport);
  if (given->zoom > 1)
    viewport.zoom = fmax(1, viewport.area.width / seen.width * wt_viewport_scale(given, 0) /
                                wt_viewport_scale(&viewport, 0));
  if (offscreen->bare)
    viewport.zoom = fmax(viewport.zoom, 1.01 * fmax(width / whole.width, height / whole.height));
  wt_viewport_pan(&viewport, 0, 0);
  return viewport;
}

static void copy_tank(WtOffscreen *offscreen, const WtPicture *picture, const WtOverlayMemory *memory,
                      int ratio, cairo_surface_t *image)
{
  const WtRect seen = wt_picture_seen(picture);
  const int left = ratio * (int)seen.x, top = ratio * (int)seen.y;
  const int width = MIN(ratio * (int)seen.width, offscreen->width - left),
            height = MIN(ratio * (int)seen.height, offscreen->height - top);
  if (width <= 0 || height <= 0)
    return;
  glBindFramebuffer(GL_FRAMEBUFFER, offscreen->framebuffer);
  glViewport(0, 0, width, height);
  if (picture->view_3d.shown)
    wt_scene_3d_draw(offscreen->scene_3d, picture, memory, ratio, 2);
  else
    wt_scene_draw(offscreen->scene, picture, ratio);
  g_autofree uint8_t *bytes = g_malloc_n((size_t)width * height, 4);
  glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, bytes);

  cairo_surface_flush(image);
  uint32_t *pixels = (uint32_t *)cairo_image_surface_get_data(image);
  const uint8_t *from = bytes;
  for (int row = top + height - 1; row >= top; row--)
    for (int i = left; i < left + width; i++, from += 4)
      pixels[(size_t)row * offscreen->width + i] = 0xff000000 | from[0] << 16 | from[1] << 8 | from[2];
  cairo_surface_mark_dirty(image);
}

static void draw_caption(const WtPen *pen, const WtPicture *picture)
{
  const WtRect area = picture->viewport.area, seen = wt_viewport_visible(&picture->viewport);
  const double y = (picture->view_3d.shown ? area.y : seen.y) - CAPTION_HEIGHT - 9;
  g_autofree char *time = g_strdup_printf("t = %.3f s", picture->frame->time);
  wt_pen_color(pen, wt_color_fade(pen->theme.paper, 0.85f));
  if (picture->view_3d.shown && picture->view_3d.orbit.zoom > 1)
    wt_pen_fill(pen, (WtRect){0, 0, picture->view_3d.canvas.width, 2 * y});
  wt_pen_color(pen, pen->theme.text);
  wt_pen_text(pen, time, area.x + area.width, y, 1);
  if (picture->setup->title &&
      wt_pen_text_width(pen, picture->setup->title) + wt_pen_text_width(pen, time) < area.width)
    wt_pen_text(pen, picture->setup->title, area.x, y, 0);
}

cairo_surface_t *wt_offscreen_draw(WtOffscreen *offscreen, const WtPicture *picture,
                                   const WtOverlayMemory *memory)
{
  g_assert(picture->frame);
  if (picture->setup != offscreen->setup) {
    wt_scene_forget_case(offscreen->scene);
    wt_case_free(offscreen->setup);
    offscreen->setup = wt_case_ref((WtCase *)picture->setup);
  }
  const int ratio = pixel_ratio_at(offscreen->width);
  WtPicture own = *picture;
  own.viewport = aim(offscreen, &picture->viewport, ratio);
  own.view_3d.canvas =
      (WtRect){0, 0, floor((double)offscreen->width / ratio), floor((double)offscreen->height / ratio)};
  own.view_3d.shown &= offscreen->scene_3d != NULL;

  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, offscreen->width, offscreen->height);
  cairo_t *cairo = cairo_create(image);
  g_auto(WtPen) pen = wt_pen(cairo, offscreen->fonts, own.theme);
  wt_pen_color(&pen, own.theme.paper);
  cairo_paint(cairo);
  copy_tank(offscreen, &own, memory, ratio, image);
  cairo_scale(cairo, ratio, ratio);
  if (!offscreen->bare) {
    wt_annotations_draw(&pen, &own);
    if (!own.view_3d.shown && wt_picture_axis(&own, 2) == 1)
      wt_springs_draw(&pen, &own);
    wt_draw_joints(&pen, &own, memory ? memory->timeline : NULL);
    draw_caption(&pen, &own);
  }
  wt_overlays_draw(&pen, &own, memory);
  cairo_destroy(cairo);
  cairo_surface_flush(image);
  return image;
}
