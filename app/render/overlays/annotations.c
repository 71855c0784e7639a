#include "render/overlays/annotations.h"
#include "case/mirrors.h"
#include "render/overlays/annotations_3d.h"
#include "render/overlays/markings.h"
#include <math.h>

enum {
  LEFT_MARGIN = 58,
  RIGHT_MARGIN = 26,
  TOP_MARGIN = 26,
  RULER_HEIGHT = 26,
  KEY_HEIGHT = 38,
  WALL = 2,
  TICK = 4,
  BAR_WIDTH = 220,
  BAR_HEIGHT = 10,
  SWATCH_WIDTH = 34,
  LEAST_KEYS_WIDTH = 820,
  GAP = 10,
  MOST_RANKS_IN_KEY = 6, /* then the colours repeat */
};

WtRect wt_annotations_tank_area(double width, double height)
{
  return (WtRect){LEFT_MARGIN, TOP_MARGIN, fmax(1, width - LEFT_MARGIN - RIGHT_MARGIN),
                  fmax(1, height - TOP_MARGIN - RULER_HEIGHT - KEY_HEIGHT)};
}

/* A wall is thick. An open or periodic side, or a cut made by zooming in, is a hairline. */
static void draw_walls(const WtPen *pen, const WtPicture *picture, WtRect seen)
{
  const double edges[2][2] = {{seen.x, seen.x + seen.width}, {seen.y, seen.y + seen.height}};
  for (int axis = 0; axis < 2; axis++)
    for (int end = 0; end < 2; end++) {
      const WtSide side = 2 * wt_picture_axis(picture, axis) + (end ^ axis);
      const bool is_image = wt_drawn_mirrors(picture->setup) >> side & 1;
      const WtBoundary boundary = picture->setup->tank.boundaries[side ^ is_image];
      const double place =
          picture->viewport.tank_low[axis] + (side % 2 ? picture->viewport.tank_size[axis] : 0);
      const bool in_view = fabs(wt_viewport_to_pixel(&picture->viewport, axis, place) - edges[axis][end]) < 1;
      const bool solid = in_view && (boundary == WT_NO_SLIP || boundary == WT_SLIP);
      const double thickness = solid ? WALL : 1, start = edges[axis][end] - (end ? 0 : thickness);
      const double overlap = solid && axis == 1 ? WALL : 0;
      wt_pen_color(pen, wt_color_fade(pen->theme.wall, solid ? 1 : 0.3f));
      wt_pen_fill(pen, axis == 0 ? (WtRect){start, seen.y, thickness, seen.height}
                                 : (WtRect){seen.x - overlap, start, seen.width + 2 * overlap, thickness});
    }
}

static void draw_ruler(const WtPen *pen, const WtViewport *viewport, WtRect seen, int axis)
{
  const double left = seen.x - WALL, bottom = seen.y + seen.height + WALL;
  const double low =
      wt_viewport_to_tank(viewport, axis, axis == 0 ? seen.x - 0.6 : seen.y + seen.height + 0.6);
  const double high =
      wt_viewport_to_tank(viewport, axis, axis == 0 ? seen.x + seen.width + 0.6 : seen.y - 0.6);
  const WtTicks ticks = wt_ticks(low, high, axis == 0 ? seen.width / 64 : seen.height / 32);
  wt_pen_color(pen, pen->theme.dim_text);
  for (int i = 0; i < ticks.count; i++) {
    const double at = wt_viewport_to_pixel(viewport, axis, wt_tick_value(ticks, i));
    g_autofree char *label = g_strconcat(wt_tick_text(ticks, i).text, i == ticks.count - 1 ? " m" : "", NULL);
    if (axis == 0) {
      wt_pen_vertical(pen, at, bottom, bottom + TICK);
      wt_pen_text(pen, label, at, bottom + TICK + 9, 0.5);
    } else {
      wt_pen_horizontal(pen, left - TICK, left, at);
      wt_pen_text(pen, label, left - TICK - 3, at, 1);
    }
  }
}

