#include "scheme/markers/readings.h"
#include "mesh/halo.h"
#include "mesh/interpolation.h"
#include "scheme/markers/immersed.h"
#include "scheme/markers/materials.h"

/* A cell inside a body still counts this much, in case there is no other. */
static const double last_resort = 1e-9;

static void find_markers(const WtMixture *mixture, int b, double *result)
{
  const WtBox cells = wt_cells();
  wt_fill(result, cells, 0);
  if (!mixture->blocks[b].near_marker_body)
    return;
  double *psi = wt_tile(mixture->mesh, 0);
  wt_gather(mixture->mesh, &mixture->marker_psi, b, 1, psi);
  WT_FOR_BOX (cells)
    result[wt_at(i, j, k)] = wt_solid_share(&psi[wt_tile_at(i, j, k)], mixture->mesh->h_min);
}

static void find_density(const WtMixture *mixture, int b, double *result)
{
  const double *phi = wt_values(&mixture->flow->phi, b), *psi = wt_values(&mixture->marker_psi, b),
               *solid = wt_values(&mixture->solid_density, b);
  const WtBlend blend = wt_density_blend(mixture->flow);
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells)
    result[wt_at(i, j, k)] = wt_blend(blend, phi[wt_at(i, j, k)]);
  if (!mixture->blocks[b].near_marker_body)
    return;
  WT_FOR_BOX (cells) {
    const int s = wt_at(i, j, k);
    result[s] = solid[s] + (result[s] - solid[s]) * wt_heaviside(psi[s] / mixture->solid_half_width);
  }
}

static void find_wet_share(const WtFlow *flow, int b, double *result)
{
  const double *phi = wt_values(&flow->phi, b);
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells)
    result[wt_at(i, j, k)] = 1 - wt_heaviside(phi[wt_at(i, j, k)] / flow->half_width);
}

void wt_mixture_sample(const WtMixture *mixture, WtQuantity quantity, int block, double *values)
{
  if (quantity == WT_QUANTITY_DENSITY)
    find_density(mixture, block, values);
  else if (quantity == WT_QUANTITY_VISCOSITY)
    wt_cell_viscosity(mixture, &mixture->flow->phi, block, values);
  else if (quantity == WT_QUANTITY_MARKERS)
    find_markers(mixture, block, values);
  else if (quantity == WT_QUANTITY_WET_SHARE)
    find_wet_share(mixture->flow, block, values);
  else if (quantity >= WT_QUANTITY_EXTENDED_VELOCITY_X)
    wt_copy_component(&mixture->flow->velocity, (int)quantity - WT_QUANTITY_EXTENDED_VELOCITY_X, block, 0,
                      values);
  else if (mixture->blocks[block].near_cutting_body)
    wt_copy_component(&mixture->aperture, (int)quantity - WT_QUANTITY_FACE_WEIGHT_X, block, 1, values);
  else
    wt_fill(values, wt_cells(), 1);
}

/* Beside a body only the cells in the fluid count, each brought to the probe's height as if at rest. */
double wt_mixture_pressure_at(const WtMixture *mixture, int block, const double at[3])
{
  const WtMesh *mesh = mixture->mesh;
  const WtCorners corners = wt_corners_around(&mesh->blocks[block], WT_CENTRED, at, WT_DIM, true);
  double *p = wt_tile(mesh, 0), *psi = wt_tile(mesh, 1), *phi = wt_tile(mesh, 2);
  wt_gather_all(mesh, &mixture->flow->pressure, block, 1, p);
  if (mixture->flow->contents[block].body_distance > 2 * mesh->h_max)
    return wt_interpolate(&corners, p);
  wt_gather_all(mesh, &mixture->flow->psi, block, 1, psi);
  wt_gather_all(mesh, &mixture->flow->phi, block, 1, phi);
  double sum = 0, total = 0, rise = 0;
  for (int n = WT_CHILDREN / 2; n < WT_CHILDREN; n++)
    rise += corners.weight[n];
  const double weight_per_cell = wt_blend(wt_density_blend(mixture->flow), wt_interpolate(&corners, phi)) *
                                 mixture->flow->setup->tank.gravity * mesh->blocks[block].h[WT_UP];
  for (int n = 0; n < WT_CHILDREN; n++) {
    const int t = corners.index[n];
    const double weight = (wt_max(corners.weight[n], 0) + sqrt(last_resort)) * (psi[t] > 0 ? 1 : last_resort);
    sum += weight * (p[t] + weight_per_cell * ((n >= WT_CHILDREN / 2) - rise));
    total += weight;
  }
  return sum / total;
}
