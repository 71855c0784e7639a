#include "scheme/sharp/level_edges.h"
#include "base/vector.h"
#include "mesh/halo.h"

enum { FINE_CELLS = WT_CHILDREN / 2 };

/* Phi in a junction's cells. */
typedef struct {
  double coarse, fine[FINE_CELLS];
} Junction;

/* Of the fine cell (i, j, k), on a side of its block that has a coarser neighbour. */
static Junction junction_at(const WtFlow *flow, int b, int side, int i, int j, int k)
{
  const WtBlock *block = &flow->mesh->blocks[b];
  const int axis = side / 2;
  int coarse = 0, first = 0;
  WT_FOR_AXES (d) {
    const int index = wt_along(d, i, j, k), beyond = side % 2 ? 0 : WT_CELLS - 1;
    coarse += (d == axis ? beyond : ((block->key.index[d] & 1) * WT_CELLS + index) / 2) * wt_stride(d);
    first += (d == axis ? index : index & ~1) * wt_stride(d);
  }
  Junction junction = {.coarse = wt_values(&flow->phi, wt_across(block, side)->block[0])[coarse]};
  for (int n = 0; n < FINE_CELLS; n++)
    junction.fine[n] = wt_values(
        &flow->phi,
        b)[first + (n & 1) * wt_stride((axis + 1) % WT_DIM) + (n >> 1) * wt_stride((axis + 2) % WT_DIM)];
  return junction;
}

static double least_fine(const Junction *junction)
{
  double least = INFINITY;
  for (int n = 0; n < FINE_CELLS; n++)
    least = wt_min(least, junction->fine[n]);
  return least;
}

/* That of the lines from the fine centres to the coarse one. But where the surface runs along an upright edge
 * and between the fine cells, the whole junction moves with the water. */
static double wet_share(const Junction *junction, int axis)
{
  double wet = wt_max(-junction->coarse, 0), whole = fabs(junction->coarse) + 1e-300;
  for (int n = 0; n < FINE_CELLS; n++) {
    wet += wt_max(-junction->fine[n], 0) / FINE_CELLS;
    whole += fabs(junction->fine[n]) / FINE_CELLS;
  }
  bool any_dry = false;
  for (int n = 0; n < FINE_CELLS; n++)
    any_dry |= junction->fine[n] >= 0;
  return axis != WT_UP && any_dry && least_fine(junction) < 0 ? 1 : wet / whole;
}

static bool faces_coarser(const WtFlow *flow, int b, int side)
{
  return wt_across(&flow->mesh->blocks[b], side)->kind == WT_COARSER;
}

static void take_least_of_finer(const WtFlow *flow, int b, int side, double *phi)
{
  const int axis = side / 2, outward = (side % 2 ? 1 : -1) * wt_tile_stride(axis);
  const WtNeighbour *neighbour = wt_across(&flow->mesh->blocks[b], side);
  const WtBox edge = wt_box_side(wt_cells(), side);
  WT_FOR_EACH (edge) {
    int child = !(side % 2) << axis, first = (side % 2 ? 0 : WT_CELLS - 1) * wt_stride(axis);
    WT_FOR_AXES (d)
      if (d != axis) {
        child |= 2 * wt_along(d, i, j, k) / WT_CELLS << d;
        first += 2 * wt_along(d, i, j, k) % WT_CELLS * wt_stride(d);
      }
    const double *fine = &wt_values(&flow->phi, neighbour->block[child])[first];
    double least = INFINITY;
    for (int n = 0; n < FINE_CELLS; n++)
      least = wt_min(
          least, fine[(n & 1) * wt_stride((axis + 1) % WT_DIM) + (n >> 1) * wt_stride((axis + 2) % WT_DIM)]);
    phi[wt_tile_at(i, j, k) + outward] = least;
  }
}

static void take_least_of_junctions(const WtFlow *flow, int b, int side, double *phi)
{
  const int outward = (side % 2 ? 1 : -1) * wt_tile_stride(side / 2);
  const WtBox edge = wt_box_side(wt_cells(), side);
  WT_FOR_EACH (edge) {
    const Junction junction = junction_at(flow, b, side, i, j, k);
    phi[wt_tile_at(i, j, k) + outward] = wt_min(junction.coarse, least_fine(&junction));
  }
}

void wt_gather_wetness(const WtFlow *flow, int block, double *phi)
{
  wt_gather(flow->mesh, &flow->phi, block, 1, phi);
  if (flow->contents[block].surface_distance > 2 * flow->mesh->h_max * wt_surface_scale(flow, block))
    return;
  for (int side = 0; side < WT_SIDES; side++) {
    if (faces_coarser(flow, block, side))
      take_least_of_junctions(flow, block, side, phi);
    else if (wt_across(&flow->mesh->blocks[block], side)->kind == WT_FINER)
      take_least_of_finer(flow, block, side, phi);
  }
}

void wt_level_edge_shares(const WtFlow *flow, int block, const WtTileVector *wet)
{
  for (int side = 0; side < WT_SIDES; side++) {
    if (!faces_coarser(flow, block, side))
      continue;
    double *share = wet->along[side / 2] + side % 2 * wt_tile_stride(side / 2);
    const WtBox edge = wt_box_side(wt_cells(), side);
    WT_FOR_EACH (edge) {
      const Junction junction = junction_at(flow, block, side, i, j, k);
      share[wt_tile_at(i, j, k)] = wet_share(&junction, side / 2);
    }
  }
}

/* The hydrostatic pressure is (rho_water - rho_air) g max(-phi, 0). Returns by how much its difference,
 * coarse less fine, exceeds that which the faces' density balances, as a head [m]. */
static double excess_head(const Junction *junction, int axis)
{
  double head = wt_max(-junction->coarse, 0), depth = -junction->coarse;
  for (int n = 0; n < FINE_CELLS; n++) {
    head -= wt_max(-junction->fine[n], 0) / FINE_CELLS;
    depth += junction->fine[n] / FINE_CELLS;
  }
  return head - wet_share(junction, axis) * depth;
}

void wt_level_edge_balance(const WtFlow *flow, int block, const WtTileVector *inverse, WtVector *velocity)
{
  const double weight =
      (flow->setup->fluids.water.density - flow->setup->fluids.air.density) * wt_vector_length(flow->gravity);
  for (int side = 0; side < WT_SIDES; side++) {
    if (!faces_coarser(flow, block, side))
      continue;
    const int axis = side / 2, high = side % 2;
    const double scale = (high ? weight : -weight) / (1.5 * flow->mesh->blocks[block].h[axis]);
    const double *mobility = inverse->along[axis] + high * wt_tile_stride(axis);
    double *u = wt_values(&velocity->along[axis], block) + high * wt_stride(axis);
    const WtBox edge = wt_box_side(wt_cells(), side);
    WT_FOR_EACH (edge) {
      const Junction junction = junction_at(flow, block, side, i, j, k);
      u[wt_at(i, j, k)] += mobility[wt_tile_at(i, j, k)] * scale * excess_head(&junction, axis);
    }
  }
}
