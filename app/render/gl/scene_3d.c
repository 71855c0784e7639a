/* All that is opaque is drawn first. The water's faces then add up how much water each ray crosses on its way
 * there, which needs no sorting and holds for drops and overturning waves. Last, the nearest face tints what
 * lies behind it by that thickness, and is lit. */
#include "base/vector.h"
#include "render/gl/lines.h"
#include "render/gl/programs_3d.h"
#include <gio/gio.h>

WtSpace *wt_space_new(WtScene *flat, GError **error)
{
  static const char *const sources[WT_PROGRAM_COUNT][2] = {
      {"3d/surface.vert", "3d/wall.frag"},      {"3d/surface.vert", "3d/solid.frag"},
      {"3d/line.vert", "outline.frag"},         {"3d/surface.vert", "3d/slice.frag"},
      {"3d/surface.vert", "3d/thickness.frag"}, {"3d/surface.vert", "3d/water.frag"}};
  if (!epoxy_is_desktop_gl() && epoxy_gl_version() < 32 &&
      !epoxy_has_gl_extension("GL_EXT_color_buffer_half_float") &&
      !epoxy_has_gl_extension("GL_EXT_color_buffer_float")) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                        "This OpenGL ES cannot draw into floating-point textures, which the 3D view needs. "
                        "Set LIBGL_ALWAYS_SOFTWARE=1");
    return NULL;
  }
  WtSpace *space = g_new0(WtSpace, 1);
  space->flat = flat;
  space->slice = wt_slice_new();
  for (int p = 0; space && p < WT_PROGRAM_COUNT; p++) {
    space->programs[p] = wt_shader_program_after("3d/common.glsl", sources[p][0], sources[p][1], error);
    if (!space->programs[p])
      g_clear_pointer(&space, wt_space_free);
  }
  return space;
}

static void clear_targets(WtTargets *targets)
{
  const WtTarget all[] = {targets->image, targets->behind, targets->thickness};
  for (size_t i = 0; i < G_N_ELEMENTS(all); i++) {
    glDeleteFramebuffers(1, &all[i].framebuffer);
    glDeleteTextures(1, &all[i].texture);
  }
  glDeleteTextures(1, &targets->depth);
}

void wt_space_free(WtSpace *space)
{
  for (int p = 0; p < WT_PROGRAM_COUNT; p++)
    glDeleteProgram(space->programs[p]);
  WtBuffer *buffers[] = {&space->surface, &space->sides, &space->vortices,
                         &space->blocks,  &space->panel, &space->fittings};
  for (size_t i = 0; i < G_N_ELEMENTS(buffers); i++)
    wt_buffer_clear(buffers[i]);
  clear_targets(&space->targets[0]);
  clear_targets(&space->targets[1]);
  wt_space_forget_bodies(space);
  wt_slice_free(space->slice);
  g_clear_pointer(&space->frame, wt_frame_unref);
  g_free(space);
}

static GLuint new_texture(const WtTargets *targets, GLint format, GLenum channels, GLenum type)
{
  const GLuint texture = wt_shader_new_texture();
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  glTexImage2D(GL_TEXTURE_2D, 0, format, targets->width, targets->height, 0, channels, type, NULL);
  return texture;
}

