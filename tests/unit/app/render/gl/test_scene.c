/* Draws with the real shaders, off screen, and reads the pixels. */
#include "render/gl/scene.h"
#include "support/cases.h"
#include <epoxy/egl.h>
#include <math.h>

/* Sizes that put no block's edge on a pixel's. */
enum { WIDTH = 398, HEIGHT = 199, CELLS = 16 };

static const char tank[] = "tank: {size: [2, 1], depth: 0.5}\n"
                           "mesh: {cell_size: 0.03125, levels: 2}\n"
                           "bodies: [{name: bar, shape: box, size: [0.4, 0.1], position: [1, 0.5]}]\n";

typedef struct {
  uint8_t at[HEIGHT][WIDTH][4]; /* from the bottom */
} Pixels;

static bool start_opengl(void)
{
  if (!epoxy_has_egl() || !epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless"))
    return false;
  EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_ES_API))
    return false;
  const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
  EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version);
  if (!context || !eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context))
    return false;
  GLuint target, framebuffer;
  glGenRenderbuffers(1, &target);
  glBindRenderbuffer(GL_RENDERBUFFER, target);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, WIDTH, HEIGHT);
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, target);
  glViewport(0, 0, WIDTH, HEIGHT);
  return true;
}

static double surface_at(double x)
{
  return 0.4 + 0.11 * x;
}

/* A coarse block on the left and four fine ones on the right, under a sloping surface. The pressure is x + z.
 */
static WtFrame *sloping_frame(WtFrameField field)
{
  WtFrame *frame = wt_frame_new((WtFrameView){.field = field}, CELLS, 5, 1);
  frame->poses[0] = (WtPose){{1, 0, 5}, {1, 0, 0, 0}};
  frame->blocks[4] = (WtFrameBlock){.size = {1, 1}};
  for (int b = 0; b < 4; b++)
    frame->blocks[b] =
        (WtFrameBlock){.level = 1, .origin = {1 + 0.5 * (b & 1), 0.5 * (b >> 1)}, .size = {0.5, 0.5}};
  size_t cell = 0;
  for (const WtFrameBlock *block = frame->blocks; block < frame->blocks + 5; block++)
    for (int k = -WT_FRAME_HALO; k < CELLS + WT_FRAME_HALO; k++)
      for (int i = -WT_FRAME_HALO; i < CELLS + WT_FRAME_HALO; i++, cell++) {
        const double x = block->origin[0] + (i + 0.5) * block->size[0] / CELLS;
        const double z = block->origin[1] + (k + 0.5) * block->size[1] / CELLS;
        frame->phi[cell] = (float)(z - surface_at(x));
        if (frame->values)
          frame->values[cell] = (float)(x + z);
      }
  return frame;
}

static Pixels *draw(WtFrame *frame)
{
  g_autoptr(WtCase) setup = read_case(tank, NULL);
  WtPicture picture = {
      .setup = setup,
      .frame = frame,
      .viewport = {.area = {0, 0, WIDTH, HEIGHT}, .tank_size = {2, 1}, .exaggeration = 1},
      .scale = {frame->view.field, .in_air = true, .high = 3},
      .theme = wt_theme(false),
  };
  wt_viewport_fit(&picture.viewport);
  g_autoptr(GError) error = NULL;
  WtScene *scene = wt_scene_new(&error);
  g_assert_no_error(error);
  wt_scene_draw(scene, &picture, 1);
  Pixels *pixels = g_new(Pixels, 1);
  glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels->at);
  wt_scene_free(scene);
  g_assert_cmpuint(glGetError(), ==, GL_NO_ERROR);
  return pixels;
}

static double metres(int pixel)
{
  return (pixel + 0.5) / HEIGHT;
}

static void test_field_has_its_colour_at_every_pixel(void)
{
  g_autoptr(WtFrame) frame = sloping_frame(WT_FIELD_PRESSURE);
  g_autofree Pixels *pixels = draw(frame);
  const WtTheme theme = wt_theme(false);
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++) {
      if (fabs(metres(y) - surface_at(metres(x))) * HEIGHT < 2)
        continue;
      const WtColor expected = wt_field_color(WT_FIELD_PRESSURE, &theme, (metres(x) + metres(y)) / 3);
      g_assert_cmpfloat_with_epsilon(pixels->at[y][x][0], 255 * expected.red, 2.5);
      g_assert_cmpfloat_with_epsilon(pixels->at[y][x][1], 255 * expected.green, 2.5);
    }
}

/* Air has far more red than water. Without antialiasing, the edge would jump by whole pixels. */
static void test_surface_is_placed_within_a_pixel(void)
{
  g_autoptr(WtFrame) frame = sloping_frame(WT_FIELD_NONE);
  g_autofree Pixels *pixels = draw(frame);
  double least_error = INFINITY, most_error = -INFINITY;
  for (int x = 0; x < WIDTH; x++) {
    const double surface = surface_at(metres(x)) * HEIGHT;
    const int below = (int)surface - 2, above = (int)surface + 3;
    const double water = pixels->at[below][x][0], air = pixels->at[above][x][0];
    g_assert_cmpfloat(air - water, >, 100);
    double edge = below;
    for (int y = below; y < above; y++)
      edge += (air - pixels->at[y][x][0]) / (air - water);
    least_error = fmin(least_error, edge - surface);
    most_error = fmax(most_error, edge - surface);
  }
  g_assert_cmpfloat(most_error - least_error, <, 0.5);
  g_assert_cmpfloat(fabs(most_error), <, 1.5);
}

static bool is_body(const Pixels *pixels, double x, double z)
{
  const uint8_t *pixel = pixels->at[(int)(z * HEIGHT)][(int)(x * HEIGHT)];
  return pixel[0] > pixel[2] + 60;
}

static void test_positive_pitch_lowers_the_right_end(void)
{
  g_autoptr(WtFrame) frame = sloping_frame(WT_FIELD_NONE);
  frame->poses[0].position[2] = 0.5;
  wt_pose_set_angles(&frame->poses[0], (double[]){0, G_PI / 4, 0});
  g_autofree Pixels *pixels = draw(frame);
  g_assert_true(is_body(pixels, 1.13, 0.4));
  g_assert_true(is_body(pixels, 0.87, 0.6));
  g_assert_false(is_body(pixels, 1.13, 0.6));
  g_assert_false(is_body(pixels, 1.17, 0.33));
}

static void skip(void)
{
  g_test_skip("this machine has no off-screen OpenGL");
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  const bool can_draw = start_opengl();
  g_test_add_func("/scene/no-seams", can_draw ? test_field_has_its_colour_at_every_pixel : skip);
  g_test_add_func("/scene/antialiased-surface", can_draw ? test_surface_is_placed_within_a_pixel : skip);
  g_test_add_func("/scene/body-pose", can_draw ? test_positive_pitch_lowers_the_right_end : skip);
  return g_test_run();
}
