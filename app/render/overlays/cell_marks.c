#include "render/overlays/cell_marks.h"
#include "render/view/ticks.h"
#include <math.h>

enum { LEAST_GRID_PIXELS = 3, LEAST_CONTOUR_PIXELS = 5, CONTOURS_EACH_SIDE = 4 };
enum { LEAST_ARROW_PIXELS = 14 };

/* A block on the canvas. */
typedef struct {
  double left, bottom, cell_width, cell_height;
  size_t first_cell; /* in the frame's arrays, past the halo */
  int cells, side;
} Tile;

/* False if the block is out of sight. */
static bool place_tile(const WtPicture *picture, int index, Tile *tile)
{
  const WtFrame *frame = picture->frame;
  const WtFrameBlock *block = &frame->blocks[index];
  const WtViewport *viewport = &picture->viewport;
  const double width = block->size[0] * wt_viewport_scale(viewport, 0),
               height = block->size[1] * wt_viewport_scale(viewport, 1);
  const int side = wt_frame_tile_side(frame);
  *tile = (Tile){wt_viewport_to_pixel(viewport, 0, block->origin[0]),
                 wt_viewport_to_pixel(viewport, 1, block->origin[1]),
                 width / frame->block_cells,
                 height / frame->block_cells,
                 index * wt_frame_tile_size(frame) + WT_FRAME_HALO * (side + 1),
                 frame->block_cells,
                 side};
  const WtRect seen = wt_viewport_visible(viewport);
  return tile->left < seen.x + seen.width && tile->left + width > seen.x && tile->bottom > seen.y &&
         tile->bottom - height < seen.y + seen.height;
}

/* Cell (0, 0) has its centre at (0, 0). */
static double x_of(const Tile *tile, double i)
{
  return tile->left + (i + 0.5) * tile->cell_width;
}

static double y_of(const Tile *tile, double k)
{
  return tile->bottom - (k + 0.5) * tile->cell_height;
}

static void advise(const WtPen *pen, const WtPicture *picture, const char *advice)
{
  const WtRect seen = wt_viewport_visible(&picture->viewport);
  wt_pen_label(pen, advice, seen.x + 8, seen.y + seen.height - wt_pen_text_height(pen) / 2 - 4, 0,
               pen->theme.text);
}

void wt_draw_cell_grid(const WtPen *pen, const WtPicture *picture)
{
  bool left_out = false;
  Tile tile;
  wt_pen_color(pen, wt_color_fade(pen->theme.text, 0.22f));
  for (int b = 0; b < picture->frame->block_count; b++) {
    if (!place_tile(picture, b, &tile))
      continue;
    const bool too_fine = fmin(tile.cell_width, tile.cell_height) < LEAST_GRID_PIXELS;
    left_out |= too_fine;
    for (int line = 0; line < (too_fine ? 1 : tile.cells); line++) {
      wt_pen_vertical(pen, x_of(&tile, line - 0.5), y_of(&tile, tile.cells - 0.5), tile.bottom);
      wt_pen_horizontal(pen, tile.left, x_of(&tile, tile.cells - 0.5), y_of(&tile, line - 0.5));
    }
  }
  if (left_out && !wt_picture_shows(picture, WT_OVERLAY_VALUES))
    advise(pen, picture, "Zoom in to see the finest cells");
}

