#include "scheme/markers/materials.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"

/* Stands in for no viscosity at all, which has no harmonic mean. */
static const double least_viscosity = 1e-30;

WT_KERNEL static void face_density(const WtFlow *flow, const WtField *level_set, int b, WtVector *density)
{
  const WtMesh *mesh = flow->mesh;
  const WtBlend blend = wt_density_blend(flow);
  const double per_solid_width = 1 / flow->solid_half_width;
  const bool solid = flow->contents[b].near_marker_body;
  double *phi = wt_tile(mesh, 0), *psi = wt_tile(mesh, 1);
  wt_gather(mesh, level_set, b, 1, phi);
  if (solid)
    wt_gather(mesh, &flow->marker_psi, b, 1, psi);
  const double *solid_density = wt_values(&flow->solid_density, b);
  WT_FOR_AXES (axis) {
    double *rho = wt_values(&density->along[axis], b);
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces)
      rho[wt_at(i, j, k)] = wt_blend(blend, wt_face_mean(phi, wt_tile_at(i, j, k), axis));
    if (!solid)
      continue;
    WT_FOR_BOX (faces) {
      const int s = wt_at(i, j, k);
      const double fluid = wt_heaviside(wt_face_mean(psi, wt_tile_at(i, j, k), axis) * per_solid_width);
      rho[s] = fluid * rho[s] + (1 - fluid) * solid_density[s];
    }
  }
}

void wt_face_density(const WtFlow *flow, const WtField *phi, int block, WtVector *density)
{
  face_density(flow, phi, block, density);
}

/* A solid takes the viscosity of the more viscous fluid. */
WT_KERNEL static void cell_viscosity(const WtFlow *flow, const WtField *level_set, int b, double *mu)
{
  const WtBlend blend = {wt_max(flow->setup->fluids.water.viscosity, least_viscosity),
                         wt_max(flow->setup->fluids.air.viscosity, least_viscosity), 1 / flow->half_width};
  const double *phi = wt_values(level_set, b), *psi = wt_values(&flow->marker_psi, b);
  const double solid = wt_max(blend.water, blend.air), per_solid_width = 1 / flow->solid_half_width;

  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells)
    mu[wt_at(i, j, k)] = wt_blend(blend, phi[wt_at(i, j, k)]);
  if (!flow->contents[b].near_marker_body)
    return;
  WT_FOR_BOX (cells) {
    const int s = wt_at(i, j, k);
    mu[s] = solid + (mu[s] - solid) * wt_heaviside(psi[s] * per_solid_width);
  }
}

void wt_cell_viscosity(const WtFlow *flow, const WtField *phi, int block, double *viscosity)
{
  cell_viscosity(flow, phi, block, viscosity);
}

/* A block of one fluid is filled once, for its neighbours to read, and then left alone while it stays so. */
static void fill_uniform(WtFlow *flow, int b)
{
  const WtFluid *fluid = wt_block_fluid(flow, b);
  const double viscosity = wt_max(fluid->viscosity, least_viscosity);
  if (flow->contents[b].filled_with == fluid)
    return;
  flow->contents[b].filled_with = fluid;
  flow->new_materials[b] = b;
  flow->stokes.viscosity.uniform[b] = viscosity;
  wt_fill(wt_values(&flow->stokes.viscosity.cells, b), wt_cells(), viscosity);
  WtVector *const densities[] = {&flow->density, &flow->density_second, &flow->density_first,
                                 &flow->density_next};
  for (size_t n = 0; n < G_N_ELEMENTS(densities); n++)
    for (int axis = 0; axis < WT_DIM; axis++)
      wt_fill(wt_values(&densities[n]->along[axis], b), wt_faces(axis), fluid->density);
}

void wt_reset_materials(WtFlow *flow)
{
  WT_FOR_BLOCKS (flow->mesh, b) {
    if (flow->contents[b].mixed) {
      flow->contents[b].filled_with = NULL;
      flow->new_materials[b] = b;
      flow->stokes.viscosity.uniform[b] = 0;
      face_density(flow, &flow->phi, b, &flow->density);
      cell_viscosity(flow, &flow->phi, b, wt_values(&flow->stokes.viscosity.cells, b));
    } else {
      fill_uniform(flow, b);
    }
  }
  wt_exchange_vector_from(flow->mesh, &flow->density, 2, flow->new_materials);
  wt_exchange_field_from(flow->mesh, &flow->stokes.viscosity.cells, 1, flow->new_materials);
}

void wt_update_viscosity(WtFlow *flow)
{
  WT_FOR_BLOCKS (flow->mesh, b)
    if (flow->contents[b].mixed)
      cell_viscosity(flow, &flow->phi_next, b, wt_values(&flow->stokes.viscosity.cells, b));
  wt_exchange_field_from(flow->mesh, &flow->stokes.viscosity.cells, 1, flow->new_materials);
}
