#include "scheme/markers/momentum.h"
#include "flow/sharing.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"
#include "scheme/markers/materials.h"
#include "scheme/markers/sides.h"
#include "scheme/markers/surface_tension.h"
#include "scheme/markers/transport.h"

/* Transport may undershoot the lightest material a little. Far below it, the velocity there is not to be
 * trusted. */
static const double least_density_share = 0.02;

WT_KERNEL static void begin_block(WtMixture *mixture, double per_dt, int b)
{
  const WtTileVector forces = wt_tile_vector(mixture->mesh, 0);
  wt_viscous_force(mixture->mesh, &mixture->stokes.viscosity, &mixture->flow->velocity, b, &forces);
  WT_FOR_AXES (axis) {
    const double *u = wt_values(&mixture->flow->velocity.along[axis], b), *viscous = forces.along[axis];
    const double *rho = wt_values(&mixture->density.along[axis], b);
    const double uniform = mixture->blocks[b].mixed ? 0 : wt_block_fluid(mixture->flow, b)->density;
    double *known = wt_values(&mixture->momentum.along[axis], b);
    const WtBox faces = wt_faces(axis);
    if (uniform > 0)
      WT_FOR_BOX (faces)
        known[wt_at(i, j, k)] = uniform * per_dt * u[wt_at(i, j, k)] + viscous[wt_tile_at(i, j, k)] / 2;
    else
      WT_FOR_BOX (faces)
        known[wt_at(i, j, k)] =
            rho[wt_at(i, j, k)] * per_dt * u[wt_at(i, j, k)] + viscous[wt_tile_at(i, j, k)] / 2;
  }
}

static void share_mobility(WtMixture *mixture)
{
  for (int b = 0; b < mixture->mesh->block_count; b++) {
    const WtMixtureBlock *block = &mixture->blocks[b];
    mixture->uniform[b] = !block->mixed && !block->near_marker_body && !block->near_cutting_body;
  }
  wt_share_mobility(mixture->flow, mixture->uniform, mixture->stokes.sharing);
}

void wt_momentum_begin(WtMixture *mixture, const WtStep *step)
{
  wt_poisson_age(mixture->stokes.poisson);
  wt_exchange_vector(mixture->mesh, &mixture->flow->velocity, 1);
  WT_FOR_BLOCKS (mixture->mesh, b) {
    begin_block(mixture, 1 / step->size, b);
    wt_mixture_extrapolate(mixture, step, b);
  }
}

WT_KERNEL static void fluid_density(const WtMixture *mixture, const WtField *level_set, int axis, int b,
                                    double *rho)
{
  const WtBlend blend = wt_density_blend(mixture->flow);
  double *phi = wt_helper_tile(mixture->mesh, 0);
  wt_gather(mixture->mesh, level_set, b, 1, phi);
  const WtBox faces = wt_faces(axis);
  WT_FOR_BOX (faces)
    rho[wt_tile_at(i, j, k)] = wt_blend(blend, wt_face_mean(phi, wt_tile_at(i, j, k), axis));
}

void wt_fluid_density(const WtMixture *mixture, const WtField *phi, int axis, int block, double *tile)
{
  fluid_density(mixture, phi, axis, block, tile);
}

WT_INLINE void add_weight_along(WtMixture *mixture, int axis, int b)
{
  const double g = mixture->flow->gravity[wt_tank_axis(axis)], start = mixture->choices.weight_at_start;
  const double *rho = wt_values(&mixture->density.along[axis], b),
               *rho_next = wt_values(&mixture->density_next.along[axis], b);
  double *force = wt_values(&mixture->stokes.target.along[axis], b);
  const WtBox faces = wt_faces(axis);
  if (!mixture->blocks[b].near_marker_body) {
    WT_FOR_USED (s, axis)
      force[s] += g * (start * rho[s] + (1 - start) * rho_next[s]);
  } else {
    const double *balanced = wt_values(&mixture->balanced, b);
    double *fluids = wt_tile(mixture->mesh, 0), *fluids_next = wt_tile(mixture->mesh, 1);
    fluid_density(mixture, &mixture->flow->phi, axis, b, fluids);
    fluid_density(mixture, &mixture->phi_next, axis, b, fluids_next);
    WT_FOR_BOX (faces) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      const double whole = start * rho[s] + (1 - start) * rho_next[s];
      force[s] += g * (whole + balanced[s] * (start * fluids[t] + (1 - start) * fluids_next[t] - whole));
    }
  }
}