/* It is left bound. */
static WtTarget new_target(GLuint texture)
{
  WtTarget target = {.texture = texture};
  glGenFramebuffers(1, &target.framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
  return target;
}

static void size_targets(WtTargets *targets, int width, int height)
{
  if (targets->width == width && targets->height == height)
    return;
  clear_targets(targets);
  targets->width = width;
  targets->height = height;
  targets->behind = new_target(new_texture(targets, GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE));
  targets->thickness =
      new_target(new_texture(targets, epoxy_is_desktop_gl() ? GL_R32F : GL_R16F, GL_RED, GL_FLOAT));
  targets->image = new_target(new_texture(targets, GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE));
  targets->depth = new_texture(targets, GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, targets->depth, 0);
}

static void load_contour(const WtFrame *frame, WtFramePart part, WtBuffer *surface, WtBuffer *sides)
{
  g_auto(WtTriangles) free_surface = wt_triangles(), on_walls = wt_triangles();
  if (frame && frame->parts[part])
    wt_contour_triangles(frame->parts[part], frame->setup, &free_surface, sides ? &on_walls : NULL);
  wt_buffer_load_triangles(surface, &free_surface);
  if (sides)
    wt_buffer_load_triangles(sides, &on_walls);
}

static void follow_frame(WtSpace *space)
{
  const WtPicture *picture = space->picture;
  const bool keeps_water = !picture->frame && space->frame &&
                           wt_vector_distance(space->frame->setup->tank.size, picture->setup->tank.size) == 0;
  if (picture->frame != space->frame && !keeps_water) {
    g_clear_pointer(&space->frame, wt_frame_unref);
    space->frame = picture->frame ? wt_frame_ref(picture->frame) : NULL;
    load_contour(space->frame, WT_PART_WATER, &space->surface, &space->sides);
    load_contour(space->frame, WT_PART_VORTICES, &space->vortices, NULL);
    space->has_blocks = false;
  }
  if (picture->frame && picture->show_blocks &&
      (!space->has_blocks || space->block_colors != picture->block_colors)) {
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(WtLine));
    wt_lines_add_blocks(lines, picture);
    wt_buffer_load_lines(&space->blocks, lines);
    space->has_blocks = true;
    space->block_colors = picture->block_colors;
  }
}

void wt_shader_set_vector(GLuint program, const char *name, const double vector[3])
{
  glUniform3f(glGetUniformLocation(program, name), (float)vector[0], (float)vector[1], (float)vector[2]);
}

GLuint wt_space_use(const WtSpace *space, WtSpaceProgram which)
{
  const GLuint program = space->programs[which];
  const WtEye *eye = &space->eye;
  const WtRect canvas = space->picture->space.canvas;
  const double near = 0.1 * eye->distance, far = 3 * eye->distance;
  glUseProgram(program);
  wt_shader_set_vector(program, "eye", eye->position);
  wt_shader_set_vector(program, "eye_right", eye->axes[0]);
  wt_shader_set_vector(program, "eye_up", eye->axes[1]);
  wt_shader_set_vector(program, "eye_ahead", eye->axes[2]);
  wt_shader_set_float(program, "stretch", eye->stretch);
  wt_shader_set_pair(program, "lens", 2 * eye->focal / canvas.width, 2 * eye->focal / canvas.height);
  wt_shader_set_pair(program, "lens_middle", 2 * eye->middle[0] / canvas.width - 1,
                     1 - 2 * eye->middle[1] / canvas.height);
  wt_shader_set_pair(program, "depth_map", (far + near) / (far - near), -2 * far * near / (far - near));
  wt_shader_set_pair(program, "canvas", canvas.width, canvas.height);
  wt_shader_set_float(program, "pixel_ratio", space->pixel_ratio);
  glUniformMatrix3fv(glGetUniformLocation(program, "turn"), 1, GL_FALSE,
                     (float[9]){1, 0, 0, 0, 1, 0, 0, 0, 1});
  wt_shader_set_vector(program, "place", (double[3]){0});
  return program;
}

static void bind_texture(GLuint program, const char *name, int unit, GLuint texture)
{
  glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_2D, texture);
  glUniform1i(glGetUniformLocation(program, name), unit);
}

static void measure_water(const WtSpace *space, const WtTargets *targets)
{
  glBindFramebuffer(GL_FRAMEBUFFER, targets->thickness.framebuffer);
  glClearColor(0, 0, 0, 0);
  glClear(GL_COLOR_BUFFER_BIT);
  glDisable(GL_DEPTH_TEST);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);
  bind_texture(wt_space_use(space, WT_PROGRAM_THICKNESS), "depth", 0, targets->depth);
  wt_buffer_draw(&space->surface);
  /* The far sides lie on walls, and add nothing. */
  glEnable(GL_CULL_FACE);
  wt_buffer_draw(&space->sides);
  glDisable(GL_BLEND);
}

