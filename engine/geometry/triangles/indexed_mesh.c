#include "geometry/triangles/indexed_mesh.h"
#include <float.h>
#include <stdlib.h>

static const double WELD_SHARE = 1e-6, TOUCH_SHARE = 1e-5; /* of the extent */
enum { WELDS_ACROSS_BIN = 16 };

/* Open addressing. A slot holds an item's number plus one. */
typedef struct {
  uint32_t *slots;
  size_t mask;
} Table;

static Table table_for(size_t items)
{
  const size_t size = (size_t)1 << g_bit_storage(items + items / 2);
  return (Table){g_new0(uint32_t, size), size - 1};
}

static uint64_t hash(uint64_t a, uint64_t b, uint64_t c)
{
  uint64_t mixed = (a + 1) * 0x9E3779B97F4A7C15U + b * 0xC2B2AE3D27D4EB4FU + c * 0x165667B19E3779F9U;
  mixed = (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9U;
  return mixed ^ mixed >> 32;
}

static size_t first_slot(const Table *table, uint64_t a, uint64_t b, uint64_t c)
{
  return (size_t)hash(a, b, c) & table->mask;
}

typedef struct {
  WtIndexedMesh *mesh;
  Table table; /* of vertices, by the bin that they lie in */
  double low[3], reach;
} Welder;

/* The odd offset keeps round coordinates away from the sides of the bins. */
static uint64_t bin_of(const Welder *welder, const double point[3], int axis, double shift)
{
  return (uint64_t)((point[axis] + shift - welder->low[axis]) / (WELDS_ACROSS_BIN * welder->reach) + 1.37);
}

static uint32_t find_in_bin(const Welder *welder, const double point[3], uint64_t i, uint64_t j, uint64_t k)
{
  const Table *table = &welder->table;
  for (size_t slot = first_slot(table, i, j, k); table->slots[slot]; slot = (slot + 1) & table->mask)
    if (wt_vector_distance(wt_indexed_mesh_vertex(welder->mesh, table->slots[slot] - 1), point) <=
        welder->reach)
      return table->slots[slot];
  return 0;
}

static uint32_t weld_vertex(Welder *welder, const double point[3])
{
  uint64_t first[3], own[3], last[3];
  for (int a = 0; a < 3; a++) {
    first[a] = bin_of(welder, point, a, -welder->reach);
    own[a] = bin_of(welder, point, a, 0);
    last[a] = bin_of(welder, point, a, welder->reach);
  }
  for (uint64_t k = first[2]; k <= last[2]; k++)
    for (uint64_t j = first[1]; j <= last[1]; j++)
      for (uint64_t i = first[0]; i <= last[0]; i++) {
        const uint32_t found = find_in_bin(welder, point, i, j, k);
        if (found)
          return found - 1;
      }
  size_t slot = first_slot(&welder->table, own[0], own[1], own[2]);
  while (welder->table.slots[slot])
    slot = (slot + 1) & welder->table.mask;
  g_array_append_vals(welder->mesh->vertices, point, 1);
  welder->table.slots[slot] = welder->mesh->vertices->len;
  return welder->mesh->vertices->len - 1;
}

static void measure(const GArray *triangles, WtIndexedMesh *mesh, double low[3])
{
  double farthest = 0;
  for (int a = 0; a < 3; a++) {
    double high = -INFINITY;
    low[a] = INFINITY;
    for (guint t = 0; t < triangles->len; t++)
      for (int k = 0; k < 3; k++) {
        low[a] = MIN(low[a], wt_triangle_at(triangles, t)->corners[k][a]);
        high = MAX(high, wt_triangle_at(triangles, t)->corners[k][a]);
      }
    mesh->extent = fmax(mesh->extent, high - low[a]);
    farthest = fmax(farthest, fmax(high, -low[a]));
  }
  mesh->tolerance = TOUCH_SHARE * mesh->extent + 2 * FLT_EPSILON * farthest + FLT_MIN;
}

static WtFace in_order(WtFace face)
{
  const uint32_t a = face.vertices[0], b = face.vertices[1], c = face.vertices[2];
  const uint32_t least = MIN(MIN(a, b), c), most = MAX(MAX(a, b), c);
  return (WtFace){{least, a + b + c - least - most, most}};
}

/* Faces that follow each other in the file. */
typedef struct {
  guint end;
  uint64_t signature; /* of its faces, in any order */
} Run;

/* A run is closed once each of its edges has come twice, when their hashes cancel; unless so has each face,
 * as in a file that gives both sides. Returns whether the whole file consists of such runs. */
static bool find_closed_runs(const WtIndexedMesh *mesh, GArray *runs)
{
  uint64_t edges = 0, faces = 0;
  for (guint f = 0; f < mesh->faces->len; f++) {
    const WtFace face = in_order(g_array_index(mesh->faces, WtFace, f));
    const uint32_t *v = face.vertices;
    if (v[0] == v[1] || v[1] == v[2])
      continue;
    edges ^= hash(v[0], v[1], 0) ^ hash(v[1], v[2], 0) ^ hash(v[0], v[2], 0);
    faces ^= hash(v[0], v[1], v[2]);
    if (edges == 0 && faces != 0) {
      const Run run = {f + 1, faces};
      g_array_append_val(runs, run);
      faces = 0;
    }
  }
  return edges == 0 && faces == 0;
}

/* Solids that a file lists one after another get vertices of their own, as where they share faces nothing
 * else could tell them apart. One that is listed again is dropped. */
static void separate_solids(WtIndexedMesh *mesh)
{
  g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(Run));
  if (!find_closed_runs(mesh, runs) || runs->len < 2)
    return;
  g_autoptr(GHashTable) seen = g_hash_table_new(g_int64_hash, g_int64_equal);
  g_autofree uint32_t *copies = g_new0(uint32_t, mesh->vertices->len); /* the latest of each, from 1 */
  GArray *vertices = g_array_new(FALSE, FALSE, sizeof(double[3]));
  guint kept = 0;
  for (guint r = 0; r < runs->len; r++) {
    Run *run = &g_array_index(runs, Run, r);
    const guint earlier_vertices = vertices->len;
    const bool is_new = g_hash_table_add(seen, &run->signature);
    for (guint f = r > 0 ? run[-1].end : 0; is_new && f < run->end; f++) {
      WtFace face = g_array_index(mesh->faces, WtFace, f);
      for (uint32_t *vertex = face.vertices; vertex < face.vertices + 3; vertex++) {
        if (copies[*vertex] <= earlier_vertices)
          copies[*vertex] = g_array_append_vals(vertices, wt_indexed_mesh_vertex(mesh, *vertex), 1)->len;
        *vertex = copies[*vertex] - 1;
      }
      g_array_index(mesh->faces, WtFace, kept++) = face;
    }
  }
  g_array_set_size(mesh->faces, kept);
  g_array_unref(mesh->vertices);
  mesh->vertices = vertices;
}