WT_KERNEL static void add_weight(WtMixture *mixture, int b)
{
  WT_FOR_AXES (axis)
    if (mixture->flow->gravity[wt_tank_axis(axis)] != 0)
      add_weight_along(mixture, axis, b);
}

/* mobility = dt / rho_next and target = mobility force. Returns the least density. */
WT_KERNEL static double divide_by_inertia(WtMixture *mixture, double dt, int b)
{
  double least[WT_SPAN];
  for (int i = 0; i < WT_SPAN; i++)
    least[i] = INFINITY;
  WT_FOR_AXES (axis) {
    const double *rho = wt_values(&mixture->density_next.along[axis], b);
    double *mobility = wt_values(&mixture->stokes.mobility.along[axis], b),
           *target = wt_values(&mixture->stokes.target.along[axis], b);
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces) {
      const int s = wt_at(i, j, k);
      least[i] = wt_min(least[i], rho[s]);
      mobility[s] = dt / rho[s];
      target[s] *= mobility[s];
    }
  }
  for (int i = 1; i < WT_SPAN; i++)
    least[0] = wt_min(least[0], least[i]);
  return least[0];
}

/* Weight and inertia in a block of one fluid: mobility = dt / rho and target = mobility force + dt g. */
WT_KERNEL static void accelerate_uniformly(WtMixture *mixture, double dt, int b)
{
  const double mobility = dt / wt_block_fluid(mixture->flow, b)->density;
  WT_FOR_AXES (axis) {
    const double fall = dt * mixture->flow->gravity[wt_tank_axis(axis)];
    double *target = wt_values(&mixture->stokes.target.along[axis], b);
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces)
      target[wt_at(i, j, k)] = mobility * target[wt_at(i, j, k)] + fall;
    if (wt_holder(mixture->stokes.sharing, b) == b)
      wt_fill(wt_values(&mixture->stokes.mobility.along[axis], b), faces, mobility);
  }
}

/* A face that is partly solid holds its flux, not the fluid's velocity, and forces change that only by its
 * open share: u_next = kept u + aperture (what open fluid would reach - kept u). */
WT_KERNEL static void close_apertures(WtMixture *mixture, int b)
{
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double *open = wt_values(&mixture->aperture.along[axis], b),
                 *u = wt_values(&mixture->flow->velocity.along[axis], b);
    double *mobility = wt_values(&mixture->stokes.mobility.along[axis], b),
           *target = wt_values(&mixture->stokes.target.along[axis], b);
    WT_FOR_STORED (s) {
      mobility[s] *= open[s];
      target[s] = open[s] * target[s] + (1 - open[s]) * wt_flux_kept(open[s]) * u[s];
    }
  }
}

bool wt_momentum_assemble(WtMixture *mixture, const WtStep *step, bool first_cycle)
{
  const WtMesh *mesh = mixture->mesh;
  WT_ASSERT(wt_vector_ghosts_are_current(mesh, &mixture->velocity_half, 2));
  share_mobility(mixture);
  wt_transport_stages(mixture, step, first_cycle);
  WT_FOR_BLOCKS (mesh, b) {
    wt_transport_block(mixture, step, b);
    wt_add_surface_tension(mixture, b);
    if (mixture->blocks[b].mixed) {
      add_weight(mixture, b);
      mesh->partial[b] = -divide_by_inertia(mixture, step->size, b);
    } else {
      accelerate_uniformly(mixture, step->size, b);
      mesh->partial[b] = -INFINITY;
    }
    wt_sides_add_zones(mixture, step, b);
    if (mixture->blocks[b].near_cutting_body)
      close_apertures(mixture, b);
    wt_sides_apply(mixture, b);
  }
  const double lightest =
      wt_min(mixture->flow->setup->fluids.air.density, mixture->flow->setup->fluids.water.density);
  return -wt_mesh_max_blocks(mesh) > least_density_share * lightest;
}
