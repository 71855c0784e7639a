#include "geometry/solid.h"
#include "base/vector.h"
#include "geometry/mesh_solid.h"

static WtSolid *new_primitive(WtSolidKind kind, int dimensions, double radius, double length)
{
  const double half_length = dimensions == 2 ? 0.5 : length / 2;
  WtSolid *solid = g_new(WtSolid, 1);
  *solid = (WtSolid){
      .kind = kind,
      .dimensions = dimensions,
      .low = {-radius, -half_length, -radius},
      .high = {radius, half_length, radius},
      .radius = radius,
      .pose = WT_POSE_IDENTITY,
  };
  wt_pose_matrix(&solid->pose, solid->matrix);
  return solid;
}

WtSolid *wt_solid_new_prism(int dimensions, WtPolygon outline, double length)
{
  WtSolid *solid = new_primitive(WT_SOLID_PRISM, dimensions, 0, length);
  wt_solid_set_outline(solid, outline);
  return solid;
}

void wt_solid_set_outline(WtSolid *solid, WtPolygon outline)
{
  solid->outline = outline;
  solid->low[0] = solid->low[2] = INFINITY;
  solid->high[0] = solid->high[2] = -INFINITY;
  for (int i = 0; i < outline.count; i++) {
    solid->low[0] = fmin(solid->low[0], outline.vertices[i].x);
    solid->low[2] = fmin(solid->low[2], outline.vertices[i].z);
    solid->high[0] = fmax(solid->high[0], outline.vertices[i].x);
    solid->high[2] = fmax(solid->high[2], outline.vertices[i].z);
  }
}

WtSolid *wt_solid_new_box(int dimensions, const double size[3])
{
  const double x = size[0] / 2, z = size[2] / 2;
  const WtVertex corners[] = {{-x, -z}, {x, -z}, {x, z}, {-x, z}};
  WtSolid *solid = wt_solid_new_prism(dimensions, wt_polygon_new(corners, 4), size[1]);
  solid->kind = WT_SOLID_BOX;
  return solid;
}

WtSolid *wt_solid_new_wedge(int dimensions, double width, double deadrise, double length)
{
  const double height = width / 2 * tan(deadrise);
  const WtVertex corners[] = {{0, -2 * height / 3}, {width / 2, height / 3}, {-width / 2, height / 3}};
  return wt_solid_new_prism(dimensions, wt_polygon_new(corners, 3), length);
}

WtSolid *wt_solid_new_cylinder(int dimensions, double radius, double length)
{
  return new_primitive(WT_SOLID_CYLINDER, dimensions, radius, length);
}

WtSolid *wt_solid_new_sphere(double radius)
{
  return new_primitive(WT_SOLID_SPHERE, 3, radius, 2 * radius);
}

WtSolid *wt_solid_new_mesh(WtMeshSolid *mesh)
{
  WtSolid *solid = new_primitive(WT_SOLID_MESH, mesh->triangle_mesh->is_section ? 2 : 3, 0, 0);
  solid->mesh = mesh;
  wt_solid_bounds(solid, solid->low, solid->high);
  return solid;
}

static void free_item(void *solid)
{
  wt_solid_free(solid);
}

GPtrArray *wt_solid_list_new(void)
{
  return g_ptr_array_new_with_free_func(free_item);
}

WtSolid *wt_solid_new_empty(WtSolidKind kind, int dimensions)
{
  WtSolid *solid = g_new(WtSolid, 1);
  *solid = (WtSolid){
      .kind = kind, .dimensions = dimensions, .parts = wt_solid_list_new(), .bridges = wt_solid_list_new()};
  return solid;
}

static void *copy_item(const void *solid, G_GNUC_UNUSED void *unused)
{
  return wt_solid_copy(solid);
}

WtSolid *wt_solid_copy(const WtSolid *solid)
{
  WtSolid *copy = g_memdup2(solid, sizeof *solid);
  copy->outline = wt_polygon_copy(&solid->outline);
  if (solid->mesh)
    wt_mesh_solid_ref(solid->mesh);
  if (solid->parts) {
    copy->parts = g_ptr_array_copy(solid->parts, copy_item, NULL);
    copy->bridges = g_ptr_array_copy(solid->bridges, copy_item, NULL);
  }
  return copy;
}

