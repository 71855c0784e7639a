/* shape.h: solid shapes as signed distances. Points are (x, y, z) in metres; a 2D case has y = 0. */
#pragma once
#include "base/pose.h"
#include <stdbool.h>
#include <stddef.h>

typedef struct WtShape WtShape;

/** Of a shape filled with unit density, in its own frame. A 2D shape is one metre wide. */
typedef struct {
  double volume;
  double centroid[3];
  double inertia[3][3]; /* about the centroid */
} WtShapeMoments;

/** Signed distance from a point in the shape's own frame, negative inside. Thread-safe. */
double wt_shape_distance(const WtShape *shape, const double point[3]);

/** The same at many points, which are used up. For a mesh that is much faster than one by one. */
void wt_shape_distances(const WtShape *shape, int count, double (*points)[3], double *distances);

/** False only if no wall that is thinner than `thickness`, and a few times as wide, lies within reach of a
 * point. Thread-safe. */
bool wt_shape_may_be_thin_near(const WtShape *shape, const double point[3], double reach, double thickness);

/** Whether it is one mesh file. */
bool wt_shape_is_mesh(const WtShape *shape);

/** A box around the shape, in its own frame. */
void wt_shape_bounds(const WtShape *shape, double low[3], double high[3]);

WtShapeMoments wt_shape_moments(const WtShape *shape);

/** Points on the surface, at most `spacing` apart, corners and edges included. Free with g_free. */
double (*wt_shape_surface_points(const WtShape *shape, double spacing, size_t *count))[3];

/** A box around the shape when it stands at `pose`, in the tank's axes. */
void wt_shape_bounds_at(const WtShape *shape, const WtPose *pose, double low[3], double high[3]);

/** The outer surface of a 3D shape that is one mesh file, in its own frame, anticlockwise from outside, and
 *  simplified if it has more than `most` triangles. NULL for any other shape. Free with g_free. */
float (*wt_shape_triangles(const WtShape *shape, size_t most, size_t *count))[3][3];

/** The bounds of a mesh file, in its own units. If it is no usable mesh, return false and set *error to a
 *  sentence, which is freed with g_free. A large file takes seconds, the first time. Thread-safe. */
bool wt_shape_file_bounds(const char *path, double low[3], double high[3], char **error);

typedef struct WtSolid WtSolid;

/** A shape that takes over `solid`. */
WtShape *wt_shape_new(WtSolid *solid);

/** The solid as it was given, which the shape owns. */
const WtSolid *wt_shape_solid(const WtShape *shape);

/** Let the distance go on through those of a set of walls (see solid.h) that the shape's faces lie on when it
 * stands at `pose`. Its bounds, moments and surface points stay as given. Only before the shape is shared. */
void wt_shape_pass_through_walls(WtShape *shape, const WtPose *pose, const double tank_size[3],
                                 unsigned walls);

WtShape *wt_shape_ref(WtShape *shape);

/** Give up a reference. May be given NULL. */
void wt_shape_free(WtShape *shape);
