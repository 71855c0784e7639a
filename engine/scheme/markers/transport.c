#include "scheme/markers/transport.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"
#include "scheme/markers/materials.h"

enum { STAGES = 3 };

/* The tiles: each stage's velocity, then these. */
enum {
  DIVERGENCE_TILE = STAGES * WT_DIM,
  DENSITY_TILE = DIVERGENCE_TILE + STAGES,
  MASS_FLUX_TILE = DENSITY_TILE + STAGES,
  MOMENTUM_FLUX_TILE,
  LAST_MASS_FLUX_TILE
};

static double steepest_slope(const WtMixture *mixture, const WtStep *step)
{
  return mixture->choices.eased_limiter ? wt_clamp(0.9 / wt_max(step->courant, 0.1) - 1, 0.5, 2) : 2;
}

static const WtVector *stage_velocity(const WtMixture *mixture, int stage)
{
  return stage == 0 ? &mixture->flow->velocity
                    : (stage == 1 ? &mixture->velocity_next : &mixture->velocity_half);
}

static const WtVector *stage_density(const WtMixture *mixture, int stage)
{
  return stage == 0 ? &mixture->density : (stage == 1 ? &mixture->density_first : &mixture->density_second);
}

static double *velocity_tile(const WtMixture *mixture, int stage, int axis)
{
  return wt_tile(mixture->mesh, stage * WT_DIM + axis);
}

static void gather_velocity(const WtMixture *mixture, int stage, int b)
{
  for (int axis = 0; axis < WT_DIM; axis++)
    wt_gather(mixture->mesh, &stage_velocity(mixture, stage)->along[axis], b, stage == 2 ? 2 : 1,
              velocity_tile(mixture, stage, axis));
}

/* Beside a body and across a level edge the velocity is not quite solenoidal. Flux form would turn that into
 * false density, on which gravity feeds, so rho div(u) is put back. This finds div(u) in the block and one
 * cell around. */
WT_INLINE const double *find_divergence(const WtMixture *mixture, int stage, int b)
{
  const double *u[WT_DIM];
  double per_h[WT_DIM], *divergence = wt_tile(mixture->mesh, DIVERGENCE_TILE + stage);
  WT_FOR_AXES (d) {
    u[d] = velocity_tile(mixture, stage, d);
    per_h[d] = 1 / mixture->mesh->blocks[b].h[d];
  }
  const WtBox cells = wt_box_rounded(wt_box_grow(wt_cells(), 1));
  WT_FOR_BOX (cells) {
    const int t = wt_tile_at(i, j, k);
    double sum = 0;
    WT_FOR_AXES (d)
      sum += (u[d][t + wt_tile_stride(d)] - u[d][t]) * per_h[d];
    divergence[t] = sum;
  }
  return divergence;
}

/* `speed` times the limited value of q at the low side, along e, of q's control volume. */
WT_INLINE double upwind_flux(double speed, const double *q, int e, double steepest)
{
  const double far_below = q[-2 * e], below = q[-e], above = q[0], far_above = q[e];
  const bool forward = speed > 0;
  return speed *
         wt_cui(forward ? far_below : far_above, forward ? below : above, forward ? above : below, steepest);
}

/* The low sides along d of the control volumes around the faces normal to `axis`, and the last high one. */
WT_INLINE WtBox flux_box(int axis, int d)
{
  return wt_box_rounded(wt_box_extend(wt_faces(axis), d, 0, 1));
}

/* flux = weight u rho, or flux += that */
WT_INLINE void mass_flux(const double *u, const double *rho, int axis, int d, double steepest, double weight,
                         bool adding, double *flux)
{
  const WtBox sides = flux_box(axis, d);
  WT_FOR_BOX (sides) {
    const int t = wt_tile_at(i, j, k);
    flux[t] = (adding ? flux[t] : 0) +
              weight * upwind_flux(wt_face_mean(u, t, axis), &rho[t], wt_tile_stride(d), steepest);
  }
}

