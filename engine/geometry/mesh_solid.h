/* mesh_solid.h: a triangle mesh as a primitive of a solid. Lengths are in metres, in the primitive's own
 * frame. */
#pragma once
#include "geometry/triangles/distance_field.h"

/** Never changed, and shared by reference. */
typedef struct WtMeshSolid {
  WtTriangleMesh *triangle_mesh;
  double scale, spacing;
  bool is_exact_nearby;                     /* as its samples would miss its thin walls */
  WtOpenings openings;                      /* in the file's units */
  double opening_lengths[WT_MOST_OPENINGS]; /* how far the solid's bounds go on through each */
  WtDistanceField *field;
} WtMeshSolid;

/** With a distance that suits cells of this size. Takes a reference to the triangle mesh. A 2D one is made of
 * a triangle mesh's section. With `keeps_thin_walls`, a mesh that has walls thinner than a cell is measured
 * exactly near its surface, which is slower. */
WtMeshSolid *wt_mesh_solid_new(WtTriangleMesh *triangle_mesh, double scale, double cell_size,
                               bool keeps_thin_walls);

WtMeshSolid *wt_mesh_solid_ref(WtMeshSolid *mesh);
void wt_mesh_solid_unref(WtMeshSolid *mesh);

double wt_mesh_solid_distance(const WtMeshSolid *mesh, const double point[3]);

/** The same at up to WT_DISTANCE_BATCH points, which are used up. */
void wt_mesh_solid_distances(const WtMeshSolid *mesh, int count, double (*points)[3], double *distances);

bool wt_mesh_solid_contains(const WtMeshSolid *mesh, const double point[3]);
double wt_mesh_solid_support(const WtMeshSolid *mesh, const double direction[3]);

/** As wt_shape_may_be_thin_near. */
bool wt_mesh_solid_may_be_thin_near(const WtMeshSolid *mesh, const double point[3], double reach,
                                    double thickness);

/** Append, as doubles, every s at which origin + s direction meets the surface. */
void wt_mesh_solid_add_crossings(const WtMeshSolid *mesh, const double origin[3], const double direction[3],
                                 GArray *crossings);

/** Whether it lies wholly behind a plane, and has a face on it. */
bool wt_mesh_solid_ends_on(const WtMeshSolid *mesh, WtPlane plane, double tolerance);

/** Another that goes on through a plane on which this one ends. The caller owns a reference to it. */
WtMeshSolid *wt_mesh_solid_extended(WtMeshSolid *mesh, WtPlane plane, double tolerance, double length);
