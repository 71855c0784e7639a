#include "scheme/markers/materials.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"

/* Stands in for no viscosity at all, which has no harmonic mean. */
static const double least_viscosity = 1e-30;

WT_KERNEL static void face_density(const WtMixture *mixture, const WtField *level_set, int b,
                                   WtVector *density)
{
  const WtMesh *mesh = mixture->mesh;
  const WtBlend blend = wt_density_blend(mixture->flow);
  const double per_solid_width = 1 / mixture->solid_half_width;
  const bool solid = mixture->blocks[b].near_marker_body;
  double *phi = wt_tile(mesh, 0), *psi = wt_tile(mesh, 1);
  wt_gather(mesh, level_set, b, 1, phi);
  if (solid)
    wt_gather(mesh, &mixture->marker_psi, b, 1, psi);
  const double *solid_density = wt_values(&mixture->solid_density, b);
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

void wt_face_density(const WtMixture *mixture, const WtField *phi, int block, WtVector *density)
{
  face_density(mixture, phi, block, density);
}

/* A solid takes the viscosity of the more viscous fluid. */
WT_KERNEL static void cell_viscosity(const WtMixture *mixture, const WtField *level_set, int b, double *mu)
{
  const WtBlend blend = {wt_max(mixture->flow->setup->fluids.water.viscosity, least_viscosity),
                         wt_max(mixture->flow->setup->fluids.air.viscosity, least_viscosity),
                         1 / mixture->flow->half_width};
  const double *phi = wt_values(level_set, b), *psi = wt_values(&mixture->marker_psi, b);
  const double solid = wt_max(blend.water, blend.air), per_solid_width = 1 / mixture->solid_half_width;

  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells)
    mu[wt_at(i, j, k)] = wt_blend(blend, phi[wt_at(i, j, k)]);
  if (!mixture->blocks[b].near_marker_body)
    return;
  WT_FOR_BOX (cells) {
    const int s = wt_at(i, j, k);
    mu[s] = solid + (mu[s] - solid) * wt_heaviside(psi[s] * per_solid_width);
  }
}

void wt_cell_viscosity(const WtMixture *mixture, const WtField *phi, int block, double *viscosity)
{
  cell_viscosity(mixture, phi, block, viscosity);
}

/* A block of one fluid is filled once, for its neighbours to read, and then left alone while it stays so. */
static void fill_uniform(WtMixture *mixture, int b)
{
  const WtFluid *fluid = wt_block_fluid(mixture->flow, b);
  const double viscosity = wt_max(fluid->viscosity, least_viscosity);
  if (mixture->blocks[b].filled_with == fluid)
    return;
  mixture->blocks[b].filled_with = fluid;
  mixture->new_materials[b] = b;
  mixture->stokes.viscosity.uniform[b] = viscosity;
  wt_fill(wt_values(&mixture->stokes.viscosity.cells, b), wt_cells(), viscosity);
  WtVector *const densities[] = {&mixture->density, &mixture->density_second, &mixture->density_first,
                                 &mixture->density_next};
  for (size_t n = 0; n < G_N_ELEMENTS(densities); n++)
    for (int axis = 0; axis < WT_DIM; axis++)
      wt_fill(wt_values(&densities[n]->along[axis], b), wt_faces(axis), fluid->density);
}

void wt_reset_materials(WtMixture *mixture)
{
  WT_ASSERT(wt_ghosts_are_current(mixture->mesh, &mixture->flow->phi, 1));
  WT_FOR_BLOCKS (mixture->mesh, b) {
    if (mixture->blocks[b].mixed) {
      mixture->blocks[b].filled_with = NULL;
      mixture->new_materials[b] = b;
      mixture->stokes.viscosity.uniform[b] = 0;
      face_density(mixture, &mixture->flow->phi, b, &mixture->density);
      cell_viscosity(mixture, &mixture->flow->phi, b, wt_values(&mixture->stokes.viscosity.cells, b));
    } else {
      fill_uniform(mixture, b);
    }
  }
  wt_exchange_vector_from(mixture->mesh, &mixture->density, 2, mixture->new_materials);
  wt_exchange_field_from(mixture->mesh, &mixture->stokes.viscosity.cells, 1, mixture->new_materials);
}

void wt_update_viscosity(WtMixture *mixture)
{
  WT_FOR_BLOCKS (mixture->mesh, b)
    if (mixture->blocks[b].mixed)
      cell_viscosity(mixture, &mixture->phi_next, b, wt_values(&mixture->stokes.viscosity.cells, b));
  wt_exchange_field_from(mixture->mesh, &mixture->stokes.viscosity.cells, 1, mixture->new_materials);
}
