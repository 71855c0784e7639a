#include "render/gl/shader.h"
#include <gio/gio.h>

static GBytes *read_source(const char *name, GError **error)
{
  g_autofree char *path = g_strconcat(WT_RESOURCES "/shaders/", name, NULL);
  return g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, error);
}

static bool attach_shader(GLuint program, GLenum stage, const char *common_name, const char *name,
                          GError **error)
{
  g_autoptr(GBytes) common = read_source(common_name, error);
  g_autoptr(GBytes) own = common ? read_source(name, error) : NULL;
  if (!own)
    return false;
  const char *sources[] = {
      epoxy_is_desktop_gl() ? "#version 330 core\n"
                            : "#version 300 es\nprecision highp float;\nprecision highp sampler2D;\n",
      g_bytes_get_data(common, NULL),
      g_bytes_get_data(own, NULL),
  };
  const GLuint shader = glCreateShader(stage);
  glShaderSource(shader, G_N_ELEMENTS(sources), sources, NULL);
  glCompileShader(shader);
  GLint compiled;
  glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
  if (compiled) {
    glAttachShader(program, shader);
  } else {
    char log[1024];
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED, "OpenGL could not compile %s: %s", name, log);
  }
  glDeleteShader(shader);
  return compiled;
}

GLuint wt_shader_program(const char *vertex_name, const char *fragment_name, GError **error)
{
  return wt_shader_program_after("common.glsl", vertex_name, fragment_name, error);
}

GLuint wt_shader_program_after(const char *common_name, const char *vertex_name, const char *fragment_name,
                               GError **error)
{
  const GLuint program = glCreateProgram();
  if (attach_shader(program, GL_VERTEX_SHADER, common_name, vertex_name, error) &&
      attach_shader(program, GL_FRAGMENT_SHADER, common_name, fragment_name, error)) {
    GLint linked;
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked)
      return program;
    char log[1024];
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED, "OpenGL could not link %s: %s", fragment_name,
                log);
  }
  glDeleteProgram(program);
  return 0;
}

void wt_shader_use(GLuint program, const WtViewport *viewport, int pixel_ratio)
{
  const WtRect seen = wt_viewport_visible(viewport);
  glUseProgram(program);
  wt_shader_set_pair(program, "view_origin", wt_viewport_to_tank(viewport, 0, seen.x),
                     wt_viewport_to_tank(viewport, 1, seen.y + seen.height));
  wt_shader_set_pair(program, "view_scale", pixel_ratio * wt_viewport_scale(viewport, 0),
                     pixel_ratio * wt_viewport_scale(viewport, 1));
  wt_shader_set_pair(program, "view_pixels", pixel_ratio * seen.width, pixel_ratio * seen.height);
  wt_shader_set_float(program, "pixel_ratio", pixel_ratio);
}

void wt_shader_set_float(GLuint program, const char *name, double value)
{
  glUniform1f(glGetUniformLocation(program, name), (float)value);
}

void wt_shader_set_pair(GLuint program, const char *name, double x, double y)
{
  glUniform2f(glGetUniformLocation(program, name), (float)x, (float)y);
}

void wt_shader_set_vector(GLuint program, const char *name, const double vector[3])
{
  glUniform3f(glGetUniformLocation(program, name), (float)vector[0], (float)vector[1], (float)vector[2]);
}

void wt_shader_set_color(GLuint program, const char *name, WtColor color)
{
  glUniform3f(glGetUniformLocation(program, name), color.red, color.green, color.blue);
}

GLuint wt_shader_new_texture(void)
{
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  return texture;
}

bool wt_gl_is_software(void)
{
  const char *renderer = (const char *)glGetString(GL_RENDERER);
  return renderer && (strstr(renderer, "llvmpipe") || strstr(renderer, "softpipe"));
}
