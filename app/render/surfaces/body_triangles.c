/* Primitives and their unions have exact facets, and a mesh its own. All else is traced from the signed
 * distance. */
#include "render/surfaces/body_triangles.h"
#include "base/vector.h"
#include "geometry/solid.h"
#include "render/surfaces/facets.h"

enum {
  ROUND_SIDES = 56,
  LEAST_TRACED = 48,
  MOST_TRACED = 120,
  MOST_MESH_FACETS = 30000,
  MOST_EXACT_CORNERS = 400
};

static void add_placed(GArray *facets, const WtSolid *solid, const double a[3], const double b[3],
                       const double c[3])
{
  double placed[3][3];
  wt_pose_to_tank(&solid->pose, a, placed[0]);
  wt_pose_to_tank(&solid->pose, b, placed[1]);
  wt_pose_to_tank(&solid->pose, c, placed[2]);
  wt_facets_add(facets, placed[0], placed[1], placed[2]);
}

static double turning(WtVertex a, WtVertex b, WtVertex c)
{
  return (b.x - a.x) * (c.z - a.z) - (b.z - a.z) * (c.x - a.x);
}

static bool is_ear(const WtVertex *corners, int count, int tip)
{
  const WtVertex a = corners[(tip + count - 1) % count], b = corners[tip], c = corners[(tip + 1) % count];
  bool clear = turning(a, b, c) > 0;
  for (int i = 2; clear && i < count - 1; i++) {
    const WtVertex other = corners[(tip + i) % count];
    clear = turning(a, b, other) < 0 || turning(b, c, other) < 0 || turning(c, a, other) < 0;
  }
  return clear;
}

/* An outline drawn out along y. Its ends are cut into triangles ear by ear. */
static void add_prism(GArray *facets, const WtSolid *solid, const WtVertex *outline, int count)
{
  const double front = solid->low[1], back = solid->high[1];
  for (int i = 0; i < count; i++) {
    const WtVertex a = outline[i], b = outline[(i + 1) % count];
    add_placed(facets, solid, (double[3]){a.x, front, a.z}, (double[3]){a.x, back, a.z},
               (double[3]){b.x, back, b.z});
    add_placed(facets, solid, (double[3]){a.x, front, a.z}, (double[3]){b.x, back, b.z},
               (double[3]){b.x, front, b.z});
  }
  g_autofree WtVertex *left = g_memdup2(outline, count * sizeof *outline);
  for (; count >= 3; count--) {
    int tip = 0;
    while (tip < count - 1 && !is_ear(left, count, tip))
      tip++;
    const WtVertex a = left[(tip + count - 1) % count], b = left[tip], c = left[(tip + 1) % count];
    add_placed(facets, solid, (double[3]){a.x, front, a.z}, (double[3]){b.x, front, b.z},
               (double[3]){c.x, front, c.z});
    add_placed(facets, solid, (double[3]){c.x, back, c.z}, (double[3]){b.x, back, b.z},
               (double[3]){a.x, back, a.z});
    memmove(left + tip, left + tip + 1, (count - 1 - tip) * sizeof *left);
  }
}

static void add_cylinder(GArray *facets, const WtSolid *solid)
{
  WtVertex outline[ROUND_SIDES];
  for (int i = 0; i < ROUND_SIDES; i++)
    outline[i] = (WtVertex){solid->radius * cos(2 * G_PI * i / ROUND_SIDES),
                            solid->radius * sin(2 * G_PI * i / ROUND_SIDES)};
  add_prism(facets, solid, outline, ROUND_SIDES);
}

static void add_sphere(GArray *facets, const WtSolid *solid)
{
  const double step = 2 * G_PI / ROUND_SIDES;
  for (int n = 0; n < ROUND_SIDES * ROUND_SIDES / 2; n++) {
    double corners[4][3];
    for (int c = 0; c < 4; c++) {
      const int meridian = (n + (c & 1)) % ROUND_SIDES, parallel = n / ROUND_SIDES + (c >> 1);
      const double ring = parallel % (ROUND_SIDES / 2) ? solid->radius * sin(parallel * step) : 0;
      corners[c][0] = ring * cos(meridian * step);
      corners[c][1] = ring * sin(meridian * step);
      corners[c][2] = -solid->radius * cos(parallel * step);
    }
    add_placed(facets, solid, corners[0], corners[1], corners[3]);
    add_placed(facets, solid, corners[0], corners[3], corners[2]);
  }
}

