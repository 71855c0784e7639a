#include "scheme/sharp/subgrid_load.h"

#include "mesh/halo.h"
#include "scheme/sharp/fluids.h"

/* Along the wall, a cell is weighed as if its own fluid filled it, though a strip may be its neighbour's.
 * That matters to a hull; under a wall that stands, the bed bears the strip. */
static WtGeneralised weight_of_overhang(const WtFlow *flow, const WtClosedFace *face, double mass)
{
  const int across = wt_tank_axis(face->axis);
  double arm[3] = {face->arm[0], face->arm[1], face->arm[2]}, weight[3] = {0};
  arm[across] += face->overhang * flow->mesh->h[face->axis] / 2;
  wt_vector_advance(weight, mass, flow->gravity, weight);
  weight[across] = 0;
  return wt_generalised_force(arm, weight);
}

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
    double masses[2]; /* of a cell of the low and of the high side's fluid */
    for (int high = 0; high < 2; high++) {
      const double wet =
          wt_share_below(phi[face->face - !high * wt_tile_stride(face->axis)], 1 / mesh->h[WT_UP]);
      masses[high] = mesh->blocks[b].volume * wt_face_density_of(flow, wet);
    }
    const double held = face->shares[0] * masses[0] + face->shares[1] * masses[1];
    WtSubgridLoad *sum = &loads[face->body];
    wt_inertia_add_point(&sum->inertia, held, &face->jacobian);
    sum->force =
        wt_generalised_add(sum->force, held * flow->gravity[wt_tank_axis(face->axis)], face->jacobian);
    if (cuts->bodies->body[face->body].free[WT_HEAVE])
      sum->force = wt_generalised_add(
          sum->force, 1, weight_of_overhang(flow, face, face->overhang * (masses[0] - masses[1])));
  }
}

static void add_wall_gaps(const WtCuts *cuts, int b, WtSubgridLoad *loads)
{
  const WtFlow *flow = cuts->flow;
  const GArray *gaps = cuts->blocks[b].wall_gaps;
  for (guint n = 0; n < gaps->len; n++) {
    const WtWallGap *gap = &g_array_index(gaps, WtWallGap, n);
    const int i = gap->index[0], j = gap->index[1], k = gap->index[2];
    if (!wt_cuts_cell_is_open(cuts, b, i, j, k))
      continue;
    const double wet = wt_share_below(wt_values(&flow->phi, b)[wt_at(i, j, k)], 1 / flow->mesh->h[WT_UP]);
    const double mass = gap->share * flow->mesh->blocks[b].volume * wt_face_density_of(flow, wet);
    loads[gap->body].force =
        wt_generalised_add(loads[gap->body].force, -mass * flow->gravity[wt_tank_axis(gap->axis)],
                           wt_cuts_face_jacobian(cuts, gap->body, b, gap->axis, i, j, k));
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
    add_wall_gaps(cuts, b, loads);
    if (wt_is_mixed(cuts->flow, b))
      add_waterline(cuts, b, loads);
  }
  wt_mesh_sum(mesh, (double *)loads, (int)(cuts->bodies->count * sizeof *loads / sizeof(double)));
}
