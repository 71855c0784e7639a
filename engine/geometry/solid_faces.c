/* Flat faces that are no surface: those on a wall, and those where parts of a compound meet. The distance is
 * zero on such a face, which the solver would take for a crack or a film. The cure is always to let the
 * primitive go on through the face's plane. */
#include "base/vector.h"
#include "geometry/mesh_solid.h"
#include "geometry/solid.h"

static const double ROUND_OFF = 1e-6; /* as a share of the size of the tank or the compound */

/* Bridges copy their parts, bridges included, so nested unions need a bound on their growth. */
enum { MAX_BRIDGED_FACES = 8192, FACES_OF_MESH = 64 };

/* Faces 0 and 1 are the ends along y, which a 2D primitive lacks; the others are the outline's edges. A
 * mesh has none of these. */
static int first_face(const WtSolid *primitive)
{
  return primitive->dimensions == 2 || primitive->kind == WT_SOLID_SPHERE || primitive->mesh ? 2 : 0;
}

static WtPlane placed_plane(const WtSolid *primitive, WtPlane local)
{
  WtPlane plane;
  for (int a = 0; a < 3; a++)
    plane.normal[a] = wt_vector_dot(primitive->matrix[a], local.normal);
  plane.offset = local.offset + wt_vector_dot(plane.normal, primitive->pose.position);
  return plane;
}

static WtPlane face_plane(const WtSolid *primitive, int face)
{
  WtPlane local = {{0, face == 0 ? -1 : 1, 0}, face == 0 ? -primitive->low[1] : primitive->high[1]};
  if (face >= 2) {
    const WtVertex normal = wt_polygon_normal(&primitive->outline, face - 2);
    const WtVertex start = primitive->outline.vertices[face - 2];
    local = (WtPlane){{normal.x, 0, normal.z}, normal.x * start.x + normal.z * start.z};
  }
  return placed_plane(primitive, local);
}

static WtPlane flipped(WtPlane plane)
{
  return (WtPlane){{-plane.normal[0], -plane.normal[1], -plane.normal[2]}, -plane.offset};
}

static bool same_plane(WtPlane a, WtPlane b, double tolerance)
{
  return fabs(a.offset - b.offset) <= tolerance && wt_vector_distance(a.normal, b.normal) <= ROUND_OFF;
}

static bool has_plane(const GArray *planes, WtPlane plane, double tolerance)
{
  for (guint i = 0; i < planes->len; i++)
    if (same_plane(g_array_index(planes, WtPlane, i), plane, tolerance))
      return true;
  return false;
}

static void add_plane(GArray *planes, WtPlane plane, double tolerance)
{
  if (!has_plane(planes, plane, tolerance))
    g_array_append_val(planes, plane);
}

/* Of a mesh, only the faces that lie on a side of its bounds count, as a flat deck does. */
static void add_mesh_planes(const WtSolid *primitive, double tolerance, GArray *planes)
{
  for (int side = 0; side < 6; side++) {
    WtPlane local = {.offset = side % 2 ? primitive->high[side / 2] : -primitive->low[side / 2]};
    local.normal[side / 2] = side % 2 ? 1 : -1;
    if (wt_mesh_solid_ends_on(primitive->mesh, local, tolerance))
      add_plane(planes, placed_plane(primitive, local), tolerance);
  }
}

/* The planes of a solid's flat faces, each once. */
static GArray *face_planes(const WtSolid *solid, double tolerance)
{
  GArray *planes = g_array_new(FALSE, FALSE, sizeof(WtPlane));
  g_autoptr(GPtrArray) primitives = wt_solid_primitives(solid);
  for (guint i = 0; i < primitives->len; i++) {
    const WtSolid *primitive = g_ptr_array_index(primitives, i);
    for (int face = first_face(primitive); face < 2 + primitive->outline.count; face++)
      add_plane(planes, face_plane(primitive, face), tolerance);
    if (primitive->mesh)
      add_mesh_planes(primitive, tolerance, planes);
  }
  return planes;
}

static void extend_primitive(WtSolid *primitive, WtPlane plane, double tolerance, double length)
{
  const int face_count = 2 + primitive->outline.count;
  g_autofree bool *on_plane = g_new0(bool, face_count);
  for (int face = first_face(primitive); face < face_count; face++)
    on_plane[face] = same_plane(face_plane(primitive, face), plane, tolerance);
  primitive->low[1] -= on_plane[0] ? length : 0;
  primitive->high[1] += on_plane[1] ? length : 0;
  for (int face = 2; face < face_count; face++)
    if (on_plane[face]) {
      const WtVertex normal = wt_polygon_normal(&primitive->outline, face - 2);
      wt_polygon_extrude_edges(&primitive->outline, on_plane + 2,
                               (WtVertex){length * normal.x, length * normal.z});
      wt_solid_set_outline(primitive, primitive->outline);
      return;
    }
}

