/* shells.h: sorting a mesh's faces into parts, each of which faces outwards whatever the file says. */
#pragma once
#include "geometry/triangles/indexed_mesh.h"

/** The edge of a hole. It runs the way that the edges of its part's triangles do. */
typedef struct {
  uint32_t part;
  GArray *points; /* double[3] */
} WtRim;

typedef struct {
  GArray *triangles; /* without the walls that divide a part within, or sheets that enclose nothing */
  GArray *rims;      /* WtRim, by part */
  uint32_t part_count;
  double area, sheet_area;
} WtShells;

/** The result has its own copy of the triangles. Clear it when done. */
WtShells wt_shells_of(const WtIndexedMesh *mesh);
void wt_shells_clear(WtShells *shells);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WtShells, wt_shells_clear)

/** The index may go round once more. */
static inline const double *wt_rim_point(const WtRim *rim, guint index)
{
  const size_t wrapped = index < rim->points->len ? index : index - rim->points->len;
  return &g_array_index(rim->points, double, 3 * wrapped);
}

/** The mean of its points. */
void wt_rim_centre(const WtRim *rim, double centre[3]);
