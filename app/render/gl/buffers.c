#include "render/gl/buffers.h"

/* A line is a quad. Software OpenGL is slow to start an instance, so each corner has the whole line. */
enum { LINE_CORNERS = 4 };

void wt_lines_add(GArray *lines, const double from[3], const double to[3], WtColor color, double width)
{
  WtLine line = {.color = color, .width = (float)width};
  for (int a = 0; a < 3; a++) {
    line.from[a] = (float)from[a];
    line.to[a] = (float)to[a];
  }
  g_array_append_val(lines, line);
}

static void load(WtBuffer *buffer, const void *points, size_t point_bytes, const uint32_t *corners,
                 guint count)
{
  if (!buffer->vertex_array) {
    glGenVertexArrays(1, &buffer->vertex_array);
    glGenBuffers(2, buffer->buffers);
  }
  glBindVertexArray(buffer->vertex_array);
  glBindBuffer(GL_ARRAY_BUFFER, buffer->buffers[0]);
  glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)point_bytes, points, GL_DYNAMIC_DRAW);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer->buffers[1]);
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof *corners), corners, GL_DYNAMIC_DRAW);
  buffer->count = (int)count;
}

static void describe(GLuint location, int size, size_t stride, size_t offset)
{
  glEnableVertexAttribArray(location);
  glVertexAttribPointer(location, size, GL_FLOAT, GL_FALSE, (GLsizei)stride, (void *)offset);
}

void wt_buffer_load_triangles(WtBuffer *buffer, const WtTriangles *triangles)
{
  load(buffer, triangles->points->data, triangles->points->len * sizeof(WtSurfacePoint),
       (const uint32_t *)triangles->corners->data, triangles->corners->len);
  describe(0, 3, sizeof(WtSurfacePoint), offsetof(WtSurfacePoint, position));
  describe(1, 3, sizeof(WtSurfacePoint), offsetof(WtSurfacePoint, normal));
}

void wt_buffer_load_lines(WtBuffer *buffer, const GArray *lines)
{
  static const uint32_t quad[6] = {0, 1, 2, 2, 1, 3};
  g_autofree WtLine *points = g_new(WtLine, (size_t)LINE_CORNERS * lines->len);
  g_autofree uint32_t *corners = g_new(uint32_t, (size_t)6 * lines->len);
  for (guint i = 0; i < LINE_CORNERS * lines->len; i++)
    points[i] = g_array_index(lines, WtLine, i / LINE_CORNERS);
  for (guint i = 0; i < 6 * lines->len; i++)
    corners[i] = i / 6 * LINE_CORNERS + quad[i % 6];
  load(buffer, points, sizeof *points * LINE_CORNERS * lines->len, corners, 6 * lines->len);
  describe(0, 3, sizeof(WtLine), offsetof(WtLine, from));
  describe(1, 3, sizeof(WtLine), offsetof(WtLine, to));
  describe(2, 4, sizeof(WtLine), offsetof(WtLine, color));
  describe(3, 1, sizeof(WtLine), offsetof(WtLine, width));
}

void wt_buffer_draw(const WtBuffer *buffer)
{
  if (buffer->count == 0)
    return;
  glBindVertexArray(buffer->vertex_array);
  glDrawElements(GL_TRIANGLES, buffer->count, GL_UNSIGNED_INT, NULL);
}

void wt_buffer_clear(WtBuffer *buffer)
{
  glDeleteVertexArrays(1, &buffer->vertex_array);
  glDeleteBuffers(2, buffer->buffers);
  *buffer = (WtBuffer){0};
}

void wt_buffer_load_contour(WtBuffer *surface, WtBuffer *sides, const WtFrame *frame, WtFramePart part)
{
  g_auto(WtTriangles) free_surface = wt_triangles(), on_walls = wt_triangles();
  if (frame && frame->parts[part])
    wt_contour_triangles(frame->parts[part], frame->setup, part == WT_PART_WATER ? frame->poses : NULL,
                         &free_surface, sides ? &on_walls : NULL);
  wt_buffer_load_triangles(surface, &free_surface);
  if (sides)
    wt_buffer_load_triangles(sides, &on_walls);
}