static void draw_water(const WtSpace *space, const WtTargets *targets)
{
  const WtCase *setup = space->picture->setup;
  const WtTheme *theme = &space->picture->theme;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, targets->image.framebuffer);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, targets->behind.framebuffer);
  glBlitFramebuffer(0, 0, targets->width, targets->height, 0, 0, targets->width, targets->height,
                    GL_COLOR_BUFFER_BIT, GL_NEAREST);
  measure_water(space, targets);

  glBindFramebuffer(GL_FRAMEBUFFER, targets->image.framebuffer);
  glEnable(GL_DEPTH_TEST);
  const GLuint program = wt_space_use(space, WT_PROGRAM_WATER);
  bind_texture(program, "thickness", 1, targets->thickness.texture);
  bind_texture(program, "behind", 0, targets->behind.texture);
  wt_shader_set_color(program, "water_deep", theme->water_deep);
  wt_shader_set_color(program, "water_shallow", theme->water_shallow);
  wt_shader_set_color(program, "water_rim", theme->water_rim);
  wt_shader_set_float(program, "level",
                      space->eye.stretch *
                          (setup->tank.depth > 0 ? setup->tank.depth : 0.3 * setup->tank.size[2]));
  wt_shader_set_float(program, "is_side", 0);
  wt_buffer_draw(&space->surface);
  /* A body's face that lies on a wall is in front of the water there. */
  glEnable(GL_POLYGON_OFFSET_FILL);
  glPolygonOffset(1, 64);
  wt_shader_set_float(program, "is_side", 1);
  wt_buffer_draw(&space->sides);
  glDisable(GL_POLYGON_OFFSET_FILL);
  glDisable(GL_CULL_FACE);
}

static void make_opaque(void)
{
  glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE);
  glClearColor(0, 0, 0, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
}

void wt_space_draw(WtSpace *space, const WtPicture *picture, const WtOverlayMemory *memory, int pixel_ratio,
                   double samples)
{
  GLint outer, viewport[4], most_side;
  glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &outer);
  glGetIntegerv(GL_VIEWPORT, viewport);
  glGetIntegerv(GL_MAX_TEXTURE_SIZE, &most_side);
  if (samples * MAX(viewport[2], viewport[3]) > MIN(most_side, 8192))
    samples = 1;
  space->picture = picture;
  space->eye = wt_picture_eye(picture);
  space->pixel_ratio = pixel_ratio * samples;
  follow_frame(space);
  WtTargets *targets = &space->targets[space->pixel_ratio >= 2];
  glActiveTexture(GL_TEXTURE0);
  size_targets(targets, (int)ceil(samples * viewport[2]), (int)ceil(samples * viewport[3]));
  const bool has_slice = picture->frame && picture->space.show_slice;
  double covered[4];
  if (has_slice)
    wt_slice_bind(space->slice, space->flat, picture, memory, pixel_ratio, covered);

  glBindFramebuffer(GL_FRAMEBUFFER, targets->image.framebuffer);
  glViewport(0, 0, targets->width, targets->height);
  glClearColor(picture->theme.paper.red, picture->theme.paper.green, picture->theme.paper.blue, 1);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glDisable(GL_BLEND);
  glEnable(GL_DEPTH_TEST);
  if (has_slice)
    wt_space_draw_slice(space, covered);
  wt_space_draw_solids(space);
  if (picture->space.show_water)
    draw_water(space, targets);
  glDisable(GL_DEPTH_TEST);

  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, outer);
  glBlitFramebuffer(0, 0, targets->width, targets->height, 0, 0, viewport[2], viewport[3],
                    GL_COLOR_BUFFER_BIT, samples == 1 ? GL_NEAREST : GL_LINEAR);
  glBindFramebuffer(GL_FRAMEBUFFER, outer);
  glViewport(0, 0, viewport[2], viewport[3]);
  make_opaque();
}