WtIndexedMesh *wt_indexed_mesh_weld(const GArray *triangles)
{
  WtIndexedMesh *mesh = g_new0(WtIndexedMesh, 1);
  mesh->vertices = g_array_new(FALSE, FALSE, sizeof(double[3]));
  mesh->faces = g_array_sized_new(FALSE, FALSE, sizeof(WtFace), triangles->len);
  Welder welder = {.mesh = mesh, .table = table_for(3 * (size_t)triangles->len)};
  measure(triangles, mesh, welder.low);
  welder.reach = WELD_SHARE * mesh->extent + FLT_MIN;
  for (guint t = 0; t < triangles->len; t++) {
    double corners[3][3];
    wt_triangle_corners(wt_triangle_at(triangles, t), corners);
    WtFace face;
    for (int k = 0; k < 3; k++)
      face.vertices[k] = weld_vertex(&welder, corners[k]);
    g_array_append_val(mesh->faces, face);
  }
  g_free(welder.table.slots);
  separate_solids(mesh);
  wt_indexed_mesh_drop_degenerate_faces(mesh);
  return mesh;
}

void wt_indexed_mesh_free(WtIndexedMesh *mesh)
{
  g_array_unref(mesh->vertices);
  g_array_unref(mesh->faces);
  g_free(mesh);
}