/* False if it has a part that has no exact facets. */
static bool add_exact(GArray *facets, const WtSolid *solid)
{
  bool exact = true;
  if (solid->kind == WT_SOLID_UNION)
    for (guint i = 0; exact && i < solid->parts->len; i++)
      exact = add_exact(facets, wt_solid_part(solid, i));
  else if (solid->kind == WT_SOLID_SPHERE)
    add_sphere(facets, solid);
  else if (solid->kind == WT_SOLID_CYLINDER)
    add_cylinder(facets, solid);
  else if ((solid->kind == WT_SOLID_BOX || solid->kind == WT_SOLID_PRISM) &&
           solid->outline.count <= MOST_EXACT_CORNERS)
    add_prism(facets, solid, solid->outline.vertices, solid->outline.count);
  else
    exact = false;
  return exact;
}

static double finest_cell(const WtCase *setup)
{
  return fmin(setup->mesh.cell_size[0], fmin(setup->mesh.cell_size[1], setup->mesh.cell_size[2]));
}

/* Fine enough for any wall that the solver resolves, within bounds on the work. */
static double tracing_spacing(const WtCase *setup, const double low[3], const double high[3])
{
  const double extent = wt_vector_distance(low, high);
  return CLAMP(finest_cell(setup), extent / MOST_TRACED, extent / LEAST_TRACED);
}

static double shape_distance(const void *shape, const double point[3])
{
  return wt_shape_distance(shape, point);
}

static void add_whole(GArray *facets, const WtCase *setup, const WtShape *shape)
{
  size_t count = 0;
  g_autofree void *own = wt_shape_triangles(shape, MOST_MESH_FACETS, &count);
  if (own)
    g_array_append_vals(facets, own, count);
  if (own || add_exact(facets, wt_shape_solid(shape)))
    return;
  g_array_set_size(facets, 0);
  double low[3], high[3];
  wt_shape_bounds(shape, low, high);
  wt_facets_add_zero_surface(facets, shape_distance, shape, low, high, tracing_spacing(setup, low, high));
}

typedef struct {
  const WtBodySetup *body;
  const double *tank_size;
} Cut;

static double cut_distance(const void *data, const double point[3])
{
  const Cut *cut = data;
  double local[3];
  wt_pose_to_local(&cut->body->pose, point, local);
  double distance = wt_shape_distance(cut->body->shape, local);
  for (int a = 0; a < 3; a++)
    distance = fmax(distance, fmax(-point[a], point[a] - cut->tank_size[a]));
  return distance;
}

/* False, having added nothing, if the body lies within the walls. */
static bool add_cut(GArray *facets, const WtCase *setup, const WtBodySetup *body)
{
  double low[3], high[3], beyond = 0;
  wt_shape_bounds_at(body->shape, &body->pose, low, high);
  for (int a = 0; a < 3; a++) {
    beyond = fmax(beyond, fmax(-low[a], high[a] - setup->tank.size[a]));
    low[a] = CLAMP(low[a], 0, setup->tank.size[a]);
    high[a] = CLAMP(high[a], 0, setup->tank.size[a]);
  }
  if (beyond < 1e-4 * wt_vector_length(setup->tank.size) || wt_vector_distance(low, high) == 0)
    return false;
  wt_facets_add_zero_surface(facets, cut_distance, &(Cut){body, setup->tank.size}, low, high,
                             tracing_spacing(setup, low, high));
  for (guint i = 0; i < 3 * facets->len; i++) {
    float *corner = g_array_index(facets, WtFacet, i / 3).corners[i % 3];
    double local[3];
    wt_pose_to_local(&body->pose, (double[3]){corner[0], corner[1], corner[2]}, local);
    for (int a = 0; a < 3; a++)
      corner[a] = (float)local[a];
  }
  return true;
}

WtTriangles wt_body_triangles(const WtCase *setup, const WtBodySetup *body)
{
  g_autoptr(GArray) facets = g_array_new(FALSE, FALSE, sizeof(WtFacet));
  if (!body->fixed || !add_cut(facets, setup, body))
    add_whole(facets, setup, body->shape);
  return wt_facets_shade(facets);
}
