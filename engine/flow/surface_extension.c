#include "flow/surface_extension.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"

/* A neighbour at `rise` below a cell gives it phi + rise. Where the neighbour's phi is level it only says
 * that the surface is at least that far off, and the cell keeps any value that agrees. */
WT_INLINE double carried(double own, double neighbour, double rise, double band)
{
  const double estimate = neighbour + rise;
  return neighbour <= -band ? wt_min(own, estimate) : (neighbour >= band ? wt_max(own, estimate) : estimate);
}

WT_KERNEL static void sweep_block(WtFlow *flow, const WtField weights[WT_DIM], const double up[3], int b)
{
  double *phi = wt_tile(flow->mesh, 0), *result = wt_values(&flow->cell_scratch, b);
  const double *shares[WT_DIM], band = wt_surface_band(flow, b);
  double rises[WT_DIM];
  WT_FOR_AXES (axis) {
    shares[axis] = wt_values(&weights[axis], b);
    rises[axis] = up[wt_tank_axis(axis)] * flow->mesh->blocks[b].h[axis];
  }
  wt_gather(flow->mesh, &flow->phi, b, 1, phi);
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells) {
    const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
    double value = phi[t];
    WT_FOR_AXES (axis) {
      const double share = shares[axis][s], above = phi[t + wt_tile_stride(axis)],
                   below = phi[t - wt_tile_stride(axis)];
      const double rise = share > 0 ? -rises[axis] : rises[axis];
      value += fabs(share) * (carried(phi[t], share > 0 ? above : below, rise, band * (1 - 1e-6)) - phi[t]);
    }
    result[s] = wt_clamp(value, -band, band);
  }
}

void wt_surface_extend(WtFlow *flow, const WtField weights[WT_DIM], const double up[3], double reach,
                       int sweeps)
{
  const WtMesh *mesh = flow->mesh;
  for (int sweep = 0; sweep < sweeps; sweep++) {
    wt_exchange_field(mesh, &flow->phi, 1);
    WT_FOR_BLOCKS (mesh, b)
      if (wt_surface_extends_into(flow, b, reach))
        sweep_block(flow, weights, up, b);
    WT_FOR_BLOCKS (mesh, b)
      if (wt_surface_extends_into(flow, b, reach))
        memcpy(wt_values(&flow->phi, b), wt_values(&flow->cell_scratch, b), sizeof(double[WT_BLOCK_SIZE]));
  }
}