/* result = start - scale (the flux's difference along d); `start` may be `result` */
WT_INLINE void subtract_difference(const double *start, const double *flux, int axis, int d, double scale,
                                   double *result)
{
  const WtBox faces = wt_faces(axis);
  WT_FOR_BOX (faces) {
    const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
    result[s] = start[s] - scale * (flux[t + wt_tile_stride(d)] - flux[t]);
  }
}

/* rho1 = rho - dt R(rho);  rho2 = 3 rho / 4 + (rho1 - dt R(rho1)) / 4 */
WT_KERNEL static void density_stage(WtMixture *mixture, const WtStep *step, int stage, int b)
{
  const WtMesh *mesh = mixture->mesh;
  const double steepest = steepest_slope(mixture, step), share = stage == 0 ? 1 : 0.25;
  double *rho = wt_tile(mesh, DENSITY_TILE), *flux = wt_tile(mesh, MASS_FLUX_TILE);
  gather_velocity(mixture, stage, b);
  const double *divergence = find_divergence(mixture, stage, b), dt = step->size;
  WT_FOR_AXES (axis) {
    wt_gather(mesh, &stage_density(mixture, stage)->along[axis], b, 2, rho);
    const double *initial = wt_values(&mixture->density.along[axis], b);

    double *result = wt_values(&stage_density(mixture, stage + 1)->along[axis], b);
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      result[s] = initial[s] + share * (rho[t] * (1 + dt * wt_face_mean(divergence, t, axis)) - initial[s]);
    }
    WT_FOR_AXES (d) {
      mass_flux(velocity_tile(mixture, stage, d), rho, axis, d, steepest, 1, false, flux);
      subtract_difference(result, flux, axis, d, share * dt / mesh->blocks[b].h[d], result);
    }
  }
}

void wt_transport_stages(WtMixture *mixture, const WtStep *step, bool first_cycle)
{
  if (mixture->flow->setup->numerics.transport != WT_TRANSPORT_CONSISTENT)
    return;
  for (int stage = first_cycle ? 0 : 1; stage < STAGES - 1; stage++) {
    WT_FOR_BLOCKS (mixture->mesh, b)
      if (mixture->blocks[b].mixed)
        density_stage(mixture, step, stage, b);
    wt_exchange_vector_from(mixture->mesh, stage_density(mixture, stage + 1), 2, mixture->new_materials);
  }
}

/* Start density_next and the force from their known values, and what the divergence puts back. */
WT_INLINE void start_from_known(WtMixture *mixture, double dt, int axis, int b)
{
  const double *rho[STAGES], *divergence[STAGES], *u = velocity_tile(mixture, 2, axis);
  const double *known = wt_values(&mixture->momentum.along[axis], b);
  for (int stage = 0; stage < STAGES; stage++) {
    rho[stage] = wt_tile(mixture->mesh, DENSITY_TILE + stage);
    divergence[stage] = wt_tile(mixture->mesh, DIVERGENCE_TILE + stage);
  }
  double *rho_next = wt_values(&mixture->density_next.along[axis], b),
         *force = wt_values(&mixture->stokes.target.along[axis], b);
  const WtBox faces = wt_faces(axis);
  WT_FOR_BOX (faces) {
    const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
    const double gain =
        (rho[0][t] * wt_face_mean(divergence[0], t, axis) + rho[1][t] * wt_face_mean(divergence[1], t, axis) +
         4 * rho[2][t] * wt_face_mean(divergence[2], t, axis)) *
        (1.0 / 6);
    rho_next[s] = rho[0][t] + dt * gain;
    force[s] = known[s] + gain * u[t];
  }
}

/* The three stages add up to rho_next = rho - dt div((F0 + F1 + 4 F2) / 6). The refined scheme carries
 * momentum by that mean flux, so that a uniform velocity stays uniform; the paper's carries it by F2. */
