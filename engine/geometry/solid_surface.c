/* Each primitive is covered with lines and circles, whose points are kept where they lie on the whole solid's
 * surface. Where a curve leaves that surface there is an edge, which bisection finds. */
#include "geometry/solid_surface.h"
#include "base/vector.h"
#include "geometry/mesh_solid.h"
#include "geometry/triangles/samples.h"
#include <stdint.h>

typedef struct {
  const WtSolid *whole, *primitive;
  double spacing, tolerance;
  double centre[3], radius; /* of a ball around the whole solid, in the primitive's frame */
  GArray *points;
} Sampler;

/* In the primitive's frame, for s from 0 to 1: a line from start to end, or a circle about y around start. */
typedef struct {
  double start[3], end[3], radius;
  bool skips_end; /* since the next curve starts there */
} Curve;

/* Stations `first` to `last` out of 0 to `intervals`. */
typedef struct {
  int64_t intervals, first, last;
} Stations;

static int64_t interval_count(const Sampler *sampler, double length)
{
  return (int64_t)fmin(fmax(1, ceil(length / sampler->spacing - 1e-9)), 1e15);
}

/* Of stations from `low` to `high`, those within `reach` of `centre`. A part that cuts may be far larger than
 * what it leaves. */
static Stations stations_near(int64_t intervals, double low, double high, double centre, double reach)
{
  const double per_unit = intervals / (high - low);
  const double first = floor((centre - reach - low) * per_unit),
               last = ceil((centre + reach - low) * per_unit);
  return (Stations){intervals, (int64_t)fmin(fmax(first, 0), intervals + 1),
                    (int64_t)fmax(fmin(last, intervals), -1)};
}

static Stations stations_along(const Sampler *sampler, int axis)
{
  const double low = sampler->primitive->low[axis], high = sampler->primitive->high[axis];
  return stations_near(interval_count(sampler, high - low), low, high, sampler->centre[axis],
                       sampler->radius);
}

/* Give the point at s. Returns how far it is, at least, from where the primitive is the whole's surface. */
static double locate(const Sampler *sampler, const Curve *curve, double s, double point[3])
{
  double local[3];
  for (int a = 0; a < 3; a++)
    local[a] = curve->start[a] + s * (curve->end[a] - curve->start[a]);
  if (curve->radius > 0) {
    local[0] += curve->radius * cos(2 * G_PI * s);
    local[2] += curve->radius * sin(2 * G_PI * s);
  }
  wt_pose_to_tank(&sampler->primitive->pose, local, point);
  const double gap = fabs(wt_solid_distance(sampler->primitive, point));
  return sampler->whole == sampler->primitive ? gap
                                              : fmax(gap, fabs(wt_solid_distance(sampler->whole, point)));
}

static void add_edge_point(Sampler *sampler, const Curve *curve, double on, double off)
{
  double known[3], point[3];
  locate(sampler, curve, on, known);
  for (int i = 0; i < 32; i++) {
    const double middle = (on + off) / 2;
    *(locate(sampler, curve, middle, point) <= sampler->tolerance ? &on : &off) = middle;
  }
  locate(sampler, curve, on, point);
  if (wt_vector_distance(point, known) > 1e-3 * sampler->spacing)
    g_array_append_vals(sampler->points, point, 1);
}

static void add_curve(Sampler *sampler, Curve curve, int64_t intervals)
{
  bool was_on = false;
  for (int64_t i = 0; i <= intervals; i++) {
    const double s = (double)i / intervals, before = (i - 1.0) / intervals;
    double point[3];
    const double gap = locate(sampler, &curve, s, point);
    const bool on = gap <= sampler->tolerance;
    if (i > 0 && on != was_on)
      add_edge_point(sampler, &curve, on ? s : before, on ? before : s);
    if (on && !(i == intervals && curve.skips_end))
      g_array_append_vals(sampler->points, point, 1);
    was_on = on;
    i += (int64_t)fmin(fmax(0, gap / sampler->spacing - 1), intervals); /* points too near to be back on it */
  }
}

static void add_line(Sampler *sampler, Curve line)
{
  add_curve(sampler, line, interval_count(sampler, wt_vector_distance(line.start, line.end)));
}

/* A multiple of four points takes in the extremes along x and z. */
static void add_circle(Sampler *sampler, double y, double radius)
{
  const Curve circle = {{0, y, 0}, {0, y, 0}, radius, true};
  add_curve(sampler, circle, radius > sampler->tolerance ? 4 * interval_count(sampler, G_PI_2 * radius) : 1);
}