static void extend_mesh(WtSolid *primitive, WtPlane plane, double tolerance, double length)
{
  WtPlane local = {.offset = plane.offset - wt_vector_dot(plane.normal, primitive->pose.position)};
  wt_pose_direction_to_local(&primitive->pose, plane.normal, local.normal);
  if (!wt_mesh_solid_ends_on(primitive->mesh, local, tolerance))
    return;
  WtMeshSolid *extended = wt_mesh_solid_extended(primitive->mesh, local, tolerance, length);
  wt_mesh_solid_unref(primitive->mesh);
  primitive->mesh = extended;
}

/* Move every face on the plane outwards by `length`. Nothing is added behind the plane. */
static void extend(WtSolid *solid, WtPlane plane, double tolerance, double length)
{
  if (!solid->parts) {
    (solid->mesh ? extend_mesh : extend_primitive)(solid, plane, tolerance, length);
    return;
  }
  if (solid->kind == WT_SOLID_DIFFERENCE) {
    /* A cut that lies wholly beyond the plane only makes a face on it. */
    const WtPlane back = flipped(plane);
    if (solid->parts->len > 1 &&
        wt_solid_support(wt_solid_part(solid, 1), back.normal) <= back.offset + tolerance)
      g_ptr_array_remove_index(solid->parts, 1);
  }
  for (guint i = 0; i < solid->parts->len; i++) {
    const bool is_cut = solid->kind == WT_SOLID_DIFFERENCE && i > 0;
    extend(wt_solid_part(solid, i), plane, tolerance, is_cut ? 2 * length : length);
  }
  for (guint i = 0; i < solid->bridges->len; i++) {
    WtSolid *bridge = g_ptr_array_index(solid->bridges, i);
    extend(bridge, plane, tolerance, length);
    wt_solid_bounds(bridge, bridge->low, bridge->high);
  }
}

static WtPlane wall_plane(const WtPose *pose, const double tank_size[3], int side)
{
  double outward[3] = {0};
  outward[side / 2] = side % 2 ? 1 : -1;
  WtPlane wall = {.offset = side % 2 * tank_size[side / 2] - wt_vector_dot(outward, pose->position)};
  wt_pose_direction_to_local(pose, outward, wall.normal);
  return wall;
}

static double tank_diagonal(const double tank_size[3], int dimensions)
{
  return hypot(hypot(tank_size[0], tank_size[2]), dimensions == 2 ? 0 : tank_size[1]);
}

void wt_solid_pass_through_walls(WtSolid *solid, const WtPose *pose, const double tank_size[3],
                                 unsigned walls)
{
  const double diagonal = tank_diagonal(tank_size, solid->dimensions);
  for (int axis = 0; axis < 3; axis = wt_next_axis(axis, solid->dimensions))
    for (int side = 2 * axis; side < 2 * axis + 2; side++)
      if (walls & 1U << side)
        extend(solid, wall_plane(pose, tank_size, side), ROUND_OFF * diagonal, 2 * diagonal);
}

unsigned wt_solid_walls_faced(const WtSolid *solid, const WtPose *pose, const double tank_size[3])
{
  const double diagonal = tank_diagonal(tank_size, solid->dimensions);
  unsigned walls = 0;
  for (int axis = 0; axis < 3; axis = wt_next_axis(axis, solid->dimensions))
    for (int side = 2 * axis; side < 2 * axis + 2; side++) {
      const WtPlane wall = wall_plane(pose, tank_size, side);
      if (wt_solid_support(solid, wall.normal) < wall.offset - ROUND_OFF * diagonal)
        continue;
      g_autoptr(WtSolid) longer = wt_solid_copy(solid);
      extend(longer, wall, ROUND_OFF * diagonal, 2 * diagonal);
      if (wt_solid_support(longer, wall.normal) > wall.offset + diagonal)
        walls |= 1U << side;
    }
  return walls;
}