/* Returns where a key to its left must end. */
static double draw_color_bar(const WtPen *pen, const WtFieldScale *scale, double right, double y)
{
  const double left = right - BAR_WIDTH, top = y - BAR_HEIGHT / 2.0;
  for (int i = 0; i < BAR_WIDTH; i++) {
    wt_pen_color(pen, wt_field_color(scale->field, &pen->theme, i / (BAR_WIDTH - 1.0)));
    wt_pen_vertical(pen, left + i, top, top + BAR_HEIGHT);
  }
  wt_pen_color(pen, pen->theme.dim_text);
  for (int i = 0; i <= 2; i++) {
    const double x = left + i * (BAR_WIDTH - 1) / 2.0;
    wt_pen_vertical(pen, x, top + BAR_HEIGHT, top + BAR_HEIGHT + 3);
    wt_pen_text(pen, wt_number_text(scale->low + i * (scale->high - scale->low) / 2).text, x,
                top + BAR_HEIGHT + 11, 0.5);
  }
  wt_pen_color(pen, pen->theme.text);
  wt_pen_text(pen, wt_field_label(scale->field), left - GAP, y, 1);
  return left - wt_pen_text_width(pen, wt_field_label(scale->field)) - 3 * GAP;
}

static char *kind_label(const WtPicture *picture, int kind)
{
  if (picture->block_colors == WT_BLOCKS_BY_REASON)
    return g_strdup(wt_refined_for_name(kind));
  if (picture->block_colors == WT_BLOCKS_BY_RANK)
    return g_strdup_printf("%d", kind);
  const double size = ldexp(1e3 * picture->setup->mesh.cell_size[2], kind);
  return g_strdup_printf(size < 100 ? "%.3g" : "%.0f", size);
}

static const char *block_key_title(const WtPicture *picture)
{
  const double *cell = picture->setup->mesh.cell_size;
  if (picture->block_colors == WT_BLOCKS_BY_LEVEL)
    return cell[0] > 1.05 * cell[2] ? "Cell height (mm)" : "Cell size (mm)";
  return picture->block_colors == WT_BLOCKS_BY_RANK ? "Rank" : "Refined for";
}

static int kind_count(const WtPicture *picture)
{
  if (picture->block_colors != WT_BLOCKS_BY_RANK)
    return picture->block_colors == WT_BLOCKS_BY_LEVEL ? picture->setup->mesh.levels : WT_REFINED_COUNT;
  uint32_t highest = 0;
  for (int b = 0; picture->frame && b < picture->frame->block_count; b++)
    highest = MAX(highest, picture->frame->blocks[b].rank);
  GBytes *part = picture->frame ? picture->frame->parts[WT_PART_BLOCKS] : NULL;
  size_t size = 0;
  const WtVolumeBlock *blocks = part ? g_bytes_get_data(part, &size) : NULL;
  for (size_t b = 0; b < size / sizeof *blocks; b++)
    highest = MAX(highest, blocks[b].rank);
  return (int)MIN(highest, MOST_RANKS_IN_KEY - 1) + 1;
}

/* Nothing is drawn unless it fits between `least_left` and `right`. */
static void draw_block_key(const WtPen *pen, const WtPicture *picture, double least_left, double right,
                           double y)
{
  const int count = kind_count(picture);
  const double width =
      picture->block_colors == WT_BLOCKS_BY_REASON ? wt_pen_text_width(pen, "coarsest") + 6 : SWATCH_WIDTH;
  const double left = right - count * width;
  if (left < least_left)
    return;
  for (int kind = 0; kind < count; kind++) {
    const double x = left + kind * width;
    g_autofree char *label = kind_label(picture, kind);
    wt_pen_color(pen, wt_block_kind_color(picture->block_colors, kind));
    wt_pen_fill(pen, (WtRect){x + 1, y - BAR_HEIGHT / 2.0, width - 2, BAR_HEIGHT});
    wt_pen_color(pen, pen->theme.dim_text);
    wt_pen_text(pen, label, x + width / 2, y + BAR_HEIGHT / 2.0 + 11, 0.5);
  }
  wt_pen_color(pen, pen->theme.text);
  if (left - 2 * GAP - wt_pen_text_width(pen, block_key_title(picture)) > least_left)
    wt_pen_text(pen, block_key_title(picture), left - GAP, y, 1);
}