void wt_solid_free(WtSolid *solid)
{
  if (!solid)
    return;
  if (solid->parts) {
    g_ptr_array_unref(solid->parts);
    g_ptr_array_unref(solid->bridges);
  }
  wt_polygon_clear(&solid->outline);
  g_clear_pointer(&solid->mesh, wt_mesh_solid_unref);
  g_free(solid);
}

static void collect_primitives(const WtSolid *solid, GPtrArray *primitives)
{
  if (!solid->parts)
    g_ptr_array_add(primitives, (void *)solid);
  for (guint i = 0; solid->parts && i < solid->parts->len; i++)
    collect_primitives(wt_solid_part(solid, i), primitives);
}

GPtrArray *wt_solid_primitives(const WtSolid *solid)
{
  GPtrArray *primitives = g_ptr_array_new();
  collect_primitives(solid, primitives);
  return primitives;
}

void wt_solid_place(WtSolid *solid, const WtPose *pose)
{
  if (!solid->parts) {
    solid->pose = wt_pose_compose(pose, &solid->pose);
    wt_pose_matrix(&solid->pose, solid->matrix);
    return;
  }
  for (guint i = 0; i < solid->parts->len; i++)
    wt_solid_place(wt_solid_part(solid, i), pose);
  for (guint i = 0; i < solid->bridges->len; i++) {
    WtSolid *bridge = g_ptr_array_index(solid->bridges, i);
    wt_solid_place(bridge, pose);
    wt_solid_bounds(bridge, bridge->low, bridge->high);
  }
}

/* The distance to the intersection of two regions whose surfaces meet at right angles. */
static inline double square_corner(double a, double b)
{
  return a > 0 && b > 0 ? sqrt(a * a + b * b) : MAX(a, b);
}

static inline double slab_distance(const WtSolid *solid, const double local[3], int axis)
{
  return MAX(solid->low[axis] - local[axis], local[axis] - solid->high[axis]);
}

static double primitive_distance(const WtSolid *solid, const double point[3])
{
  const double *origin = solid->pose.position;
  const double x = point[0] - origin[0], y = point[1] - origin[1], z = point[2] - origin[2];
  if (solid->kind == WT_SOLID_SPHERE)
    return sqrt(x * x + y * y + z * z) - solid->radius;

  double local[3], section;
  for (int a = 0; a < 3; a++)
    local[a] = solid->matrix[0][a] * x + solid->matrix[1][a] * y + solid->matrix[2][a] * z;
  if (solid->kind == WT_SOLID_MESH)
    return wt_mesh_solid_distance(solid->mesh, local);
  if (solid->kind == WT_SOLID_BOX)
    section = square_corner(slab_distance(solid, local, 0), slab_distance(solid, local, 2));
  else if (solid->kind == WT_SOLID_CYLINDER)
    section = sqrt(local[0] * local[0] + local[2] * local[2]) - solid->radius;
  else
    section = wt_polygon_distance(&solid->outline, local[0], local[2]);
  return solid->dimensions == 2 ? section : square_corner(section, slab_distance(solid, local, 1));
}

static bool is_within_bounds(const WtSolid *bridge, const double point[3])
{
  return slab_distance(bridge, point, 0) < 0 && slab_distance(bridge, point, 2) < 0 &&
         (bridge->dimensions == 2 || slab_distance(bridge, point, 1) < 0);
}

static double union_distance(const WtSolid *solid, const double point[3])
{
  double least = INFINITY;
  for (guint i = 0; i < solid->parts->len; i++) {
    const double distance = wt_solid_distance(wt_solid_part(solid, i), point);
    least = MIN(distance, least);
  }
  /* Bridges lie within the parts, so outside those they add nothing. */
  for (guint i = 0; least <= solid->seam_width && i < solid->bridges->len; i++) {
    const WtSolid *bridge = g_ptr_array_index(solid->bridges, i);
    const double distance = is_within_bounds(bridge, point) ? wt_solid_distance(bridge, point) : least;
    least = MIN(distance, least);
  }
  return least;
}

double wt_solid_distance(const WtSolid *solid, const double point[3])
{
  if (!solid->parts)
    return primitive_distance(solid, point);
  if (solid->kind == WT_SOLID_UNION)
    return union_distance(solid, point);
  const double sign = solid->kind == WT_SOLID_DIFFERENCE ? -1 : 1;
  double greatest = wt_solid_distance(wt_solid_part(solid, 0), point);
  for (guint i = 1; i < solid->parts->len; i++) {
    const double distance = sign * wt_solid_distance(wt_solid_part(solid, i), point);
    greatest = MAX(distance, greatest);
  }
  return greatest;
}