static int count_faces(const WtSolid *solid)
{
  if (!solid->parts)
    return solid->mesh ? FACES_OF_MESH : 2 + solid->outline.count;
  int count = 0;
  for (guint i = 0; i < solid->parts->len; i++)
    count += count_faces(wt_solid_part(solid, i));
  for (guint i = 0; i < solid->bridges->len; i++)
    count += count_faces(g_ptr_array_index(solid->bridges, i));
  return count;
}

/* Where a and b abut on a plane, what both cover when each goes on through it lies within the two and spans
 * the seam. */
static WtSolid *new_bridge(const WtSolid *a, const WtSolid *b, WtPlane plane, double extent)
{
  WtSolid *bridge = wt_solid_new_empty(WT_SOLID_INTERSECTION, a->dimensions);
  g_ptr_array_add(bridge->parts, wt_solid_copy(a));
  g_ptr_array_add(bridge->parts, wt_solid_copy(b));
  extend(wt_solid_part(bridge, 0), plane, ROUND_OFF * extent, extent);
  extend(wt_solid_part(bridge, 1), flipped(plane), ROUND_OFF * extent, extent);
  wt_solid_bounds(bridge, bridge->low, bridge->high);
  return bridge;
}

typedef struct {
  WtSolid *whole;
  double extent;
  int face_count;
} Bridging;

static void bridge_pair(Bridging *bridging, const WtSolid *a, const WtSolid *b)
{
  const double tolerance = bridging->whole->seam_width;
  if (wt_solid_bounds_overlap(a, b) < -tolerance)
    return;
  g_autoptr(GArray) of_a = face_planes(a, tolerance);
  g_autoptr(GArray) of_b = face_planes(b, tolerance);
  for (guint i = 0; i < of_a->len && bridging->face_count < MAX_BRIDGED_FACES; i++) {
    const WtPlane plane = g_array_index(of_a, WtPlane, i);
    if (!has_plane(of_b, flipped(plane), tolerance))
      continue;
    g_autoptr(WtSolid) bridge = new_bridge(a, b, plane, bridging->extent);
    if (wt_solid_bounds_overlap(wt_solid_part(bridge, 0), wt_solid_part(bridge, 1)) <= tolerance)
      continue; /* they only share an edge */
    bridging->face_count += count_faces(bridge);
    g_ptr_array_add(bridging->whole->bridges, g_steal_pointer(&bridge));
  }
}

static void bridge_among(Bridging *bridging, const GPtrArray *solids)
{
  const guint count = solids->len; /* before any are added */
  for (guint i = 0; i < count; i++)
    for (guint j = 0; j < i && bridging->face_count < MAX_BRIDGED_FACES; j++)
      bridge_pair(bridging, g_ptr_array_index(solids, i), g_ptr_array_index(solids, j));
}

static void bridge_seams(WtSolid *whole)
{
  Bridging bridging = {whole, wt_solid_extent(whole), count_faces(whole)};
  whole->seam_width = ROUND_OFF * bridging.extent;
  bridge_among(&bridging, whole->parts);
  /* Where three or four parts meet, their bridges abut in turn. */
  bridge_among(&bridging, whole->bridges);
}

/* A cut that ends flush with the outside of the stock opens there. */
static void open_flush_cuts(const WtSolid *stock, WtSolid *cut)
{
  const double extent = wt_solid_extent(stock), tolerance = ROUND_OFF * extent;
  g_autoptr(GArray) planes = face_planes(cut, tolerance);
  for (guint i = 0; i < planes->len; i++) {
    const WtPlane plane = g_array_index(planes, WtPlane, i);
    if (fabs(wt_solid_support(stock, plane.normal) - plane.offset) <= tolerance)
      extend(cut, plane, tolerance, extent);
  }
}

WtSolid *wt_solid_new_compound(WtSolidKind kind, WtSolid *const *parts, int count)
{
  g_assert(kind >= WT_SOLID_UNION && count >= 1);
  if (count == 1)
    return parts[0];
  WtSolid *solid = wt_solid_new_empty(kind, parts[0]->dimensions);
  if (kind == WT_SOLID_DIFFERENCE) {
    WtSolid *cut = wt_solid_new_compound(WT_SOLID_UNION, parts + 1, count - 1);
    open_flush_cuts(parts[0], cut);
    g_ptr_array_add(solid->parts, parts[0]);
    g_ptr_array_add(solid->parts, cut);
    return solid;
  }
  for (int i = 0; i < count; i++)
    g_ptr_array_add(solid->parts, parts[i]);
  if (kind == WT_SOLID_UNION)
    bridge_seams(solid);
  return solid;
}
