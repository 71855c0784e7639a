/* shader.h: OpenGL programs from the resources in shaders/. All need a current context. */
#pragma once
#include "render/view/picture.h"
#include <epoxy/gl.h>

/** Compile and link two files of shaders/, each after common.glsl. Returns 0 on failure. */
GLuint wt_shader_program(const char *vertex_name, const char *fragment_name, GError **error);

/** The same after another file. */
GLuint wt_shader_program_after(const char *common_name, const char *vertex_name, const char *fragment_name,
                               GError **error);

/** Use a program, and set the uniforms of common.glsl for a target that shows the visible part of the tank
 *  with `pixel_ratio` device pixels to one of the viewport. */
void wt_shader_use(GLuint program, const WtViewport *viewport, int pixel_ratio);

/** The program must be in use. */
void wt_shader_set_float(GLuint program, const char *name, double value);
void wt_shader_set_pair(GLuint program, const char *name, double x, double y);
void wt_shader_set_vector(GLuint program, const char *name, const double vector[3]);
void wt_shader_set_color(GLuint program, const char *name, WtColor color);

/** A new texture, bound, that interpolates linearly and stops at its edges. */
GLuint wt_shader_new_texture(void);

/** Whether the context draws with no graphics card. */
bool wt_gl_is_software(void);
