#include "scheme/sharp/subgrid_load.h"

#include "mesh/halo.h"
#include "scheme/sharp/fluids.h"

static void add_closed_faces(const WtCuts *cuts, int b, WtSubgridLoad *loads)
{
  const WtFlow *flow = cuts->flow;
  const WtMesh *mesh = flow->mesh;
  const GArray *faces = cuts->blocks[b].closed_faces;
  double *phi = wt_tile(mesh, 0);
  if (faces->len > 0)
    wt_gather(mesh, &flow->phi, b, 1, phi);
  for (guint n = 0; n < faces->len; n++) {
    const WtClosedFace *face = &g_array_index(faces, WtClosedFace, n);
    double mass = 0;
    for (int high = 0; high < 2; high++) {
      const double wet =
          wt_share_below(phi[face->face - !high * wt_tile_stride(face->axis)], 1 / mesh->h[WT_UP]);
      mass += mesh->blocks[b].volume * face->shares[high] * wt_face_density_of(flow, wet);
    }
    WtSubgridLoad *sum = &loads[face->body];
    wt_inertia_add_point(&sum->inertia, mass, &face->jacobian);
    sum->force =
        wt_generalised_add(sum->force, mass * flow->gravity[wt_tank_axis(face->axis)], face->jacobian);
  }
}

/* The pressure has a kink at the surface, so in a cell that the surface crosses its mean is above that at the
 * centre, by (rho_water - rho_air) g (h/2 - |phi|)^2 / 2h. Without that, the load's change with the water's
 * height is wrong at first order. Upwards the weights already blur the body over a cell, which adds h / 8 of
 * head in all. */
static void add_waterline(const WtCuts *cuts, int b, WtSubgridLoad *loads)
{
  const WtFlow *flow = cuts->flow;
  const double *phi = wt_values(&flow->phi, b), h = flow->mesh->h[WT_UP];
  const double head = (flow->setup->fluids.water.density - flow->setup->fluids.air.density) *
                      -flow->gravity[2] * h * flow->mesh->blocks[b].volume;
  const GArray *cells = cuts->blocks[b].cells;
  for (guint n = 0; n < cells->len; n++) {
    const WtCutCell *cell = &g_array_index(cells, WtCutCell, n);
    const double height = fabs(phi[cell->cell]) / h, *slope = cell->jacobian.of;
    if (height >= 1)
      continue;
    const double excess = wt_square(wt_max(0.5 - height, 0)) / 2;
    const double force[3] = {excess * slope[0], excess * slope[1], (excess - (1 - height) / 8) * slope[2]};
    loads[cell->body].force =
        wt_generalised_add(loads[cell->body].force, head, wt_generalised_force(cell->arm, force));
  }
}

void wt_subgrid_loads(const WtCuts *cuts, WtSubgridLoad *loads)
{
  const WtMesh *mesh = cuts->flow->mesh;
  memset(loads, 0, cuts->bodies->count * sizeof *loads);
  for (int b = 0; b < mesh->block_count; b++) {
    if (!cuts->blocks[b].cut)
      continue;
    add_closed_faces(cuts, b, loads);
    if (wt_is_mixed(cuts->flow, b))
      add_waterline(cuts, b, loads);
  }
  wt_mesh_sum(mesh, (double *)loads, (int)(cuts->bodies->count * sizeof *loads / sizeof(double)));
}
