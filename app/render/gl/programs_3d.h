/* programs_3d.h: what the files that draw a 3D tank share. */
#pragma once
#include "render/gl/buffers.h"
#include "render/gl/scene_3d.h"
#include "render/gl/shader.h"
#include "render/gl/slice.h"

typedef enum {
  WT_PROGRAM_WALL,
  WT_PROGRAM_SOLID,
  WT_PROGRAM_LINE,
  WT_PROGRAM_SLICE,
  WT_PROGRAM_THICKNESS,
  WT_PROGRAM_WATER,
  WT_PROGRAM_COUNT
} WtSpaceProgram;

/** A framebuffer and the texture that takes its colour. */
typedef struct {
  GLuint framebuffer, texture;
} WtTarget;

/** Made anew when their size changes. */
typedef struct {
  int width, height;
  WtTarget image, behind, thickness;
  GLuint depth;
} WtTargets;

struct WtSpace {
  WtScene *flat;
  WtSlice *slice;
  GLuint programs[WT_PROGRAM_COUNT];
  WtTargets targets[2]; /* for quick drawings and for fine ones */

  WtFrame *frame; /* a reference to the one in these buffers */
  WtBuffer surface, sides, vortices, blocks;
  bool has_blocks;
  WtBlockColors block_colors;
  WtBuffer panel, fittings; /* loaded for each use */
  GArray *bodies;           /* the shapes last drawn */

  /* Of the drawing under way. */
  const WtPicture *picture;
  WtEye eye;
  double pixel_ratio;
};

/** Use a program, and set the uniforms of space.glsl. */
GLuint wt_space_use(const WtSpace *space, WtSpaceProgram which);
void wt_shader_set_vector(GLuint program, const char *name, const double vector[3]);

/** The far walls, bodies, vortices and lines, with depth. Their alpha is how much water may veil them. */
void wt_space_draw_solids(WtSpace *space);

/** The slice, from the textures that are bound. */
void wt_space_draw_slice(WtSpace *space, const double covered[4]);
void wt_space_forget_bodies(WtSpace *space);
