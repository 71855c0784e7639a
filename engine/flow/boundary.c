#include "flow/boundary.h"
#include "flow/wave_target.h"

/* A cell that is not clear air still counts this much, in case there is no other. */
static const double last_resort = 1e-9;

/* The air moves with the current, so a uniform flow stays uniform, and what enters at one end leaves at the
 * other. */
void wt_boundary_end_speeds(const WtFlow *flow, int side, int block, double clearance,
                            double speeds[WT_CELLS])
{
  const WtBlock *place = &flow->mesh->blocks[block];
  for (int n = 0; n < WT_CELLS; n++)
    speeds[n] = flow->setup->waves.current;
  if (!wt_boundary_is_inlet(flow, side))
    return;
  const double surface = flow->setup->tank.depth + wt_wave_target_elevation(flow->wave_target, 0);
  const double half_width = flow->half_width * wt_surface_scale(flow, block);
  double wave[WT_SPAN * WT_SPAN];
  wt_wave_target_velocity(flow->wave_target, place, 0, wave);
  for (size_t n = 0; n < WT_CELLS; n++) {
    const double height = wt_coordinate(place, 0, WT_UP, (int)n);
    speeds[n] += (1 - wt_heaviside((height - surface) / half_width - clearance)) * wave[n * WT_SPAN];
  }
}

double wt_boundary_reference_pressure(const WtFlow *flow, const WtField *pressure)
{
  const WtMesh *mesh = flow->mesh;
  for (int side = 0; side < WT_SIDES; side++)
    if (wt_boundary(flow, side) == WT_OPEN)
      return 0;
  const WtBox top = wt_box_side(wt_cells(), WT_SIDES - 1);
  double sums[2] = {0};
  for (int b = 0; b < mesh->block_count; b++) {
    const WtBlock *block = &mesh->blocks[b];
    if (!wt_on_boundary(block, WT_SIDES - 1))
      continue;
    const double *phi = wt_values(&flow->phi, b), *psi = wt_values(&flow->psi, b),
                 *p = wt_values(pressure, b);
    WT_FOR_EACH (top) {
      const int s = wt_at(i, j, k);
      const bool clear_air = phi[s] > flow->half_width && (flow->contents[b].body_distance > 0 || psi[s] > 0);
      const double weight = (clear_air ? 1 : last_resort) * block->volume / block->h[WT_UP];
      sums[0] += weight * (p[s] - wt_blend(wt_density_blend(flow), phi[s]) * flow->setup->tank.gravity *
                                      block->h[WT_UP] / 2);
      sums[1] += weight;
    }
  }
  wt_mesh_sum(mesh, sums, 2);
  return sums[0] / sums[1];
}