static void append_mirrors(GString *text, const WtCase *setup)
{
  const unsigned mirrors = wt_drawn_mirrors(setup);
  for (int side = 0, told = 0; side < WT_BOTTOM; side++)
    if (mirrors >> side & 1)
      g_string_append_printf(text, "%s %c = %.4g m", told++ ? " and" : "Mirrored at", "xyz"[side / 2],
                             wt_side_place(setup, side));
  if (mirrors)
    g_string_append_c(text, '\n');
}

char *wt_annotations_cautions(const WtPicture *picture)
{
  GString *text = g_string_new(NULL);
  const WtView3d *view_3d = &picture->view_3d;
  const WtFrame *frame = picture->frame;
  const double exaggeration = view_3d->shown ? view_3d->exaggeration : picture->viewport.exaggeration;
  const bool has_plane = frame && (!view_3d->shown || view_3d->show_slice);
  if (exaggeration != 1)
    g_string_append_printf(text, "Heights exaggerated %g×\n", exaggeration);
  append_mirrors(text, picture->setup);
  if (has_plane && picture->setup->dimensions == 3)
    g_string_append_printf(text, "%s at %c = %.3g m\n", view_3d->shown ? "Slice" : "Section of a 3D tank",
                           "xyz"[wt_picture_axis(picture, 2)], frame -> view.section);
  const int merged = has_plane ? wt_case_block_cells(picture->setup) / frame->block_cells : 1;
  if (merged > 1)
    g_string_append_printf(text, "Cells are merged %d × %d\n", merged, merged);
  if (frame && view_3d->shown && view_3d->show_vortices && frame->vorticity > 0)
    g_string_append_printf(text, "Pink: vorticity above %s/s\n", wt_number_text(frame->vorticity).text);
  if (frame && view_3d->shown && frame->parts_are_reduced)
    g_string_append(text, "The mesh is too large to draw in full\n");
  return g_strchomp(g_string_free(text, FALSE));
}

/* Returns where the text ends. */
static double draw_cautions(const WtPen *pen, const WtPicture *picture, double left, double y)
{
  g_autofree char *text = wt_annotations_cautions(picture);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  double width = 0;
  wt_pen_color(pen, pen->theme.text);
  for (int i = 0; lines[i]; i++) {
    if (i > 0 && i % 2 == 0) {
      left += width + 2 * GAP;
      width = 0;
    }
    wt_pen_text(pen, lines[i], left, y + 16 * (i % 2), 0);
    width = fmax(width, wt_pen_text_width(pen, lines[i]));
  }
  return left + width;
}

/* In a row under the tank, which reaches beyond a narrow one. */
static void draw_keys(const WtPen *pen, const WtPicture *picture, WtRect seen)
{
  const double width = fmax(seen.width, fmin(picture->viewport.area.width, LEAST_KEYS_WIDTH));
  const double left = round(seen.x + (seen.width - width) / 2), y = seen.y + seen.height + RULER_HEIGHT + 10;
  const double taken = draw_cautions(pen, picture, left, y);
  double right = left + width;
  if (picture->scale.field != WT_FIELD_NONE && (!picture->view_3d.shown || picture->view_3d.show_slice))
    right = draw_color_bar(pen, &picture->scale, right, y);
  if (picture->show_blocks)
    draw_block_key(pen, picture, taken, right, y);
}

void wt_annotations_draw(const WtPen *pen, const WtPicture *picture)
{
  if (picture->view_3d.shown) {
    const WtRect area = picture->viewport.area, canvas = picture->view_3d.canvas;
    wt_annotations_3d_draw(pen, picture);
    wt_pen_color(pen, wt_color_fade(pen->theme.paper, 0.85f));
    g_autofree char *cautions = wt_annotations_cautions(picture);
    if (*cautions || picture->show_blocks)
      wt_pen_fill(pen, (WtRect){0, area.y + area.height + RULER_HEIGHT, canvas.width, KEY_HEIGHT});
    draw_keys(pen, picture, area);
    return;
  }
  const WtRect seen = wt_viewport_visible(&picture->viewport);
  draw_walls(pen, picture, seen);
  draw_ruler(pen, &picture->viewport, seen, 0);
  draw_ruler(pen, &picture->viewport, seen, 1);
  if (picture->show_markings)
    wt_markings_draw(pen, picture);
  draw_keys(pen, picture, seen);
}