WT_KERNEL static void transport_mixed(WtMixture *mixture, const WtStep *step, int b)
{
  const WtMesh *mesh = mixture->mesh;
  const double steepest = steepest_slope(mixture, step);
  double *mass = wt_tile(mesh, MASS_FLUX_TILE), *momentum = wt_tile(mesh, MOMENTUM_FLUX_TILE);
  double *last_mass = wt_tile(mesh, LAST_MASS_FLUX_TILE);
  for (int stage = 0; stage < STAGES; stage++) {
    gather_velocity(mixture, stage, b);
    find_divergence(mixture, stage, b);
  }
  WT_FOR_AXES (axis) {
    for (int stage = 0; stage < STAGES; stage++)
      wt_gather(mesh, &stage_density(mixture, stage)->along[axis], b, 2, wt_tile(mesh, DENSITY_TILE + stage));
    const double *u = velocity_tile(mixture, 2, axis),
                 *carrier = mixture->choices.mean_mass_flux ? mass : last_mass;
    double *rho_next = wt_values(&mixture->density_next.along[axis], b),
           *force = wt_values(&mixture->stokes.target.along[axis], b);
    start_from_known(mixture, step->size, axis, b);
    WT_FOR_AXES (d) {
      const WtBox sides = flux_box(axis, d);
      const double per_h = 1 / mesh->blocks[b].h[d];
      mass_flux(velocity_tile(mixture, 0, d), wt_tile(mesh, DENSITY_TILE), axis, d, steepest, 1.0 / 6, false,
                mass);
      mass_flux(velocity_tile(mixture, 1, d), wt_tile(mesh, DENSITY_TILE + 1), axis, d, steepest, 1.0 / 6,
                true, mass);
      mass_flux(velocity_tile(mixture, 2, d), wt_tile(mesh, DENSITY_TILE + 2), axis, d, steepest, 1, false,
                last_mass);
      WT_FOR_BOX (sides) {
        const int t = wt_tile_at(i, j, k);
        mass[t] += 2.0 / 3 * last_mass[t];
        momentum[t] = upwind_flux(carrier[t], &u[t], wt_tile_stride(d), steepest);
      }
      subtract_difference(rho_next, mass, axis, d, step->size * per_h, rho_next);
      subtract_difference(force, momentum, axis, d, per_h, force);
    }
  }
}

/* force = known momentum - density div(u u), for one density */
WT_KERNEL static void convect(WtMixture *mixture, const WtStep *step, double density, int b)
{
  const WtMesh *mesh = mixture->mesh;
  const double steepest = steepest_slope(mixture, step);
  double *flux = wt_tile(mesh, MOMENTUM_FLUX_TILE);
  gather_velocity(mixture, 2, b);
  WT_FOR_AXES (axis) {
    double *force = wt_values(&mixture->stokes.target.along[axis], b);
    WT_FOR_AXES (d) {
      mass_flux(velocity_tile(mixture, 2, d), velocity_tile(mixture, 2, axis), axis, d, steepest, 1, false,
                flux);
      subtract_difference(d == 0 ? wt_values(&mixture->momentum.along[axis], b) : force, flux, axis, d,
                          density / mesh->blocks[b].h[d], force);
    }
  }
}

/* rho_next ((u_next - u) / dt + div(u u)) = ..., with the level sets' density, whatever the flow did to the
 * mass. */
static void transport_inconsistently(WtMixture *mixture, const WtStep *step, int b)
{
  wt_face_density(mixture, &mixture->phi_next, b, &mixture->density_next);
  convect(mixture, step, 1, b);
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double *known = wt_values(&mixture->momentum.along[axis], b),
                 *u = wt_values(&mixture->flow->velocity.along[axis], b);
    const double *rho = wt_values(&mixture->density.along[axis], b),
                 *rho_next = wt_values(&mixture->density_next.along[axis], b);
    double *force = wt_values(&mixture->stokes.target.along[axis], b);
    WT_FOR_STORED (s)
      force[s] = known[s] + (rho_next[s] - rho[s]) * u[s] / step->size + rho_next[s] * (force[s] - known[s]);
  }
}

void wt_transport_block(WtMixture *mixture, const WtStep *step, int block)
{
  if (!mixture->blocks[block].mixed)
    convect(mixture, step, wt_block_fluid(mixture->flow, block)->density, block);
  else if (mixture->flow->setup->numerics.transport == WT_TRANSPORT_CONSISTENT)
    transport_mixed(mixture, step, block);
  else
    transport_inconsistently(mixture, step, block);
}
