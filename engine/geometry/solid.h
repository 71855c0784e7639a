/* solid.h: the tree of primitives behind a shape. Every primitive carries its own place in the frame of the
 * whole tree, so a compound has no transform of its own. */
#pragma once
#include "base/pose.h"
#include "base/vector.h"
#include "geometry/polygon.h"
#include <glib.h>

typedef enum {
  WT_SOLID_BOX, /* a prism that is known to fill its bounds */
  WT_SOLID_PRISM,
  WT_SOLID_CYLINDER,
  WT_SOLID_SPHERE,
  WT_SOLID_MESH,
  WT_SOLID_UNION,
  WT_SOLID_DIFFERENCE, /* of exactly two parts */
  WT_SOLID_INTERSECTION,
} WtSolidKind;

typedef struct WtMeshSolid WtMeshSolid;

typedef struct WtSolid WtSolid;
struct WtSolid {
  WtSolidKind kind;
  int dimensions;

  /* A primitive. Boxes, prisms and cylinders run along their own y, from low[1] to high[1]. */
  double low[3], high[3]; /* in its own frame; a bridge keeps its bounds in the tree's frame here */
  double radius;
  WtPolygon outline;
  WtMeshSolid *mesh;
  WtPose pose;
  double matrix[3][3]; /* of the pose */

  /* A compound. */
  GPtrArray *parts;
  GPtrArray *bridges; /* of a union: solids within it that span the faces where its parts abut */
  double seam_width;  /* the round-off within which faces count as abutting */
};

/** Primitives have their centroid at the origin, but for a prism, which takes over its outline as it is. In
 * 2D the extent along y is 1 whatever is asked. */
WtSolid *wt_solid_new_box(int dimensions, const double size[3]);
WtSolid *wt_solid_new_prism(int dimensions, WtPolygon outline, double length);
WtSolid *wt_solid_new_wedge(int dimensions, double width, double deadrise, double length);
WtSolid *wt_solid_new_cylinder(int dimensions, double radius, double length);
WtSolid *wt_solid_new_sphere(double radius);

/** Takes over `mesh`, and keeps the origin of its file. */
WtSolid *wt_solid_new_mesh(WtMeshSolid *mesh);

/** Join one or more parts, taking them over. A difference is the first part less all the others. Flat faces
 *  that coincide leave no film of zero distance. */
WtSolid *wt_solid_new_compound(WtSolidKind kind, WtSolid *const *parts, int count);

WtSolid *wt_solid_copy(const WtSolid *solid);
void wt_solid_free(WtSolid *solid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtSolid, wt_solid_free)

static inline WtSolid *wt_solid_part(const WtSolid *solid, guint index)
{
  return g_ptr_array_index(solid->parts, index);
}

/** Give a prism an outline, which it takes over, and the bounds of that. */
void wt_solid_set_outline(WtSolid *solid, WtPolygon outline);

/** An empty compound, and an empty list that owns solids. */
WtSolid *wt_solid_new_empty(WtSolidKind kind, int dimensions);
GPtrArray *wt_solid_list_new(void);

/** The primitives of a solid, without those of its bridges. The list does not own them. */
GPtrArray *wt_solid_primitives(const WtSolid *solid);

/** Move a solid from its own frame into the frame in which that one stands at `pose`. */
void wt_solid_place(WtSolid *solid, const WtPose *pose);

/** Signed distance, negative inside: exact for a primitive, sampled for a mesh, and never too large for a
 * compound. */
double wt_solid_distance(const WtSolid *solid, const double point[3]);

/** The same at many points, which are used up. */
void wt_solid_distances(const WtSolid *solid, int count, double (*points)[3], double *distances);

/** Exact also for a mesh, and at a cost that grows with its triangles. */
bool wt_solid_contains(const WtSolid *solid, const double point[3]);

/** The support function: the largest direction . p over the solid; an upper bound for a difference or an
 * intersection. */
double wt_solid_support(const WtSolid *solid, const double direction[3]);
void wt_solid_bounds(const WtSolid *solid, double low[3], double high[3]);

/** The diagonal of the bounds, in 2D without y. */
double wt_solid_extent(const WtSolid *solid);

/** The least overlap of two solids' bounds along any axis; negative if there is a gap. */
double wt_solid_bounds_overlap(const WtSolid *a, const WtSolid *b);

/* A set of walls has bit 2 * axis for the low end of an axis, and the next for its high end. */
enum { WT_ALL_WALLS = 0x3f };

/** Let every flat face on one of these walls of a tank of this size go on through it. The solid stands at
 * `pose`. */
void wt_solid_pass_through_walls(WtSolid *solid, const WtPose *pose, const double tank_size[3],
                                 unsigned walls);

/** The walls on which it ends with a flat face. */
unsigned wt_solid_walls_faced(const WtSolid *solid, const WtPose *pose, const double tank_size[3]);
