/* polygon.h: a closed outline in the x-z plane. */
#pragma once
#include <stdbool.h>

typedef struct {
  double x, z;
} WtVertex;

typedef struct WtEdgeBox WtEdgeBox;

/** Edge i runs from vertex i to the next, with the inside on its left when x points right and z up. */
typedef struct {
  WtVertex *vertices;
  int count;
  WtEdgeBox
      *boxes; /* a tree of bounds, if it has many edges; so only the functions below may move vertices */
} WtPolygon;

typedef struct {
  double area;
  WtVertex centroid;
  double xx, zz, xz; /* integrals of x x, z z and x z over the area, from the centroid */
} WtPolygonMoments;

/** Copy vertices of either winding, leaving out any that repeats its neighbour. */
WtPolygon wt_polygon_new(const WtVertex *vertices, int count);
WtPolygon wt_polygon_copy(const WtPolygon *polygon);
void wt_polygon_clear(WtPolygon *polygon);

static inline WtVertex wt_polygon_next(const WtPolygon *polygon, int index)
{
  return polygon->vertices[index + 1 == polygon->count ? 0 : index + 1];
}

/** Whether two edges that are not neighbours meet; if so, give the vertices where they start. */
bool wt_polygon_crosses_itself(const WtPolygon *polygon, WtVertex starts[2]);

/** Exact signed distance, negative inside. Near the outline its cost is logarithmic in the edges. */
double wt_polygon_distance(const WtPolygon *polygon, double x, double z);

WtPolygonMoments wt_polygon_moments(const WtPolygon *polygon);

/** The outward unit normal of an edge. */
WtVertex wt_polygon_normal(const WtPolygon *polygon, int edge);

/** Move the chosen edges by `shift`, joined to where they were by new edges. */
void wt_polygon_extrude_edges(WtPolygon *polygon, const bool *chosen, WtVertex shift);
