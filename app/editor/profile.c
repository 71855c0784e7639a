#include "editor/profile.h"
#include "base/text.h"
#include <math.h>

enum { CIRCLE_CORNERS = 72, TRACED_COLUMNS = 32, MOST_CORNERS = 2000 };

const char *const *wt_figure_lists(void)
{
  static const char *const lists[] = {"mesh.refine.boxes", "initial.water", "initial.air", "bodies", NULL};
  return lists;
}

static const char *const *shape_words(void)
{
  return wt_case_key_child(wt_case_key_child(wt_case_keys(NULL), "bodies"), "shape")->words;
}

const char *wt_figure_word(WtFigureKind kind)
{
  return shape_words()[kind];
}

static int read_numbers(const WtCaseValues *case_values, const char *path, const char *name, double *values,
                        int most)
{
  g_autofree char *whole = wt_path_join(path, name);
  return wt_case_values_numbers(case_values, whole, values, most);
}

int wt_case_values_dimensions(const WtCaseValues *case_values)
{
  return wt_case_values_count(case_values, "tank.size") == 3 ? 3 : 2;
}

WtVertex wt_case_values_point(const WtCaseValues *case_values, const char *path, const char *name)
{
  double values[3] = {0};
  const int count = read_numbers(case_values, path, name, values, 3);
  return (WtVertex){values[0], values[count == 3 ? 2 : 1]};
}

double wt_case_values_number(const WtCaseValues *case_values, const char *path, const char *name)
{
  double value = 0;
  return read_numbers(case_values, path, name, &value, 1) == 1 ? value : 0;
}

WtVertex wt_placing_out(WtPlacing placing, WtVertex point)
{
  const double c = cos(placing.pitch), s = sin(placing.pitch);
  return (WtVertex){placing.origin.x + c * point.x + s * point.z,
                    placing.origin.z - s * point.x + c * point.z};
}

WtVertex wt_placing_in(WtPlacing placing, WtVertex point)
{
  return wt_placing_out((WtPlacing){.pitch = -placing.pitch},
                        (WtVertex){point.x - placing.origin.x, point.z - placing.origin.z});
}

WtPlacing wt_placing_compose(WtPlacing outer, WtPlacing inner)
{
  return (WtPlacing){wt_placing_out(outer, inner.origin), outer.pitch + inner.pitch};
}

WtPlacing wt_figure_frame(const WtFigure *figure)
{
  return wt_placing_compose(figure->outer, figure->placing);
}

WtPlacing wt_placing_read(const WtCaseValues *case_values, const char *path)
{
  double angles[3] = {0};
  const int count = read_numbers(case_values, path, "rotation", angles, 3);
  return (WtPlacing){wt_case_values_point(case_values, path, "position"),
                     angles[count == 3 ? 1 : 0] * G_PI / 180};
}

static WtPlacing read_outer(const WtCaseValues *case_values, const char *path)
{
  const char *step = g_strrstr(path, ".parts.");
  if (!step)
    return (WtPlacing){0};
  g_autofree char *compound = g_strndup(path, step - path);
  return wt_placing_compose(read_outer(case_values, compound), wt_placing_read(case_values, compound));
}

static void enclose(WtFigure *figure, WtVertex point)
{
  figure->low = (WtVertex){fmin(figure->low.x, point.x), fmin(figure->low.z, point.z)};
  figure->high = (WtVertex){fmax(figure->high.x, point.x), fmax(figure->high.z, point.z)};
}

static void add_corner(WtFigure *figure, double x, double z)
{
  const WtVertex corner = {x, z};
  g_array_append_val(figure->corners, corner);
  enclose(figure, corner);
}

static void read_corners(WtFigure *figure, const WtCaseValues *case_values, const char *path)
{
  if (figure->kind == WT_FIGURE_BOX) {
    const WtVertex size = wt_case_values_point(case_values, path, "size");
    for (int i = 0; i < 4; i++)
      add_corner(figure, (i == 1 || i == 2 ? 0.5 : -0.5) * size.x, (i >= 2 ? 0.5 : -0.5) * size.z);
  } else if (figure->kind == WT_FIGURE_WEDGE) {
    const double half = wt_case_values_number(case_values, path, "width") / 2;
    const double height = half * tan(wt_case_values_number(case_values, path, "deadrise") * G_PI / 180);
    add_corner(figure, 0, -2 * height / 3);
    add_corner(figure, half, height / 3);
    add_corner(figure, -half, height / 3);
  } else if (figure->kind == WT_FIGURE_POLYGON) {
    g_autofree double *values = g_new(double, 2 * (size_t)MOST_CORNERS);
    const int count = read_numbers(case_values, path, "points", values, 2 * MOST_CORNERS);
    for (int i = 0; i + 1 < count; i += 2)
      add_corner(figure, values[i], values[i + 1]);
  } else {
    const double radius = wt_case_values_number(case_values, path, "radius");
    for (int i = 0; i < CIRCLE_CORNERS; i++)
      add_corner(figure, radius * cos(2 * G_PI * i / CIRCLE_CORNERS),
                 radius * sin(2 * G_PI * i / CIRCLE_CORNERS));
  }
}

