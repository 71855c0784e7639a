/* buffers.h: triangles and lines as OpenGL holds them. Each starts as zeros; all need a current context. */
#pragma once
#include "link/frame.h"
#include "link/triangles.h"
#include "render/view/theme.h"
#include <epoxy/gl.h>

typedef struct {
  GLuint vertex_array, buffers[2];
  int count; /* of corners */
} WtBuffer;

typedef struct {
  float from[3], to[3];
  WtColor color; /* its alpha is how much water may veil it */
  float width;   /* in logical pixels */
} WtLine;

/** To an array of WtLine. */
void wt_lines_add(GArray *lines, const double from[3], const double to[3], WtColor color, double width);

void wt_buffer_load_triangles(WtBuffer *buffer, const WtTriangles *triangles);
void wt_buffer_load_lines(WtBuffer *buffer, const GArray *lines);

/** A frame's water or vortices, or with no frame nothing. `sides`, unless NULL, takes what lies on the walls.
 */
void wt_buffer_load_contour(WtBuffer *surface, WtBuffer *sides, const WtFrame *frame, WtFramePart part);

void wt_buffer_draw(const WtBuffer *buffer);
void wt_buffer_clear(WtBuffer *buffer);
