/* programs_3d.h: the OpenGL programs of the 3D view. All need a current context. */
#pragma once
#include "render/gl/shader.h"

typedef enum {
  WT_PROGRAM_WALL,
  WT_PROGRAM_SOLID,
  WT_PROGRAM_LINE,
  WT_PROGRAM_SLICE,
  WT_PROGRAM_THICKNESS,
  WT_PROGRAM_WATER,
  WT_PROGRAM_COUNT
} WtProgram3d;

typedef struct {
  GLuint ids[WT_PROGRAM_COUNT];
} WtPrograms3d;

/** `programs` starts as zeros, and must be cleared even after a failure. */
bool wt_programs_3d_compile(WtPrograms3d *programs, GError **error);
void wt_programs_3d_clear(WtPrograms3d *programs);

/** What all parts of one drawing share. It borrows, and lasts no longer than that drawing. */
typedef struct {
  const WtPrograms3d *programs;
  const WtPicture *picture;
  WtEye eye;
  double pixel_ratio; /* pixels of the target in a logical one */
} WtPass3d;

/** Use a program, and set the uniforms of 3d/common.glsl. */
GLuint wt_pass_3d_use(const WtPass3d *pass, WtProgram3d which);
