#include "scheme/sharp/guess.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"

/* A cell that keeps this share of its depth keeps its pressure, so that water at rest stays in balance. */
static const double kept_depth = 0.8;

/* That of the open neighbour which lies furthest in one fluid, brought to the cell as if at rest. Closed
 * cells hold 0. Not a number if no neighbour is in that fluid. */
static double pressure_of_fluid(const WtFlow *flow, int b, const double *p, const double *phi, bool wet)
{
  const double weight = (wet ? flow->setup->fluids.water : flow->setup->fluids.air).density *
                        flow->setup->tank.gravity * flow->mesh->blocks[b].h[WT_UP];
  double furthest = 0, pressure = NAN;
  for (int side = 0; side < WT_SIDES; side++) {
    const int axis = side / 2, outward = side % 2 ? 1 : -1, beside = outward * wt_tile_stride(axis);
    const double depth = wet ? -phi[beside] : phi[beside];
    if (depth <= furthest || p[beside] == 0)
      continue;
    furthest = depth;
    pressure = p[beside] + (axis == WT_UP ? outward * weight : 0);
  }
  return pressure;
}

/* Under the surface, the excess over the air's pressure goes as the depth. In a body phi is no true depth. */
static void mend_block(WtGuess *guess, const WtField *phi_before, int b)
{
  const WtFluids *fluids = guess->fluids;
  const WtFlow *flow = fluids->flow;
  const bool cut = fluids->cuts->blocks[b].cut, mixed = wt_is_mixed(flow, b);
  const double *before = wt_values(phi_before, b), reach = flow->mesh->h_max * wt_surface_scale(flow, b);
  double *p = wt_tile(flow->mesh, 0), *phi = wt_tile(flow->mesh, 1), *result = wt_values(&guess->other, b);
  wt_gather(flow->mesh, &flow->pressure, b, 1, p);
  wt_gather(flow->mesh, &flow->phi, b, 1, phi);
  const WtBox cells = wt_cells();
  WT_FOR_EACH (cells) {
    const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
    const bool in_body = cut && wt_values(&flow->psi, b)[s] < 0;
    double mended = NAN;
    if (p[t] == 0 && cut) {
      if (wt_cuts_cell_is_open(fluids->cuts, b, i, j, k))
        mended = pressure_of_fluid(flow, b, &p[t], &phi[t], phi[t] < 0);
    } else if (mixed && before[s] < 0 && phi[t] > (in_body ? 0 : wt_max(kept_depth * before[s], -reach))) {
      const double air = pressure_of_fluid(flow, b, &p[t], &phi[t], false);
      mended = p[t] + (1 - wt_max(phi[t] / before[s], 0)) * (air - p[t]);
    }
    result[s] = isnan(mended) ? p[t] : mended;
  }
}

static bool needs_mending(const WtFluids *fluids, int b)
{
  return wt_is_mixed(fluids->flow, b) || fluids->cuts->blocks[b].cut;
}

static void swap_pressures(WtGuess *guess)
{
  const WtFlow *flow = guess->fluids->flow;
  WT_FOR_BLOCKS (flow->mesh, b) {
    if (!needs_mending(guess->fluids, b))
      continue;
    double *shown = wt_values(&flow->pressure, b), *other = wt_values(&guess->other, b);
    WT_FOR_STORED (s) {
      const double kept = shown[s];
      shown[s] = other[s];
      other[s] = kept;
    }
  }
}

void wt_guess_init(WtGuess *guess, const WtFluids *fluids)
{
  guess->fluids = fluids;
  wt_mesh_add_field(fluids->mesh, &guess->other, WT_CENTRED);
}

void wt_guess_make(WtGuess *guess, const WtField *phi_before)
{
  const WtFlow *flow = guess->fluids->flow;
  wt_exchange_field(flow->mesh, &flow->pressure, 1);
  WT_FOR_BLOCKS (flow->mesh, b)
    if (needs_mending(guess->fluids, b))
      mend_block(guess, phi_before, b);
  swap_pressures(guess);
}

void wt_guess_undo(WtGuess *guess)
{
  swap_pressures(guess);
}