static void add_section(Sampler *sampler, double y)
{
  const WtSolid *primitive = sampler->primitive;
  if (primitive->kind == WT_SOLID_CYLINDER)
    add_circle(sampler, y, primitive->radius);
  for (int i = 0; i < primitive->outline.count; i++) {
    const WtVertex a = primitive->outline.vertices[i], b = wt_polygon_next(&primitive->outline, i);
    add_line(sampler, (Curve){{a.x, y, a.z}, {b.x, y, b.z}, 0, true});
  }
}

static void add_end_face(Sampler *sampler, double y)
{
  const double *low = sampler->primitive->low, *high = sampler->primitive->high;
  const Stations rows = stations_along(sampler, 2);
  for (int64_t k = MAX(rows.first, 1); k <= MIN(rows.last, rows.intervals - 1); k++) {
    const double z = low[2] + (high[2] - low[2]) * k / rows.intervals;
    add_line(sampler, (Curve){{low[0], y, z}, {high[0], y, z}, 0, false});
  }
}

static void add_extrusion(Sampler *sampler)
{
  const WtSolid *primitive = sampler->primitive;
  const double low = primitive->low[1], high = primitive->high[1];
  const Stations sections = stations_along(sampler, 1);
  for (int64_t j = sections.first; j <= sections.last; j++)
    add_section(sampler, low + (high - low) * j / sections.intervals);
  add_end_face(sampler, low);
  add_end_face(sampler, high);
  /* Another part may cut an edge along y between two sections, which makes a corner. */
  for (int i = 0; sampler->whole != primitive && i < primitive->outline.count; i++) {
    const WtVertex v = primitive->outline.vertices[i];
    add_line(sampler, (Curve){{v.x, low, v.z}, {v.x, high, v.z}, 0, false});
  }
}

static void add_sphere(Sampler *sampler)
{
  const double radius = sampler->primitive->radius;
  const double *centre = sampler->centre, from_pole = atan2(hypot(centre[0], centre[2]), centre[1]);
  const Stations circles = stations_near(2 * interval_count(sampler, G_PI_2 * radius), 0, G_PI, from_pole,
                                         G_PI * sampler->radius / radius);
  for (int64_t j = circles.first; j <= circles.last; j++) {
    const double angle = G_PI * j / circles.intervals;
    add_circle(sampler, radius * cos(angle), radius * sin(angle));
  }
}

/* A mesh's sampled distance is not quite zero on its own surface, so that error is allowed for. */
static void add_mesh(Sampler *sampler)
{
  const WtMeshSolid *mesh = sampler->primitive->mesh;
  const GArray *points = wt_triangle_mesh_points(mesh->triangle_mesh, sampler->spacing / mesh->scale);
  for (guint i = 0; i < points->len; i++) {
    double point[3];
    wt_vector_advance((double[3]){0}, mesh->scale, &g_array_index(points, double, 3 * (size_t)i), point);
    wt_pose_to_tank(&sampler->primitive->pose, point, point);
    if (sampler->whole == sampler->primitive ||
        fabs(wt_solid_distance(sampler->whole, point)) <=
            fabs(wt_solid_distance(sampler->primitive, point)) + sampler->tolerance)
      g_array_append_vals(sampler->points, point, 1);
  }
}

GArray *wt_solid_surface_points(const WtSolid *solid, double spacing)
{
  double low[3], high[3];
  wt_solid_bounds(solid, low, high);
  const double middle[3] = {(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2};
  Sampler sampler = {
      .radius = wt_vector_distance(low, middle),
      .whole = solid,
      .spacing = spacing,
      .tolerance = 1e-9 * wt_solid_extent(solid),
      .points = g_array_new(FALSE, FALSE, sizeof(double[3])),
  };
  g_autoptr(GPtrArray) primitives = wt_solid_primitives(solid);
  for (guint i = 0; i < primitives->len; i++) {
    sampler.primitive = g_ptr_array_index(primitives, i);
    wt_pose_to_local(&sampler.primitive->pose, middle, sampler.centre);
    if (sampler.primitive->kind == WT_SOLID_MESH)
      add_mesh(&sampler);
    else if (solid->dimensions == 2)
      add_section(&sampler, 0);
    else if (sampler.primitive->kind == WT_SOLID_SPHERE)
      add_sphere(&sampler);
    else
      add_extrusion(&sampler);
  }
  return sampler.points;
}
