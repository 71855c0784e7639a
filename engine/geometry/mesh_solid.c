#include "geometry/mesh_solid.h"

/* Interpolation errs by about spacing^2 / (6 radius) on a round surface, and rounds edges by a quarter of it.
 */
enum { SAMPLES_PER_CELL_2D = 4, SAMPLES_PER_CELL_3D = 2 };

/* In spacings: the exact distance gives way to the samples by degrees, so that it stays continuous. */
static const double EXACT_WITHIN = 1.75, BLEND_WIDTH = 0.5;

static bool has_thin_walls(const WtTriangleMesh *triangle_mesh, double thickness)
{
  int count = 0;
  for (int i = 0; i < WT_THICKNESS_SAMPLES; i++)
    count += triangle_mesh->thickness_samples[i].thickness < thickness;
  return count >= WT_THIN_SAMPLES;
}

static WtMeshSolid *new_like(WtMeshSolid pattern)
{
  WtMeshSolid *mesh = g_atomic_rc_box_dup(sizeof pattern, &pattern);
  wt_triangle_mesh_ref(mesh->triangle_mesh);
  mesh->field = wt_distance_field_new(mesh->triangle_mesh, mesh->spacing / mesh->scale, &mesh->openings);
  return mesh;
}

WtMeshSolid *wt_mesh_solid_new(WtTriangleMesh *triangle_mesh, double scale, double cell_size,
                               bool keeps_thin_walls)
{
  g_assert(scale > 0);
  const double spacing = cell_size / (triangle_mesh->is_section ? SAMPLES_PER_CELL_2D : SAMPLES_PER_CELL_3D);
  return new_like(
      (WtMeshSolid){.triangle_mesh = triangle_mesh,
                    .scale = scale,
                    .spacing = spacing,
                    .is_exact_nearby = keeps_thin_walls && has_thin_walls(triangle_mesh, cell_size / scale)});
}

WtMeshSolid *wt_mesh_solid_ref(WtMeshSolid *mesh)
{
  return g_atomic_rc_box_acquire(mesh);
}

static void clear_mesh(void *data)
{
  WtMeshSolid *mesh = data;
  wt_distance_field_unref(mesh->field);
  wt_triangle_mesh_unref(mesh->triangle_mesh);
}

void wt_mesh_solid_unref(WtMeshSolid *mesh)
{
  g_atomic_rc_box_release_full(mesh, clear_mesh);
}

static inline void to_file_units(const WtMeshSolid *mesh, const double metres[3], double units[3])
{
  const double per_scale = 1 / mesh->scale;
  for (int a = 0; a < 3; a++)
    units[a] = metres[a] * per_scale;
  units[1] *= !mesh->triangle_mesh->is_section;
}

/* In metres, from the samples' distance in the file's units. */
static double made_exact(const WtMeshSolid *mesh, const double units[3], double sampled)
{
  sampled *= mesh->scale;
  if (!mesh->is_exact_nearby || fabs(sampled) >= (EXACT_WITHIN + BLEND_WIDTH) * mesh->spacing)
    return sampled;
  const double exact = mesh->scale * wt_distance_field_exact(mesh->field, units);
  return exact + fmax(0, (fabs(sampled) / mesh->spacing - EXACT_WITHIN) / BLEND_WIDTH) * (sampled - exact);
}

double wt_mesh_solid_distance(const WtMeshSolid *mesh, const double point[3])
{
  double units[3];
  to_file_units(mesh, point, units);
  return made_exact(mesh, units, wt_distance_field_at(mesh->field, units));
}

void wt_mesh_solid_distances(const WtMeshSolid *mesh, int count, double (*points)[3], double *distances)
{
  for (int n = 0; n < count; n++)
    to_file_units(mesh, points[n], points[n]);
  wt_distance_field_at_all(mesh->field, count, (const double(*)[3])points, distances);
  for (int n = 0; n < count; n++)
    distances[n] = made_exact(mesh, points[n], distances[n]);
}

/* The samples of its thickness can tell only if no wall of that width fits between them. */
bool wt_mesh_solid_may_be_thin_near(const WtMeshSolid *mesh, const double point[3], double reach,
                                    double thickness)
{
  const WtTriangleMesh *triangles = mesh->triangle_mesh;
  thickness /= mesh->scale;
  if (triangles->is_section || triangles->sample_spacing > thickness || mesh->openings.count > 0)
    return true;
  double units[3];
  to_file_units(mesh, point, units);
  for (int i = 0; i < WT_THICKNESS_SAMPLES; i++) {
    const WtThicknessSample *sample = &triangles->thickness_samples[i];
    if (sample->thickness < thickness &&
        wt_vector_distance(sample->point, units) < reach / mesh->scale + 2 * thickness)
      return true;
  }
  return false;
}

bool wt_mesh_solid_contains(const WtMeshSolid *mesh, const double point[3])
{
  double units[3];
  to_file_units(mesh, point, units);
  return wt_distance_field_contains(mesh->field, units);
}

static double surface_support(const WtMeshSolid *mesh, const double direction[3], bool whole)
{
  const double within[3] = {direction[0], mesh->triangle_mesh->is_section ? 0 : direction[1], direction[2]};
  return mesh->scale * wt_box_tree_support(mesh->triangle_mesh->surface, within, whole);
}

double wt_mesh_solid_support(const WtMeshSolid *mesh, const double direction[3])
{
  double reach = surface_support(mesh, direction, false) +
                 (mesh->triangle_mesh->is_section ? fabs(direction[1]) / 2 : 0);
  for (int i = 0; i < mesh->openings.count; i++)
    reach += mesh->opening_lengths[i] * fmax(0, wt_vector_dot(mesh->openings.planes[i].normal, direction));
  return reach;
}

static void add_crossing(void *crossings, G_GNUC_UNUSED const WtTriangle *triangle, double s,
                         G_GNUC_UNUSED bool leaves)
{
  g_array_append_val((GArray *)crossings, s);
}

void wt_mesh_solid_add_crossings(const WtMeshSolid *mesh, const double origin[3], const double direction[3],
                                 GArray *crossings)
{
  WtRay ray = {.start = -INFINITY};
  to_file_units(mesh, origin, ray.origin);
  to_file_units(mesh, direction, ray.direction);
  wt_box_tree_cast(mesh->triangle_mesh->surface, &ray, WT_ALL_PARTS, add_crossing, crossings);
}

bool wt_mesh_solid_ends_on(const WtMeshSolid *mesh, WtPlane plane, double tolerance)
{
  tolerance = fmax(tolerance, mesh->scale * mesh->triangle_mesh->tolerance);
  return (!mesh->triangle_mesh->is_section || fabs(plane.normal[1]) < 0.5) &&
         fabs(surface_support(mesh, plane.normal, false) - plane.offset) <= tolerance &&
         surface_support(mesh, plane.normal, true) >= plane.offset - tolerance;
}

WtMeshSolid *wt_mesh_solid_extended(WtMeshSolid *mesh, WtPlane plane, double tolerance, double length)
{
  if (mesh->openings.count == WT_MOST_OPENINGS)
    return wt_mesh_solid_ref(mesh);
  WtMeshSolid pattern = *mesh;
  WtOpenings *openings = &pattern.openings;
  plane.offset /= mesh->scale;
  openings->tolerance =
      fmax(openings->tolerance, fmax(tolerance / mesh->scale, mesh->triangle_mesh->tolerance));
  openings->planes[openings->count] = plane;
  pattern.opening_lengths[openings->count++] = length;
  return new_like(pattern);
}