static void read_parts(WtFigure *figure, const WtCaseValues *case_values, const char *path)
{
  g_autofree char *list = wt_path_join(path, "parts");
  for (int i = 0; i < wt_case_values_count(case_values, list); i++) {
    g_autofree char *item = wt_path_of_item(list, i);
    WtFigure *part = wt_figure_read(case_values, item);
    if (!part)
      continue;
    const bool adds_extent = figure->parts->len == 0 || figure->kind == WT_FIGURE_UNION;
    for (int c = 0; c < 4 && adds_extent; c++)
      enclose(figure, wt_placing_out(part->placing, (WtVertex){c & 1 ? part->high.x : part->low.x,
                                                               c & 2 ? part->high.z : part->low.z}));
    g_ptr_array_add(figure->parts, part);
  }
}

static int kind_at(const WtCaseValues *case_values, const char *path)
{
  g_autofree char *word =
      wt_path_is_within(path, "mesh") ? g_strdup("box") : wt_path_value(case_values, path, "shape");
  return word ? wt_text_find(word, shape_words()) : -1;
}

static WtFigure *new_figure(const WtCaseValues *case_values, const char *path, WtFigureKind kind)
{
  WtFigure *figure = g_new(WtFigure, 1);
  *figure = (WtFigure){kind,
                       wt_placing_read(case_values, path),
                       read_outer(case_values, path),
                       {INFINITY, INFINITY},
                       {-INFINITY, -INFINITY},
                       g_array_new(FALSE, FALSE, sizeof(WtVertex)),
                       g_ptr_array_new_with_free_func((GDestroyNotify)wt_figure_free)};
  return figure;
}

static WtFigure *unless_empty(WtFigure *figure)
{
  if (figure->high.x > figure->low.x && figure->high.z > figure->low.z)
    return figure;
  wt_figure_free(figure);
  return NULL;
}

WtFigure *wt_figure_read(const WtCaseValues *case_values, const char *path)
{
  const int kind = kind_at(case_values, path);
  if (kind < 0 || kind == WT_FIGURE_MESH)
    return NULL;
  WtFigure *figure = new_figure(case_values, path, kind);
  if (wt_figure_kind_is_compound(kind))
    read_parts(figure, case_values, path);
  else
    read_corners(figure, case_values, path);
  return unless_empty(figure);
}

/* Along the underside and back along the top, each point found by stepping the distance to the surface. */
static void trace_shape(WtFigure *figure, const WtShape *shape, bool is_3d)
{
  double low[3], high[3];
  wt_shape_bounds(shape, low, high);
  const double near = 2e-3 * (high[2] - low[2]);
  for (int i = 0; i < 2 * TRACED_COLUMNS; i++) {
    const bool is_top = i >= TRACED_COLUMNS;
    const double along =
        0.5 - 0.4995 * cos(G_PI * (is_top ? 2 * TRACED_COLUMNS - 1 - i : i) / (TRACED_COLUMNS - 1));
    double point[3] = {low[0] + along * (high[0] - low[0]), is_3d ? (low[1] + high[1]) / 2 : 0,
                       is_top ? high[2] : low[2]};
    double distance = 0;
    while (point[2] >= low[2] && point[2] <= high[2] && (distance = wt_shape_distance(shape, point)) > near)
      point[2] += is_top ? -distance : distance;
    if (distance <= near)
      add_corner(figure, point[0], point[2]);
  }
}

WtFigure *wt_figure_read_with(const WtCaseValues *case_values, const WtCase *setup, const char *path)
{
  WtFigure *figure = wt_figure_read(case_values, path);
  g_autofree char *list = wt_path_parent(path);
  if (figure || !setup || !g_str_equal(list, "bodies"))
    return figure;
  g_autofree char *name = wt_path_owner(case_values, path);
  for (int i = 0; i < setup->body_count; i++)
    if (g_strcmp0(setup->bodies[i].name, name) == 0 && setup->bodies[i].shape) {
      figure = new_figure(case_values, path, WT_FIGURE_MESH);
      trace_shape(figure, setup->bodies[i].shape, setup->dimensions == 3);
      return unless_empty(figure);
    }
  return NULL;
}

void wt_figure_free(WtFigure *figure)
{
  g_array_unref(figure->corners);
  g_ptr_array_unref(figure->parts);
  g_free(figure);
}

bool wt_figure_covers(const WtFigure *figure, WtVertex point)
{
  const WtVertex own = wt_placing_in(figure->placing, point);
  bool covers = false;
  for (guint i = 0; i < figure->corners->len; i++) {
    const WtVertex a = g_array_index(figure->corners, WtVertex, i),
                   b = g_array_index(figure->corners, WtVertex, (i + 1) % figure->corners->len);
    if ((a.z > own.z) != (b.z > own.z) && own.x < a.x + (own.z - a.z) / (b.z - a.z) * (b.x - a.x))
      covers = !covers;
  }
  for (guint i = 0; i < figure->parts->len; i++) {
    const bool in_part = wt_figure_covers(g_ptr_array_index(figure->parts, i), own);
    if (i == 0 || figure->kind == WT_FIGURE_UNION)
      covers = covers || in_part;
    else
      covers = covers && in_part == (figure->kind == WT_FIGURE_INTERSECTION);
  }
  return covers;
}
