#include "geometry/shape.h"
#include "geometry/mesh_solid.h"
#include "geometry/solid_surface.h"
#include "geometry/solid_volume.h"
#include "geometry/triangles/mesh_cache.h"
#include "geometry/triangles/samples.h"
#include <string.h>

struct WtShape {
  WtSolid *given;
  WtSolid *through_walls; /* NULL unless it stays on a tank's walls */
  double low[3], high[3];
  WtShapeMoments moments;
};

WtShape *wt_shape_new(WtSolid *solid)
{
  WtShape *shape = g_atomic_rc_box_new0(WtShape);
  shape->given = solid;
  shape->moments = wt_solid_moments(solid);
  wt_solid_bounds(solid, shape->low, shape->high);
  return shape;
}

const WtSolid *wt_shape_solid(const WtShape *shape)
{
  return shape->given;
}

void wt_shape_pass_through_walls(WtShape *shape, const WtPose *pose, const double tank_size[3],
                                 unsigned walls)
{
  wt_solid_free(shape->through_walls);
  shape->through_walls = wt_solid_copy(shape->given);
  wt_solid_pass_through_walls(shape->through_walls, pose, tank_size, walls);
}

double wt_shape_distance(const WtShape *shape, const double point[3])
{
  return wt_solid_distance(shape->through_walls ? shape->through_walls : shape->given, point);
}

void wt_shape_distances(const WtShape *shape, int count, double (*points)[3], double *distances)
{
  wt_solid_distances(shape->through_walls ? shape->through_walls : shape->given, count, points, distances);
}

bool wt_shape_may_be_thin_near(const WtShape *shape, const double point[3], double reach, double thickness)
{
  const WtSolid *solid = shape->through_walls ? shape->through_walls : shape->given;
  if (solid->kind != WT_SOLID_MESH)
    return true;
  double local[3];
  wt_pose_to_local(&solid->pose, point, local);
  return wt_mesh_solid_may_be_thin_near(solid->mesh, local, reach, thickness);
}

bool wt_shape_is_mesh(const WtShape *shape)
{
  return shape->given->kind == WT_SOLID_MESH;
}

void wt_shape_bounds(const WtShape *shape, double low[3], double high[3])
{
  memcpy(low, shape->low, sizeof shape->low);
  memcpy(high, shape->high, sizeof shape->high);
}

void wt_shape_bounds_at(const WtShape *shape, const WtPose *pose, double low[3], double high[3])
{
  double axes[3][3];
  wt_pose_matrix(pose, axes);
  for (int a = 0; a < 3; a++) {
    const double backwards[3] = {-axes[a][0], -axes[a][1], -axes[a][2]};
    low[a] = pose->position[a] - wt_solid_support(shape->given, backwards);
    high[a] = pose->position[a] + wt_solid_support(shape->given, axes[a]);
  }
}

WtShapeMoments wt_shape_moments(const WtShape *shape)
{
  return shape->moments;
}

double (*wt_shape_surface_points(const WtShape *shape, double spacing, size_t *count))[3]
{
  GArray *points = wt_solid_surface_points(shape->given, spacing);
  *count = points->len;
  return (double(*)[3])(void *)g_array_free(points, FALSE);
}

float (*wt_shape_triangles(const WtShape *shape, size_t most, size_t *count))[3][3]
{
  const WtSolid *solid = shape->given;
  *count = 0;
  if (solid->kind != WT_SOLID_MESH || solid->dimensions == 2)
    return NULL;
  const GArray *simplified = wt_triangle_mesh_simplified(solid->mesh->triangle_mesh, most);
  float(*triangles)[3][3] = g_malloc_n(simplified->len, sizeof *triangles);
  for (guint t = 0; t < simplified->len; t++) {
    double corners[3][3];
    wt_triangle_corners(wt_triangle_at(simplified, t), corners);
    for (int k = 0; k < 3; k++)
      for (int a = 0; a < 3; a++)
        triangles[t][k][a] = (float)(solid->pose.position[a] +
                                     solid->mesh->scale * wt_vector_dot(solid->matrix[a], corners[k]));
  }
  *count = simplified->len;
  return triangles;
}

bool wt_shape_file_bounds(const char *path, double low[3], double high[3], char **error)
{
  g_autofree char *fault = NULL;
  g_autoptr(WtTriangleMesh) triangle_mesh = wt_triangle_mesh_load(path, &fault);
  if (!triangle_mesh) {
    g_autofree char *name = g_filename_display_basename(path);
    *error = g_strdup_printf("%s %s.", name, fault);
    return false;
  }
  memcpy(low, triangle_mesh->low, sizeof triangle_mesh->low);
  memcpy(high, triangle_mesh->high, sizeof triangle_mesh->high);
  return true;
}

WtShape *wt_shape_ref(WtShape *shape)
{
  return g_atomic_rc_box_acquire(shape);
}

static void clear_shape(void *data)
{
  WtShape *shape = data;
  wt_solid_free(shape->given);
  wt_solid_free(shape->through_walls);
}

void wt_shape_free(WtShape *shape)
{
  if (shape)
    g_atomic_rc_box_release_full(shape, clear_shape);
}
