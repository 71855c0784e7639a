#include "scheme/markers/waterline.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"

enum { SWEEPS = 8 }; /* find_shares takes this root */

/* In cells. Down to this depth the surface's height is carried along the body's normal. Below, it is carried
 * level towards the body's middle: under a deep hull the normal leads to where phi is no longer a distance.
 */
static const double shell = 2;

/* In cells. The outside surface's hold on a cell grows from nothing this far out to everything this far in.
 * With no sudden edge, a moving body gets no jolt from each cell that it takes over. */
static const double fringe = 1;

static bool takes_part(const WtFlow *flow, int b)
{
  return wt_has_surface(flow, b) && flow->contents[b].body_distance < fringe * flow->mesh->h_max;
}

/* Set tiles 1 and up to the horizontal arm from the nearest body's centre of mass to each cell. */
static void find_arms(const WtBodies *bodies, const int16_t *owners, const WtField *level_set, int b)
{
  const WtMesh *mesh = bodies->flow->mesh;
  const double *psi = wt_values(&bodies->flow->psi, b), *own_psi = wt_values(level_set, b);
  const WtBox cells = wt_cells();
  WT_FOR_OWNERS (owners, body) {
    double middle[3], arm[3];
    wt_position(&mesh->blocks[b], WT_CENTRED, WT_CELLS / 2, WT_CELLS / 2, WT_CELLS / 2, middle);
    wt_placement_arm(&bodies->placements[body], middle, arm);
    for (int axis = 0; axis < WT_UP; axis++) {
      double *tile = wt_tile(mesh, 1 + axis);
      WT_FOR_EACH (cells)
        if (owners[wt_at(i, j, k)] == body && own_psi[wt_at(i, j, k)] <= psi[wt_at(i, j, k)])
          tile[wt_tile_at(i, j, k)] = arm[axis] + mesh->h[axis] * (wt_along(axis, i, j, k) - 0.5 * WT_CELLS);
    }
  }
}

/* The share that each cell takes from its outward neighbour along each axis, signed by that neighbour's side.
 */
WT_KERNEL static void find_shares(WtBodies *bodies, int b)
{
  const WtFlow *flow = bodies->flow;
  const WtMesh *mesh = flow->mesh;
  double *psi = wt_tile(mesh, 0), *shares[WT_DIM], per_h[WT_DIM];
  const double *arms[WT_DIM], h_min = mesh->h_min;
  wt_gather(mesh, &flow->psi, b, 1, psi);
  if (flow->contents[b].near_marker_body)
    find_arms(bodies, wt_owners(bodies->marker_owner, b), &bodies->whole_psi, b);
  if (flow->contents[b].near_sealed_body)
    find_arms(bodies, wt_owners(bodies->sealed_owner, b), &bodies->sealed_psi, b);
  WT_FOR_AXES (axis) {
    shares[axis] = wt_values(&bodies->marker_mass[axis], b);
    arms[axis] = wt_tile(mesh, 1 + axis);
    per_h[axis] = 1 / mesh->blocks[b].h[axis];
  }
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells) {
    const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
    const double depth = -psi[t] / wt_thickness_across(&psi[t], h_min);
    double total = 1e-9;
    WT_FOR_AXES (axis) {
      const double normal = (psi[t + wt_tile_stride(axis)] - psi[t - wt_tile_stride(axis)]) * per_h[axis];
      const double level = axis == WT_UP ? 0 : arms[axis][t],
                   outward = (depth < shell ? normal : level) * per_h[axis];
      shares[axis][s] = outward;
      total += fabs(outward);
    }
    /* Over the sweeps together, a cell keeps 1 - hold^2 of its own value. */
    const double hold = wt_clamp((fringe + depth) / (2 * fringe), 0, 1),
                 each_sweep = 1 - sqrt(sqrt(sqrt(1 - hold * hold)));
    WT_FOR_AXES (axis)
      shares[axis][s] *= each_sweep / total;
  }
  /* Nothing is carried in from beyond the tank. */
  for (int side = 0; side < WT_SIDES; side++) {
    const WtBox edge = wt_box_side(cells, side);
    if (wt_on_boundary(&mesh->blocks[b], side))
      WT_FOR_EACH (edge)
        shares[side / 2][wt_at(i, j, k)] *= (shares[side / 2][wt_at(i, j, k)] > 0) != side % 2;
  }
}

/* A neighbour at `rise` below a cell gives it phi + rise. Where the neighbour's phi is level it only says
 * that the surface is at least that far off, and the cell keeps any value that agrees. */
WT_INLINE double carried(double own, double neighbour, double rise, double band)
{
  const double estimate = neighbour + rise;
  return neighbour <= -band ? wt_min(own, estimate) : (neighbour >= band ? wt_max(own, estimate) : estimate);
}

WT_KERNEL static void sweep_block(WtBodies *bodies, int b)
{
  WtFlow *flow = bodies->flow;
  double *phi = wt_tile(flow->mesh, 0), *result = wt_values(&flow->phi_spare, b);
  const double *shares[WT_DIM], band = flow->band, h = flow->mesh->blocks[b].h[WT_UP];
  WT_FOR_AXES (axis)
    shares[axis] = wt_values(&bodies->marker_mass[axis], b);
  wt_gather(flow->mesh, &flow->phi, b, 1, phi);
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells) {
    const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
    double value = phi[t];
    WT_FOR_AXES (axis) {
      const double share = shares[axis][s], above = phi[t + wt_tile_stride(axis)],
                   below = phi[t - wt_tile_stride(axis)];
      const double rise = axis == WT_UP ? (share > 0 ? -h : h) : 0;
      value += fabs(share) * (carried(phi[t], share > 0 ? above : below, rise, band * (1 - 1e-6)) - phi[t]);
    }
    result[s] = wt_clamp(value, -band, band);
  }
}

void wt_extend_surface(WtBodies *bodies)
{
  WtFlow *flow = bodies->flow;
  const WtMesh *mesh = flow->mesh;
  if (bodies->count == 0)
    return;
#pragma omp parallel for schedule(dynamic, 2)
  for (int b = 0; b < mesh->block_count; b++)
    if (takes_part(flow, b))
      find_shares(bodies, b);
  for (int sweep = 0; sweep < SWEEPS; sweep++) {
    wt_exchange_field(mesh, &flow->phi, 1);
    WT_FOR_BLOCKS (mesh, b)
      if (takes_part(flow, b))
        sweep_block(bodies, b);
    WT_FOR_BLOCKS (mesh, b)
      if (takes_part(flow, b))
        memcpy(wt_values(&flow->phi, b), wt_values(&flow->phi_spare, b), sizeof(double[WT_BLOCK_SIZE]));
  }
}
