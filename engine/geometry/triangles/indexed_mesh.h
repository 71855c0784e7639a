/* indexed_mesh.h: triangles that share their vertices, and the edges where they meet. */
#pragma once
#include "geometry/triangles/triangle.h"

typedef struct {
  uint32_t vertices[3];
} WtFace;

/** Half-edge 3 f + k runs from corner k of face f to the next. */
typedef struct {
  GArray *vertices; /* double[3] */
  GArray *faces;    /* WtFace */
  double extent;    /* the longest side of its bounds */
  double tolerance; /* within which faces count as touching, given the digits that files keep */
} WtIndexedMesh;

/** Join corners that are within a millionth of the extent. */
WtIndexedMesh *wt_indexed_mesh_weld(const GArray *triangles);
void wt_indexed_mesh_free(WtIndexedMesh *mesh);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtIndexedMesh, wt_indexed_mesh_free)

/** Remove the faces that have a vertex twice, and all but one of those that have the same three. */
void wt_indexed_mesh_drop_degenerate_faces(WtIndexedMesh *mesh);

/** A half-edge, among those of its edge. */
typedef struct {
  uint32_t low, high; /* the edge's vertices, by number */
  uint32_t half_edge;
} WtEdgeUse;

/** A new array with a WtEdgeUse for every half-edge, with those of each edge together. */
GArray *wt_indexed_mesh_edge_uses(const WtIndexedMesh *mesh);

/** How many uses, from this one on, are of its edge. */
guint wt_edge_use_count(const GArray *uses, guint first);

/** Union-find. Each item has a parent, and a set is known by its lowest item. Free with g_free. */
uint32_t *wt_union_find_new(size_t count);
uint32_t wt_union_find_root(uint32_t *parents, uint32_t item);
void wt_union_find_join(uint32_t *parents, uint32_t one, uint32_t other);

static inline const double *wt_indexed_mesh_vertex(const WtIndexedMesh *mesh, uint32_t index)
{
  return &g_array_index(mesh->vertices, double, 3 * (size_t)index);
}

/** The vertex that lies `ahead` corners on from the start of a half-edge. */
static inline uint32_t wt_indexed_mesh_corner(const WtIndexedMesh *mesh, uint32_t half_edge, uint32_t ahead)
{
  return g_array_index(mesh->faces, WtFace, half_edge / 3).vertices[(half_edge + ahead) % 3];
}
