#include "scheme/markers/waterline.h"
#include "flow/surface_extension.h"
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

/* Set the horizontal tiles of `arms` to the horizontal arm from the nearest body's centre of mass to each
 * cell. */
static void find_arms(const WtImmersed *immersed, const int16_t *owners, const WtField *level_set, int b,
                      const WtTileVector *arms)
{
  const WtMesh *mesh = immersed->mixture->mesh;
  const double *psi = wt_values(&immersed->mixture->flow->psi, b), *own_psi = wt_values(level_set, b);
  const WtBox cells = wt_cells();
  WT_FOR_OWNERS (owners, body) {
    double middle[3], arm[3];
    wt_position(&mesh->blocks[b], WT_CENTRED, WT_CELLS / 2, WT_CELLS / 2, WT_CELLS / 2, middle);
    wt_placement_arm(&immersed->bodies->placements[body], middle, arm);
    for (int axis = 0; axis < WT_UP; axis++) {
      double *tile = arms->along[axis];
      WT_FOR_EACH (cells)
        if (owners[wt_at(i, j, k)] == body && own_psi[wt_at(i, j, k)] <= psi[wt_at(i, j, k)])
          tile[wt_tile_at(i, j, k)] = arm[axis] + mesh->h[axis] * (wt_along(axis, i, j, k) - 0.5 * WT_CELLS);
    }
  }
}

/* The share that each cell takes from its outward neighbour along each axis, signed by that neighbour's side.
 */
WT_KERNEL static void find_shares(WtImmersed *immersed, int b)
{
  const WtMixture *mixture = immersed->mixture;
  const WtMesh *mesh = mixture->mesh;
  double *psi = wt_tile(mesh, 0), *shares[WT_DIM], per_h[WT_DIM];
  const double h_min = mesh->h_min;
  const WtTileVector arms = wt_tile_vector(mesh, 1);
  wt_gather(mesh, &mixture->flow->psi, b, 1, psi);
  if (mixture->blocks[b].near_marker_body)
    find_arms(immersed, wt_owners(immersed->marker_owner, b), &immersed->whole_psi, b, &arms);
  if (mixture->blocks[b].near_cutting_body)
    find_arms(immersed, wt_owners(immersed->cutting_owner, b), &immersed->cutting_psi, b, &arms);
  WT_FOR_AXES (axis) {
    shares[axis] = wt_values(&immersed->extension_weights[axis], b);
    per_h[axis] = 1 / mesh->blocks[b].h[axis];
  }
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells) {
    const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
    const double depth = -psi[t] / wt_thickness_across(&psi[t], h_min);
    double total = 1e-9;
    WT_FOR_AXES (axis) {
      const double normal = (psi[t + wt_tile_stride(axis)] - psi[t - wt_tile_stride(axis)]) * per_h[axis];
      const double level = axis == WT_UP ? 0 : arms.along[axis][t],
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

void wt_immersed_extend_surface(WtImmersed *immersed)
{
  WtMixture *mixture = immersed->mixture;
  const double reach = fringe * mixture->mesh->h_max;
  if (immersed->count == 0)
    return;
  WT_ASSERT(wt_bodies_are_placed(immersed->bodies, WT_POSE_NOW));
  WT_ASSERT(wt_ghosts_are_current(mixture->mesh, &mixture->flow->psi, 1));
#pragma omp parallel for schedule(dynamic, 2)
  for (int b = 0; b < mixture->mesh->block_count; b++)
    if (wt_surface_extends_into(mixture->flow, b, reach))
      find_shares(immersed, b);
  wt_surface_extend(mixture->flow, immersed->extension_weights, (double[]){0, 0, 1}, reach, SWEEPS);
}
