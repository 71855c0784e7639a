/* surface_measures.h: what tests ask of a surface of triangles. */
#pragma once
#include "geometry/triangles/triangle.h"
#include "link/triangles.h"
#include "support/cases.h"

typedef struct {
  double area, volume;
  int open_edges; /* that no other triangle runs along the other way, between the very same points */
} Measures;

static inline void count_edge(GHashTable *edges, const double from[3], const double to[3], int change)
{
  const double ends[6] = {from[0] + 0.0, from[1] + 0.0, from[2] + 0.0, to[0] + 0.0, to[1] + 0.0, to[2] + 0.0};
  GBytes *key = g_bytes_new(ends, sizeof ends);
  g_hash_table_insert(edges, key, GINT_TO_POINTER(GPOINTER_TO_INT(g_hash_table_lookup(edges, key)) + change));
}

/* Of several surfaces together. */
static inline Measures measure(const WtTriangles *surfaces, int count)
{
  Measures measures = {0};
  g_autoptr(GHashTable) edges =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  for (const WtTriangles *surface = surfaces; surface < surfaces + count; surface++)
    for (guint first = 0; first < surface->corners->len; first += 3) {
      double corners[3][3], normal[3];
      for (int n = 0; n < 9; n++)
        corners[n / 3][n % 3] = g_array_index(surface->points, WtSurfacePoint,
                                              g_array_index(surface->corners, uint32_t, first + n / 3))
                                    .position[n % 3];
      for (int c = 0; c < 3; c++) {
        count_edge(edges, corners[c], corners[(c + 1) % 3], 1);
        count_edge(edges, corners[(c + 1) % 3], corners[c], -1);
      }
      wt_vector_advance(corners[1], -1, corners[0], corners[1]);
      wt_vector_advance(corners[2], -1, corners[0], corners[2]);
      wt_cross(corners[1], corners[2], normal);
      measures.area += wt_vector_length(normal) / 2;
      measures.volume += wt_vector_dot(normal, corners[0]) / 6;
    }
  GHashTableIter walk;
  g_hash_table_iter_init(&walk, edges);
  for (void *balance; g_hash_table_iter_next(&walk, NULL, &balance);)
    measures.open_edges += balance != NULL;
  return measures;
}
