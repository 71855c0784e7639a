#include "geometry/solid_rays.h"
#include "geometry/mesh_solid.h"

static const double ROUND_OFF = 1e-12; /* of s */

static void add_round_crossings(const WtLine *line, double radius, GArray *crossings)
{
  const double a = wt_vector_dot(line->direction, line->direction),
               b = wt_vector_dot(line->origin, line->direction);
  const double discriminant = b * b - a * (wt_vector_dot(line->origin, line->origin) - radius * radius);
  if (discriminant <= 0)
    return;
  const double roots[2] = {(-b - sqrt(discriminant)) / a, (-b + sqrt(discriminant)) / a};
  g_array_append_vals(crossings, roots, 2);
}

static void add_outline_crossings(const WtLine *line, const WtPolygon *outline, GArray *crossings)
{
  const double *from = line->origin, *along = line->direction;
  for (int i = 0; i < outline->count; i++) {
    const WtVertex a = outline->vertices[i], b = wt_polygon_next(outline, i);
    const double side_a = along[0] * (a.z - from[2]) - along[2] * (a.x - from[0]);
    const double side_b = along[0] * (b.z - from[2]) - along[2] * (b.x - from[0]);
    if ((side_a > 0) == (side_b > 0))
      continue;
    const double share = side_a / (side_a - side_b);
    const double x = a.x + share * (b.x - a.x) - from[0], z = a.z + share * (b.z - a.z) - from[2];
    const double crossing = (x * along[0] + z * along[2]) / (along[0] * along[0] + along[2] * along[2]);
    g_array_append_val(crossings, crossing);
  }
}

/* Every s at which the line may enter or leave a primitive. One too many does no harm. */
static void add_crossings(const WtSolid *primitive, const WtLine *line, GArray *crossings)
{
  WtLine local;
  wt_pose_to_local(&primitive->pose, line->origin, local.origin);
  wt_pose_direction_to_local(&primitive->pose, line->direction, local.direction);
  if (primitive->kind == WT_SOLID_SPHERE) {
    add_round_crossings(&local, primitive->radius, crossings);
    return;
  }
  if (primitive->kind == WT_SOLID_MESH) {
    wt_mesh_solid_add_crossings(primitive->mesh, local.origin, local.direction, crossings);
    return;
  }
  const guint before = crossings->len;
  const WtLine flat = {{local.origin[0], 0, local.origin[2]}, {local.direction[0], 0, local.direction[2]}};
  if (primitive->kind == WT_SOLID_CYLINDER)
    add_round_crossings(&flat, primitive->radius, crossings);
  else
    add_outline_crossings(&flat, &primitive->outline, crossings);
  if (primitive->dimensions == 2 || local.direction[1] == 0)
    return;
  const double to_low = (primitive->low[1] - local.origin[1]) / local.direction[1];
  const double to_high = (primitive->high[1] - local.origin[1]) / local.direction[1];
  for (guint i = before; i < crossings->len; i++) {
    double *crossing = &g_array_index(crossings, double, i);
    *crossing = CLAMP(*crossing, MIN(to_low, to_high), MAX(to_low, to_high));
  }
  if (wt_vector_length(flat.direction) < 1e-9 * fabs(local.direction[1]))
    g_array_append_vals(crossings, ((double[]){to_low, to_high}), 2);
}

static int compare_doubles(const void *a, const void *b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void collect_crossings(const WtSolid *solid, const WtLine *line, GArray *crossings)
{
  if (!solid->parts)
    add_crossings(solid, line, crossings);
  for (guint i = 0; solid->parts && i < solid->parts->len; i++)
    collect_crossings(wt_solid_part(solid, i), line, crossings);
}

/* Between two crossings the line is wholly inside or wholly outside. */
void wt_solid_stretches(const WtSolid *solid, const WtLine *line, WtStretch range, GArray *stretches)
{
  g_autoptr(GArray) crossings = g_array_sized_new(FALSE, FALSE, sizeof(double), 16);
  collect_crossings(solid, line, crossings);
  g_array_sort(crossings, compare_doubles);
  g_array_set_size(stretches, 0);
  for (guint i = 1; i < crossings->len; i++) {
    const WtStretch stretch = {MAX(g_array_index(crossings, double, i - 1), range.from),
                               MIN(g_array_index(crossings, double, i), range.to)};
    double middle[3];
    wt_vector_advance(line->origin, (stretch.from + stretch.to) / 2, line->direction, middle);
    if (stretch.to - stretch.from > ROUND_OFF && wt_solid_contains(solid, middle))
      g_array_append_val(stretches, stretch);
  }
}

void wt_solid_whole_stretches(const WtSolid *solid, const WtLine *line, WtStretch range, GArray *stretches)
{
  wt_solid_stretches(solid, line, range, stretches);
  guint kept = 0;
  for (guint i = 0; i < stretches->len; i++) {
    const WtStretch stretch = g_array_index(stretches, WtStretch, i);
    if (kept > 0 && stretch.from - g_array_index(stretches, WtStretch, kept - 1).to <= 1e3 * ROUND_OFF)
      g_array_index(stretches, WtStretch, kept - 1).to = stretch.to;
    else
      g_array_index(stretches, WtStretch, kept++) = stretch;
  }
  g_array_set_size(stretches, kept);
}

bool wt_solid_lies_between(const WtSolid *solid, const double from[3], const double to[3])
{
  WtLine line = {.origin = {from[0], from[1], from[2]}};
  wt_vector_advance(to, -1, from, line.direction);
  g_autoptr(GArray) stretches = wt_stretches_new();
  wt_solid_stretches(solid, &line, (WtStretch){0, 1}, stretches);
  return stretches->len > 0;
}