void wt_solid_distances(const WtSolid *solid, int count, double (*points)[3], double *distances)
{
  if (solid->kind != WT_SOLID_MESH) {
    for (int n = 0; n < count; n++)
      distances[n] = wt_solid_distance(solid, points[n]);
    return;
  }
  const double *origin = solid->pose.position;
  for (int n = 0; n < count; n++) {
    const double x = points[n][0] - origin[0], y = points[n][1] - origin[1], z = points[n][2] - origin[2];
    for (int a = 0; a < 3; a++)
      points[n][a] = solid->matrix[0][a] * x + solid->matrix[1][a] * y + solid->matrix[2][a] * z;
  }
  for (int first = 0; first < count; first += WT_DISTANCE_BATCH)
    wt_mesh_solid_distances(solid->mesh, MIN(count - first, WT_DISTANCE_BATCH), &points[first],
                            &distances[first]);
}

bool wt_solid_contains(const WtSolid *solid, const double point[3])
{
  if (solid->kind == WT_SOLID_MESH) {
    double local[3];
    wt_pose_to_local(&solid->pose, point, local);
    return wt_mesh_solid_contains(solid->mesh, local);
  }
  if (!solid->parts)
    return primitive_distance(solid, point) < 0;
  for (guint i = 0; i < solid->parts->len; i++) {
    const bool is_cut = solid->kind == WT_SOLID_DIFFERENCE && i > 0;
    const bool admits = wt_solid_contains(wt_solid_part(solid, i), point) != is_cut;
    if (admits == (solid->kind == WT_SOLID_UNION))
      return admits;
  }
  return solid->kind != WT_SOLID_UNION;
}

static double primitive_support(const WtSolid *solid, const double direction[3])
{
  const double centre = wt_vector_dot(solid->pose.position, direction);
  if (solid->kind == WT_SOLID_SPHERE)
    return centre + solid->radius * wt_vector_length(direction);
  double local[3];
  wt_pose_direction_to_local(&solid->pose, direction, local);
  if (solid->kind == WT_SOLID_MESH)
    return centre + wt_mesh_solid_support(solid->mesh, local);
  double section = solid->kind == WT_SOLID_CYLINDER ? solid->radius * hypot(local[0], local[2]) : -INFINITY;
  for (int i = 0; i < solid->outline.count; i++)
    section = MAX(section, solid->outline.vertices[i].x * local[0] + solid->outline.vertices[i].z * local[2]);
  return centre + section + fmax(solid->low[1] * local[1], solid->high[1] * local[1]);
}

double wt_solid_support(const WtSolid *solid, const double direction[3])
{
  if (!solid->parts)
    return primitive_support(solid, direction);
  double reach = wt_solid_support(wt_solid_part(solid, 0), direction);
  for (guint i = 1; solid->kind != WT_SOLID_DIFFERENCE && i < solid->parts->len; i++) {
    const double part = wt_solid_support(wt_solid_part(solid, i), direction);
    reach = solid->kind == WT_SOLID_UNION ? fmax(reach, part) : fmin(reach, part);
  }
  return reach;
}

void wt_solid_bounds(const WtSolid *solid, double low[3], double high[3])
{
  for (int a = 0; a < 3; a++) {
    double direction[3] = {0};
    direction[a] = -1;
    low[a] = -wt_solid_support(solid, direction);
    direction[a] = 1;
    high[a] = fmax(low[a], wt_solid_support(solid, direction));
  }
}

double wt_solid_extent(const WtSolid *solid)
{
  double low[3], high[3];
  wt_solid_bounds(solid, low, high);
  if (solid->dimensions == 2)
    high[1] = low[1];
  return wt_vector_distance(low, high);
}

double wt_solid_bounds_overlap(const WtSolid *a, const WtSolid *b)
{
  double low[2][3], high[2][3], overlap = INFINITY;
  wt_solid_bounds(a, low[0], high[0]);
  wt_solid_bounds(b, low[1], high[1]);
  for (int axis = 0; axis < 3; axis = wt_next_axis(axis, a->dimensions))
    overlap = fmin(overlap, fmin(high[0][axis], high[1][axis]) - fmax(low[0][axis], low[1][axis]));
  return overlap;
}
