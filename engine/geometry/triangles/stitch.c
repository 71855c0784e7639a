#include "geometry/triangles/stitch.h"
#include "geometry/triangles/box_tree.h"

static const double CRACK_SHARE = 1e-3; /* of the extent */
static const double EDGE_SHARE = 0.25;  /* of the open edges there, so that a fine rim does not collapse */

/* A vertex that lies beside an open edge. */
typedef struct {
  uint32_t half_edge, vertex;
  double share; /* of the way along it */
} Junction;

typedef struct {
  const WtIndexedMesh *mesh;
  const double *reaches; /* by vertex: how wide a crack may be there; 0 away from open edges */
  uint32_t *twins;       /* sets of vertices that become one */
  Junction nearest;
  double gap;
} Search;

/* Each as a flat triangle, whose part is its half-edge. */
static GArray *find_open_edges(const WtIndexedMesh *mesh, double *reaches)
{
  GArray *edges = wt_triangle_array_new(0);
  g_autoptr(GArray) uses = wt_indexed_mesh_edge_uses(mesh);
  for (guint i = 0, count; i < uses->len; i += count) {
    count = wt_edge_use_count(uses, i);
    if (count > 1)
      continue;
    const WtEdgeUse use = g_array_index(uses, WtEdgeUse, i);
    const double *low = wt_indexed_mesh_vertex(mesh, use.low), *high = wt_indexed_mesh_vertex(mesh, use.high);
    const double reach = fmin(CRACK_SHARE * mesh->extent, EDGE_SHARE * wt_vector_distance(low, high));
    reaches[use.low] = reaches[use.low] > 0 ? fmin(reaches[use.low], reach) : reach;
    reaches[use.high] = reaches[use.high] > 0 ? fmin(reaches[use.high], reach) : reach;
    wt_triangle_array_add(edges, low, high, high, use.half_edge);
  }
  return edges;
}

static void try_edge(void *context, const WtTriangle *edge)
{
  Search *search = context;
  const WtIndexedMesh *mesh = search->mesh;
  const uint32_t vertex = search->nearest.vertex;
  const uint32_t ends[2] = {wt_indexed_mesh_corner(mesh, edge->part, 0),
                            wt_indexed_mesh_corner(mesh, edge->part, 1)};
  if (vertex == ends[0] || vertex == ends[1] || vertex == wt_indexed_mesh_corner(mesh, edge->part, 2))
    return;
  const double *point = wt_indexed_mesh_vertex(mesh, vertex);
  const double *from = wt_indexed_mesh_vertex(mesh, ends[0]), *to = wt_indexed_mesh_vertex(mesh, ends[1]);
  for (int end = 0; end < 2; end++)
    if (wt_vector_distance(point, end ? to : from) <=
        fmin(search->reaches[vertex], search->reaches[ends[end]])) {
      wt_union_find_join(search->twins, vertex, ends[end]);
      return;
    }
  double foot[3];
  const double share = wt_nearest_share(from, to, point);
  wt_vector_lerp(from, to, share, foot);
  if (share > 0 && share < 1 && wt_vector_distance(foot, point) < search->gap) {
    search->gap = wt_vector_distance(foot, point);
    search->nearest = (Junction){edge->part, vertex, share};
  }
}

static int compare_junctions(const void *one, const void *other)
{
  const Junction *a = one, *b = other;
  if (a->half_edge != b->half_edge)
    return a->half_edge < b->half_edge ? -1 : 1;
  return (a->share > b->share) - (a->share < b->share);
}

/* A fan of slivers leads each open edge through the vertices that lie beside it. */
static void add_slivers(WtIndexedMesh *mesh, GArray *junctions)
{
  g_array_sort(junctions, compare_junctions);
  for (guint i = 0; i < junctions->len; i++) {
    const Junction *here = &g_array_index(junctions, Junction, i);
    const bool is_last = i + 1 == junctions->len || here[1].half_edge != here->half_edge;
    const WtFace sliver = {{wt_indexed_mesh_corner(mesh, here->half_edge, 0), here->vertex,
                            is_last ? wt_indexed_mesh_corner(mesh, here->half_edge, 1) : here[1].vertex}};
    g_array_append_val(mesh->faces, sliver);
  }
}

void wt_indexed_mesh_stitch(WtIndexedMesh *mesh)
{
  g_autofree double *reaches = g_new0(double, mesh->vertices->len);
  g_autoptr(GArray) edges = find_open_edges(mesh, reaches);
  if (edges->len == 0)
    return;
  g_autoptr(WtBoxTree) tree = wt_box_tree_new(g_steal_pointer(&edges));
  g_autofree uint32_t *twins = wt_union_find_new(mesh->vertices->len);
  g_autoptr(GArray) junctions = g_array_new(FALSE, FALSE, sizeof(Junction));
  for (uint32_t vertex = 0; vertex < mesh->vertices->len; vertex++) {
    const double reach = reaches[vertex], *point = wt_indexed_mesh_vertex(mesh, vertex);
    if (reach == 0)
      continue;
    Search search = {mesh, reaches, twins, {.vertex = vertex}, reach};
    wt_box_tree_visit(tree, (double[3]){point[0] - reach, point[1] - reach, point[2] - reach},
                      (double[3]){point[0] + reach, point[1] + reach, point[2] + reach}, WT_ALL_PARTS,
                      try_edge, &search);
    if (search.gap < reach)
      g_array_append_val(junctions, search.nearest);
  }
  add_slivers(mesh, junctions);
  for (guint f = 0; f < mesh->faces->len; f++)
    for (int k = 0; k < 3; k++) {
      uint32_t *vertex = &g_array_index(mesh->faces, WtFace, f).vertices[k];
      *vertex = wt_union_find_root(twins, *vertex);
    }
  wt_indexed_mesh_drop_degenerate_faces(mesh);
}
