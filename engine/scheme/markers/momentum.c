#include "scheme/markers/momentum.h"
#include "flow/boundary.h"
#include "flow/zones.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"
#include "scheme/markers/materials.h"
#include "scheme/markers/surface_tension.h"
#include "scheme/markers/transport.h"

/* Transport may undershoot the lightest material a little. Far below it, the velocity there is not to be
 * trusted. */
static const double least_density_share = 0.02;

WT_KERNEL static void begin_block(WtFlow *flow, double per_dt, int b)
{
  wt_viscous_force(flow->mesh, &flow->stokes.viscosity, &flow->velocity, b);
  WT_FOR_AXES (axis) {
    const double *u = wt_values(&flow->velocity.along[axis], b), *viscous = wt_tile(flow->mesh, axis);
    const double *rho = wt_values(&flow->density.along[axis], b);
    const double uniform = flow->contents[b].mixed ? 0 : wt_block_fluid(flow, b)->density;
    double *known = wt_values(&flow->momentum.along[axis], b);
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

/* Whether a block's mobility is one fluid's throughout, and 0 on walls. */
static bool is_plain(const WtFlow *flow, int b)
{
  const WtContents *contents = &flow->contents[b];
  bool plain = !contents->mixed && !contents->near_marker_body && !contents->near_sealed_body &&
               !(contents->wet && wt_zones_touch(flow, b));
  for (int side = 0; side < WT_SIDES; side++)
    plain &= !wt_on_boundary(&flow->mesh->blocks[b], side) || !wt_boundary_is_permeable(flow, side);
  return plain;
}

static bool may_share_mobility(const WtFlow *flow, int b)
{
  const WtBlock *block = &flow->mesh->blocks[b];
  bool alike = flow->plain[b];
  for (int side = 0; side < WT_SIDES && alike; side++) {
    const WtNeighbour *neighbour = wt_across(block, side);
    for (int n = 0; n < wt_neighbour_count(neighbour) && wt_side_is_copy(block, side); n++)
      alike &= neighbour->block[n] < 0 || flow->plain[neighbour->block[n]] == flow->plain[b];
  }
  return alike;
}

/* Plain blocks of one level and one fluid, with walls on the same sides, have the same mobility. */
static void share_mobility(WtFlow *flow)
{
  const WtMesh *mesh = flow->mesh;
  for (int b = 0; b < mesh->block_count; b++)
    flow->plain[b] = is_plain(flow, b) ? 1 + flow->contents[b].wet : 0;
  wt_exchange_per_block(mesh, flow->plain, sizeof *flow->plain);
  memset(flow->holders, WT_UNSHARED, mesh->domain.levels * sizeof *flow->holders);
  for (int b = 0; b < mesh->block_count; b++) {
    flow->stokes.sharing[b] = WT_UNSHARED;
    if (!may_share_mobility(flow, b))
      continue;
    int walls = 0;
    for (int side = 0; side < WT_SIDES; side++)
      walls |= wt_on_boundary(&mesh->blocks[b], side) << side;
    int *holder = &flow->holders[mesh->blocks[b].key.level][flow->contents[b].wet][walls];
    flow->stokes.sharing[b] = *holder = *holder == WT_UNSHARED ? b : *holder;
  }
}

void wt_momentum_begin(WtFlow *flow, const WtStep *step)
{
  wt_poisson_age(flow->stokes.poisson);
  wt_exchange_vector(flow->mesh, &flow->velocity, 1);
  WT_FOR_BLOCKS (flow->mesh, b) {
    begin_block(flow, 1 / step->size, b);
    wt_flow_extrapolate(flow, step, b);
  }
}

WT_KERNEL static void fluid_density(const WtFlow *flow, const WtField *level_set, int axis, int b,
                                    double *rho)
{
  const WtBlend blend = wt_density_blend(flow);
  double *phi = wt_tile(flow->mesh, WT_TILES - 1);
  wt_gather(flow->mesh, level_set, b, 1, phi);
  const WtBox faces = wt_faces(axis);
  WT_FOR_BOX (faces)
    rho[wt_tile_at(i, j, k)] = wt_blend(blend, wt_face_mean(phi, wt_tile_at(i, j, k), axis));
}

void wt_fluid_density(const WtFlow *flow, const WtField *phi, int axis, int block, double *tile)
{
  fluid_density(flow, phi, axis, block, tile);
}

WT_INLINE void add_weight_along(WtFlow *flow, int axis, int b)
{
  const double g = flow->gravity[wt_space_axis(axis)], start = wt_weight_at_start(flow);
  const double *rho = wt_values(&flow->density.along[axis], b),
               *rho_next = wt_values(&flow->density_next.along[axis], b);
  double *force = wt_values(&flow->stokes.target.along[axis], b);
  const WtBox faces = wt_faces(axis);
  if (!flow->contents[b].near_marker_body) {
    WT_FOR_USED (s, axis)
      force[s] += g * (start * rho[s] + (1 - start) * rho_next[s]);
  } else {
    const double *balanced = wt_values(&flow->balanced, b);
    double *fluids = wt_tile(flow->mesh, 0), *fluids_next = wt_tile(flow->mesh, 1);
    fluid_density(flow, &flow->phi, axis, b, fluids);
    fluid_density(flow, &flow->phi_next, axis, b, fluids_next);
    WT_FOR_BOX (faces) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      const double whole = start * rho[s] + (1 - start) * rho_next[s];
      force[s] += g * (whole + balanced[s] * (start * fluids[t] + (1 - start) * fluids_next[t] - whole));
    }
  }
}

WT_KERNEL static void add_weight(WtFlow *flow, int b)
{
  WT_FOR_AXES (axis)
    if (flow->gravity[wt_space_axis(axis)] != 0)
      add_weight_along(flow, axis, b);
}

/* mobility = dt / rho_next and target = mobility force. Returns the least density. */
WT_KERNEL static double divide_by_inertia(WtFlow *flow, double dt, int b)
{
  double least[WT_SPAN];
  for (int i = 0; i < WT_SPAN; i++)
    least[i] = INFINITY;
  WT_FOR_AXES (axis) {
    const double *rho = wt_values(&flow->density_next.along[axis], b);
    double *mobility = wt_values(&flow->stokes.mobility.along[axis], b),
           *target = wt_values(&flow->stokes.target.along[axis], b);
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
WT_KERNEL static void accelerate_uniformly(WtFlow *flow, double dt, int b)
{
  const double mobility = dt / wt_block_fluid(flow, b)->density;
  WT_FOR_AXES (axis) {
    const double fall = dt * flow->gravity[wt_space_axis(axis)];
    double *target = wt_values(&flow->stokes.target.along[axis], b);
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces)
      target[wt_at(i, j, k)] = mobility * target[wt_at(i, j, k)] + fall;
    if (wt_holder(flow->stokes.sharing, b) == b)
      wt_fill(wt_values(&flow->stokes.mobility.along[axis], b), faces, mobility);
  }
}

/* A face that is partly solid holds its flux, not the fluid's velocity, and forces change that only by its
 * open share: u_next = kept u + aperture (what open fluid would reach - kept u). */
WT_KERNEL static void close_apertures(WtFlow *flow, int b)
{
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double *open = wt_values(&flow->aperture.along[axis], b),
                 *u = wt_values(&flow->velocity.along[axis], b);
    double *mobility = wt_values(&flow->stokes.mobility.along[axis], b),
           *target = wt_values(&flow->stokes.target.along[axis], b);
    WT_FOR_STORED (s) {
      mobility[s] *= open[s];
      target[s] = open[s] * target[s] + (1 - open[s]) * wt_flux_kept(open[s]) * u[s];
    }
  }
}

bool wt_momentum_assemble(WtFlow *flow, const WtStep *step, bool first_cycle)
{
  const WtMesh *mesh = flow->mesh;
  share_mobility(flow);
  wt_transport_stages(flow, step, first_cycle);
  WT_FOR_BLOCKS (mesh, b) {
    wt_transport_block(flow, step, b);
    wt_add_surface_tension(flow, b);
    if (flow->contents[b].mixed) {
      add_weight(flow, b);
      mesh->partial[b] = -divide_by_inertia(flow, step->size, b);
    } else {
      accelerate_uniformly(flow, step->size, b);
      mesh->partial[b] = -INFINITY;
    }
    wt_zones_drive_velocity(flow, step, b);
    if (flow->contents[b].near_sealed_body)
      close_apertures(flow, b);
    wt_boundary_apply(flow, b);
  }
  const double lightest = wt_min(flow->setup->fluids.air.density, flow->setup->fluids.water.density);
  return -wt_mesh_max_blocks(mesh) > least_density_share * lightest;
}