/* The order of a face's corners is not trusted anyway, so they are kept in the order of their numbers. */
void wt_indexed_mesh_drop_degenerate_faces(WtIndexedMesh *mesh)
{
  const Table table = table_for(mesh->faces->len);
  WtFace *faces = (WtFace *)(void *)mesh->faces->data;
  uint32_t kept = 0;
  for (guint f = 0; f < mesh->faces->len; f++) {
    const WtFace face = in_order(faces[f]);
    const uint32_t *v = face.vertices;
    if (v[0] == v[1] || v[1] == v[2])
      continue;
    size_t slot = first_slot(&table, v[0], v[1], v[2]);
    while (table.slots[slot] && memcmp(&faces[table.slots[slot] - 1], &face, sizeof face) != 0)
      slot = (slot + 1) & table.mask;
    if (!table.slots[slot]) {
      faces[kept++] = face;
      table.slots[slot] = kept;
    }
  }
  g_array_set_size(mesh->faces, kept);
  g_free(table.slots);
}

/* A counting sort, which keeps the order of equals. */
static void sort_uses(const WtEdgeUse *uses, guint count, guint vertex_count, bool by_low, WtEdgeUse *sorted)
{
  g_autofree uint32_t *starts = g_new0(uint32_t, vertex_count + 1);
  for (guint i = 0; i < count; i++)
    starts[(by_low ? uses[i].low : uses[i].high) + 1]++;
  for (guint v = 0; v < vertex_count; v++)
    starts[v + 1] += starts[v];
  for (guint i = 0; i < count; i++)
    sorted[starts[by_low ? uses[i].low : uses[i].high]++] = uses[i];
}

GArray *wt_indexed_mesh_edge_uses(const WtIndexedMesh *mesh)
{
  const guint count = 3 * mesh->faces->len;
  GArray *array = g_array_set_size(g_array_sized_new(FALSE, FALSE, sizeof(WtEdgeUse), count), count);
  WtEdgeUse *uses = (WtEdgeUse *)(void *)array->data;
  for (uint32_t half_edge = 0; half_edge < count; half_edge++) {
    const uint32_t from = wt_indexed_mesh_corner(mesh, half_edge, 0),
                   to = wt_indexed_mesh_corner(mesh, half_edge, 1);
    uses[half_edge] = (WtEdgeUse){MIN(from, to), MAX(from, to), half_edge};
  }
  g_autofree WtEdgeUse *by_high = g_new0(WtEdgeUse, count);
  sort_uses(uses, count, mesh->vertices->len, false, by_high);
  sort_uses(by_high, count, mesh->vertices->len, true, uses);
  return array;
}

guint wt_edge_use_count(const GArray *uses, guint first)
{
  const WtEdgeUse *use = &g_array_index(uses, WtEdgeUse, first);
  guint count = 1;
  while (first + count < uses->len && use[count].low == use->low && use[count].high == use->high)
    count++;
  return count;
}

uint32_t *wt_union_find_new(size_t count)
{
  uint32_t *parents = g_new(uint32_t, count);
  for (size_t i = 0; i < count; i++)
    parents[i] = (uint32_t)i;
  return parents;
}

uint32_t wt_union_find_root(uint32_t *parents, uint32_t item)
{
  while (parents[item] != item) {
    parents[item] = parents[parents[item]];
    item = parents[item];
  }
  return item;
}

void wt_union_find_join(uint32_t *parents, uint32_t one, uint32_t other)
{
  const uint32_t a = wt_union_find_root(parents, one), b = wt_union_find_root(parents, other);
  parents[MAX(a, b)] = MIN(a, b);
}
