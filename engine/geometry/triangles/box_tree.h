/* box_tree.h: triangles in a hierarchy of bounding boxes, for searches whose cost grows with the logarithm of
 * their number. Searches are thread-safe. */
#pragma once
#include "geometry/triangles/triangle.h"

typedef struct {
  GArray *triangles; /* in the order of the leaves */
  GArray *nodes;
} WtBoxTree;

/** A search sees the parts numbered below `below`, but for `except`. */
typedef struct {
  uint32_t below, except;
} WtParts;

#define WT_ALL_PARTS ((WtParts){UINT32_MAX, UINT32_MAX})

/** The points origin + s direction, for s > start. */
typedef struct {
  double origin[3], direction[3], start;
} WtRay;

enum { WT_MOST_OPENINGS = 12 };

/** Planes whose triangles a search for the nearest passes over. */
typedef struct {
  WtPlane planes[WT_MOST_OPENINGS];
  int count;
  double tolerance;
} WtOpenings;

typedef void WtHitFunction(void *context, const WtTriangle *triangle, double s, bool leaves);
typedef void WtVisitFunction(void *context, const WtTriangle *triangle);

/** Takes over the triangles, of which there must be some. */
WtBoxTree *wt_box_tree_new(GArray *triangles);
WtBoxTree *wt_box_tree_ref(WtBoxTree *tree);
void wt_box_tree_unref(WtBoxTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtBoxTree, wt_box_tree_unref)

void wt_box_tree_bounds(const WtBoxTree *tree, double low[3], double high[3]);

/** The distance to the nearest triangle, too large by at most `slack`; `limit` if none is nearer. */
double wt_box_tree_distance(const WtBoxTree *tree, const double point[3], double limit, double slack,
                            const WtOpenings *openings);

/** Report every triangle that the ray meets, in no order. One that meets a shared edge meets one of the two.
 */
void wt_box_tree_cast(const WtBoxTree *tree, const WtRay *ray, WtParts parts, WtHitFunction *hit,
                      void *context);

/** Whether any of these parts, which must be closed and face outwards, winds around the point. */
bool wt_box_tree_encloses(const WtBoxTree *tree, const double point[3], WtParts parts);

/** Report at least every triangle that meets a box. */
void wt_box_tree_visit(const WtBoxTree *tree, const double low[3], const double high[3], WtParts parts,
                       WtVisitFunction *visit, void *context);

/** The largest direction . p that any corner reaches, or with `whole` all three corners of a triangle. */
double wt_box_tree_support(const WtBoxTree *tree, const double direction[3], bool whole);