/* Marching squares, in the square from a cell's centre to those of its upper and right neighbours. */
static void trace_square(cairo_t *cairo, const Tile *tile, int i, int k, const float corners[4], double level)
{
  static const int steps[5][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
  int crossings = 0;
  for (int edge = 0; edge < 4; edge++) {
    const double from = corners[edge] - level, to = corners[(edge + 1) % 4] - level;
    if ((from < 0) == (to < 0))
      continue;
    const double share = from / (from - to);
    const double x = x_of(tile, i + steps[edge][0] + share * (steps[edge + 1][0] - steps[edge][0])),
                 y = y_of(tile, k + steps[edge][1] + share * (steps[edge + 1][1] - steps[edge][1]));
    if (crossings++ % 2 == 0)
      cairo_move_to(cairo, x, y);
    else
      cairo_line_to(cairo, x, y);
  }
}

/* The contours at whole multiples of `step`, up to `most` of them on each side of zero. */
static void trace_tile(cairo_t *cairo, const Tile *tile, const float *values, double step, int most)
{
  for (int k = 0; k < tile->cells; k++)
    for (int i = 0; i < tile->cells; i++) {
      const float *cell = values + tile->first_cell + k * tile->side + i;
      const float corners[4] = {cell[0], cell[1], cell[tile->side + 1], cell[tile->side]};
      const double low = MIN(MIN(cell[0], cell[1]), MIN(corners[2], corners[3])) / step,
                   high = MAX(MAX(cell[0], cell[1]), MAX(corners[2], corners[3])) / step;
      if (low > most || high < -most || !isfinite(corners[0] + corners[1] + corners[2] + corners[3]))
        continue;
      for (int n = (int)ceil(fmax(low, -most)); n <= most && n <= high; n++)
        trace_square(cairo, tile, i, k, corners, n * step);
    }
}

void wt_draw_contours(const WtPen *pen, const WtPicture *picture, const float *level_set, WtColor color)
{
  const double cell = picture->setup->mesh.cell_size[2];
  const double cells_apart = ceil(LEAST_CONTOUR_PIXELS / (cell * wt_viewport_scale(&picture->viewport, 1)));
  Tile tile;
  for (int bold = 0; level_set && bold < 2; bold++) {
    wt_pen_color(pen, wt_color_fade(color, bold ? 1 : 0.5f));
    cairo_set_line_width(pen->cairo, bold ? 1.8 : 0.8);
    for (int b = 0; b < picture->frame->block_count; b++)
      if (place_tile(picture, b, &tile)) {
        trace_tile(pen->cairo, &tile, level_set, cell * cells_apart,
                   bold ? 0 : (int)(CONTOURS_EACH_SIDE / cells_apart));
        cairo_stroke(pen->cairo);
      }
  }
}

void wt_draw_solid_shares(const WtPen *pen, const WtPicture *picture)
{
  const float *shares = picture->frame->layers[WT_LAYER_SOLID];
  Tile tile;
  wt_pen_color(pen, wt_color(pen->theme.dark ? 0xffd0a0 : 0x7a2000));
  for (int b = 0; shares && b < picture->frame->block_count; b++) {
    if (!place_tile(picture, b, &tile))
      continue;
    const double radius = CLAMP(0.25 * fmin(tile.cell_width, tile.cell_height), 0.7, 5);
    for (int k = 0; k < tile.cells; k++)
      for (int i = 0; i < tile.cells; i++) {
        const double share = shares[tile.first_cell + k * tile.side + i];
        if (share > 0) {
          cairo_new_sub_path(pen->cairo);
          cairo_arc(pen->cairo, x_of(&tile, i), y_of(&tile, k), radius * sqrt(fmin(share, 1)), 0, 2 * G_PI);
        }
      }
    cairo_fill(pen->cairo);
  }
}

/* Partly open, or closed beside a face that is not. The strides lead to the next parallel faces. */
static bool is_cut(const float *weight, int along, int across)
{
  return *weight < 1 && (*weight > 0 || weight[-along] > 0 || weight[along] > 0 ||
                         (weight[-across] > 0 && weight[across] > 0));
}

static void draw_tile_cuts(const WtPen *pen, const WtPicture *picture, const Tile *tile, int axis)
{
  const float *weights = picture->frame->layers[WT_LAYER_WEIGHT_U + axis] + tile->first_cell;
  const WtColor color = wt_color(pen->theme.dark ? 0xff7b63 : 0xc01c28);
  const double size = fmin(tile->cell_width, tile->cell_height);
  const bool with_numbers =
      !wt_picture_shows(picture, WT_OVERLAY_VALUES) && size >= 1.6 * wt_pen_text_width(pen, "0.00");
  for (int k = 0; k < tile->cells; k++)
    for (int i = 0; i < tile->cells; i++) {
      const float *weight = &weights[k * tile->side + i];
      if (!is_cut(weight, axis ? tile->side : 1, axis ? 1 : tile->side))
        continue;
      const double x = x_of(tile, i - 0.5 * !axis), y = y_of(tile, k - 0.5 * axis);
      const double right = axis * (1 - *weight) * tile->cell_width,
                   down = !axis * (1 - *weight) * tile->cell_height;
      cairo_move_to(pen->cairo, x - right / 2, y - down / 2);
      cairo_rel_line_to(pen->cairo, right, down);
      wt_pen_color(pen, color);
      cairo_set_line_width(pen->cairo, CLAMP(size / 6, 1, 4));
      cairo_stroke(pen->cairo);
      if (with_numbers && *weight > 0) {
        g_autofree char *number = g_strdup_printf(*weight < 0.01 ? "%.3f" : "%.2f", *weight);
        wt_pen_label(pen, number, x, y, 0.5, color);
      }
    }
}

void wt_draw_cut_faces(const WtPen *pen, const WtPicture *picture)
{
  const WtFrame *frame = picture->frame;
  Tile tile;
  cairo_save(pen->cairo);
  cairo_set_line_cap(pen->cairo, CAIRO_LINE_CAP_BUTT);
  for (int b = 0;
       frame->layers[WT_LAYER_WEIGHT_U] && frame->layers[WT_LAYER_WEIGHT_W] && b < frame->block_count; b++)
    for (int axis = 0; axis < 2 && place_tile(picture, b, &tile); axis++)
      draw_tile_cuts(pen, picture, &tile, axis);
  cairo_restore(pen->cairo);
}

/* At a cell's centre. False if the cell is far from the surface, or the frame has no such velocity. */
static bool read_extended(const WtPicture *picture, size_t cell, double velocity[2])
{
  const WtFrame *frame = picture->frame;
  const float *u = frame->layers[WT_LAYER_EXTENDED_U], *w = frame->layers[WT_LAYER_EXTENDED_W];
  if (!u || !w || !(fabsf(frame->phi[cell]) < WT_EXTENDED_CELLS * picture->setup->mesh.cell_size[2]))
    return false;
  velocity[0] = (u[cell] + u[cell + 1]) / 2;
  velocity[1] = (w[cell] + w[cell + wt_frame_tile_side(frame)]) / 2;
  return isfinite(velocity[0] + velocity[1]);
}

/* Twice the r.m.s. speed, since a jet of a few cells must not shrink all arrows. */
double wt_extended_speed(const WtPicture *picture, double before)
{
  const WtFrame *frame = picture->frame;
  double sum = 0, count = 1e-9, velocity[2];
  Tile tile;
  for (int b = 0; b < frame->block_count; b++) {
    place_tile(picture, b, &tile);
    for (int n = 0; n < tile.cells * tile.cells; n++)
      if (read_extended(picture, tile.first_cell + n / tile.cells * tile.side + n % tile.cells, velocity)) {
        sum += velocity[0] * velocity[0] + velocity[1] * velocity[1];
        count++;
      }
  }
  const double least = fmax(1e-3, 0.005 * sqrt(picture->setup->tank.gravity * picture->setup->tank.size[2]));
  return wt_round_up(fmax(fmax(before, least), 2 * sqrt(sum / count)));
}

/* Every cell, or every second, fourth and so on, which keeps the spacing across blocks. */
static int cells_apart(double cell_pixels, double pixels)
{
  return (int)exp2(CLAMP(ceil(log2(pixels / cell_pixels)), 0, 6));
}

static void draw_tile_extended(const WtPen *pen, const WtPicture *picture, const Tile *tile, double top_speed)
{
  const int across = cells_apart(tile->cell_width, LEAST_ARROW_PIXELS),
            up = cells_apart(tile->cell_height, LEAST_ARROW_PIXELS / 3.0);
  for (int k = 0; k < tile->cells; k += up)
    for (int i = 0; i < tile->cells; i += across) {
      const size_t cell = tile->first_cell + k * tile->side + i;
      double velocity[2];
      if (!read_extended(picture, cell, velocity))
        continue;
      const double speed = hypot(velocity[0], velocity[1]);
      const double per_speed = 1.3 * across * tile->cell_width / fmax(top_speed, speed / 1.5);
      if (per_speed * speed < 1)
        continue;
      const double right = velocity[0] * per_speed, down = -velocity[1] * per_speed;
      wt_pen_color(pen, picture->frame->phi[cell] < 0 ? pen->theme.text
                                                      : wt_color(pen->theme.dark ? 0xffa348 : 0xc64600));
      wt_pen_trace_arrow(pen, x_of(tile, i) - right / 2, y_of(tile, k) - down / 2, right, down, 5);
      cairo_stroke(pen->cairo);
    }
}

void wt_draw_extended_velocity(const WtPen *pen, const WtPicture *picture, double top_speed)
{
  Tile tile;
  cairo_set_line_width(pen->cairo, 1.2);
  for (int b = 0; top_speed > 0 && b < picture->frame->block_count; b++)
    if (place_tile(picture, b, &tile))
      draw_tile_extended(pen, picture, &tile, top_speed);
}

/* An arrow across the face, and beside it the speed if there is room. */
static void draw_face(const WtPen *pen, double x, double y, int axis, double velocity, bool with_number)
{
  if (!isfinite(velocity))
    return;
  const double length = copysign(14, velocity), right = axis == 0 ? length : 0,
               down = axis == 0 ? 0 : -length;
  const WtColor color = wt_probe_color(&pen->theme, axis == 0 ? 3 : 2);
  if (velocity != 0) {
    wt_pen_trace_arrow(pen, x - right / 2, y - down / 2, right, down, 5);
    wt_pen_stroke_with_rim(pen, color, 1.4);
  }
  if (with_number)
    wt_pen_label(pen, wt_short_number_text(velocity).text, axis == 0 ? x : x + 9,
                 axis == 0 ? y + 1.1 * wt_pen_text_height(pen) : y, axis == 0 ? 0.5 : 0, color);
}

static void draw_tile_values(const WtPen *pen, const WtPicture *picture, const Tile *tile, bool face_numbers)
{
  const WtFrame *frame = picture->frame;
  const float *values = frame->values ? frame->values : frame->phi;
  const float *u = frame->layers[WT_LAYER_FACE_U], *w = frame->layers[WT_LAYER_FACE_W];
  const WtRect seen = wt_viewport_visible(&picture->viewport);
  const WtRect near = {seen.x - tile->cell_width, seen.y - tile->cell_height,
                       seen.width + 2 * tile->cell_width, seen.height + 2 * tile->cell_height};
  for (int k = 0; k < tile->cells; k++)
    for (int i = 0; i < tile->cells; i++) {
      const size_t cell = tile->first_cell + k * tile->side + i;
      const double x = x_of(tile, i), y = y_of(tile, k);
      if (!wt_rect_holds(near, x, y))
        continue;
      wt_pen_label(pen, wt_short_number_text(values[cell]).text, x, y, 0.5, pen->theme.text);
      if (u && w) {
        draw_face(pen, x_of(tile, i - 0.5), y, 0, u[cell], face_numbers);
        draw_face(pen, x, y_of(tile, k - 0.5), 1, w[cell], face_numbers);
      }
    }
}

void wt_draw_cell_values(const WtPen *pen, const WtPicture *picture)
{
  const double width = wt_pen_text_width(pen, "−0.000") + 18, height = wt_pen_text_height(pen);
  bool left_out = false;
  Tile tile;
  for (int b = 0; b < picture->frame->block_count; b++) {
    if (!place_tile(picture, b, &tile))
      continue;
    if (tile.cell_width >= width && tile.cell_height >= 2 * height)
      draw_tile_values(pen, picture, &tile,
                       tile.cell_width >= 1.5 * width && tile.cell_height >= 4.5 * height);
    else
      left_out = true;
  }
  g_autofree char *key =
      g_strdup_printf("%sFaces: %c and %c (m/s)", picture->frame->values ? "" : "Centres: φ (m). ",
                      "uvw"[wt_picture_axis(picture, 0)], "uvw"[wt_picture_axis(picture, 1)]);
  if (left_out)
    advise(pen, picture, "Zoom in to read the cells’ values");
  else if (picture->frame->layers[WT_LAYER_FACE_U])
    advise(pen, picture, key);
  else if (!picture->frame->values)
    advise(pen, picture, "Centres: φ (m)");
}
