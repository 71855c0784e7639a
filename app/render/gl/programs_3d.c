#include "render/gl/programs_3d.h"
#include <gio/gio.h>

bool wt_programs_3d_compile(WtPrograms3d *programs, GError **error)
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
    return false;
  }
  for (int p = 0; p < WT_PROGRAM_COUNT; p++) {
    programs->ids[p] = wt_shader_program_after("3d/common.glsl", sources[p][0], sources[p][1], error);
    if (!programs->ids[p])
      return false;
  }
  return true;
}

void wt_programs_3d_clear(WtPrograms3d *programs)
{
  for (int p = 0; p < WT_PROGRAM_COUNT; p++)
    glDeleteProgram(programs->ids[p]);
  *programs = (WtPrograms3d){0};
}

GLuint wt_pass_3d_use(const WtPass3d *pass, WtProgram3d which)
{
  const GLuint program = pass->programs->ids[which];
  const WtEye *eye = &pass->eye;
  const WtRect canvas = pass->picture->view_3d.canvas;
  const double near = 0.1 * eye->distance, far = 3 * eye->distance;
  glUseProgram(program);
  wt_shader_set_vector(program, "eye", eye->position);
  wt_shader_set_vector(program, "eye_right", eye->axes[0]);
  wt_shader_set_vector(program, "eye_up", eye->axes[1]);
  wt_shader_set_vector(program, "eye_ahead", eye->axes[2]);
  wt_shader_set_float(program, "exaggeration", eye->exaggeration);
  wt_shader_set_pair(program, "lens", 2 * eye->focal / canvas.width, 2 * eye->focal / canvas.height);
  wt_shader_set_pair(program, "lens_middle", 2 * eye->middle[0] / canvas.width - 1,
                     1 - 2 * eye->middle[1] / canvas.height);
  wt_shader_set_pair(program, "depth_map", (far + near) / (far - near), -2 * far * near / (far - near));
  wt_shader_set_pair(program, "canvas", canvas.width, canvas.height);
  wt_shader_set_float(program, "pixel_ratio", pass->pixel_ratio);
  glUniformMatrix3fv(glGetUniformLocation(program, "rotation"), 1, GL_FALSE,
                     (float[9]){1, 0, 0, 0, 1, 0, 0, 0, 1});
  wt_shader_set_vector(program, "translation", (double[3]){0});
  return program;
}
