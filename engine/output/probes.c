#include "output/probes.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"
#include "scheme/markers/materials.h"

/* A cell that should not count still counts this much, in case there is no other. */
static const double last_resort = 1e-9;

double wt_reference_pressure(const WtFlow *flow)
{
  const WtMesh *mesh = flow->mesh;
  if (!flow->stokes.floating)
    return 0;
  const WtBox top = wt_box_side(wt_cells(), WT_SIDES - 1);
  double sums[2] = {0};
  for (int b = 0; b < mesh->block_count; b++) {
    const WtBlock *block = &mesh->blocks[b];
    if (!wt_on_boundary(block, WT_SIDES - 1))
      continue;
    const double *phi = wt_values(&flow->phi, b), *psi = wt_values(&flow->psi, b),
                 *p = wt_values(&flow->pressure, b);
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

/* Whether a point lies in a block along the first `axes` axes. A point on a border belongs to one block only.
 */
static bool contains(const WtMesh *mesh, const WtBlock *block, const double at[3], int axes)
{
  for (int axis = 0; axis < axes; axis++) {
    const int finer = mesh->domain.levels - 1 - block->key.level,
              last = (mesh->domain.roots[axis] << (mesh->domain.levels - 1)) - 1;
    const int finest_block =
        (int)wt_clamp(floor(at[wt_space_axis(axis)] / (mesh->h[axis] * WT_CELLS)), 0, last);
    if (finest_block >> finer != block->key.index[axis])
      return false;
  }
  return true;
}

/* The corners of the cell of a tile's entries that holds a point, with their multilinear weights. */
typedef struct {
  int index[WT_CHILDREN];
  double weight[WT_CHILDREN];
} Corners;

/* With `extrapolate`, no corner lies beyond a side of the tank. */
static Corners corners_around(const WtBlock *block, int face_axis, const double at[3], int axes,
                              bool extrapolate)
{
  Corners corners = {{0}, {1}};
  for (int axis = 0; axis < axes; axis++) {
    const double place =
        (at[wt_space_axis(axis)] - wt_coordinate(block, face_axis, axis, 0)) / block->h[axis];
    const int lowest = extrapolate && wt_on_boundary(block, 2 * axis) ? 0 : -1;
    const int highest = WT_CELLS - 1 - (extrapolate && wt_on_boundary(block, 2 * axis + 1));
    const int below = (int)wt_clamp(floor(place), lowest, highest);
    for (int n = 0; n < 1 << axis; n++) {
      corners.index[n] += below * wt_tile_stride(axis);
      corners.index[n + (1 << axis)] = corners.index[n] + wt_tile_stride(axis);
      corners.weight[n + (1 << axis)] = corners.weight[n] * (place - below);
      corners.weight[n] *= 1 - (place - below);
    }
  }
  return corners;
}

static double interpolate(const Corners *corners, const double *tile)
{
  double sum = 0;
  for (int n = 0; n < WT_CHILDREN; n++)
    sum += corners->weight[n] != 0 ? corners->weight[n] * tile[corners->index[n]] : 0;
  return sum;
}

/* The share of a straight line between two values that is negative. */
static double negative_share(double a, double b)
{
  return a < 0 || b < 0 ? (wt_max(-a, 0) + wt_max(-b, 0)) / (fabs(a) + fabs(b)) : 0;
}

static double water_thickness(const WtFlow *flow, int b, const double at[3])
{
  const WtBlock *block = &flow->mesh->blocks[b];
  if (!wt_has_surface(flow, b))
    return flow->contents[b].wet * WT_CELLS * block->h[WT_UP];
  const Corners corners = corners_around(block, WT_CENTRED, at, WT_UP, false);
  double *phi = wt_tile(flow->mesh, 0), column[WT_CELLS + 2], thickness = 0;
  wt_gather_all(flow->mesh, &flow->phi, b, 1, phi);
  for (int n = 0; n < WT_CELLS + 2; n++)
    column[n] = interpolate(&corners, phi + (n - 1) * wt_tile_stride(WT_UP));
  for (int n = 1; n <= WT_CELLS; n++)
    thickness += negative_share(column[n], (column[n] + column[n - 1]) / 2) +
                 negative_share(column[n], (column[n] + column[n + 1]) / 2);
  return thickness * block->h[WT_UP] / 2;
}

/* Beside a body only the cells in the fluid count, each brought to the probe's height as if at rest. */
static double pressure_at(const WtFlow *flow, int b, const double at[3])
{
  const WtMesh *mesh = flow->mesh;
  const Corners corners = corners_around(&mesh->blocks[b], WT_CENTRED, at, WT_DIM, true);
  double *p = wt_tile(mesh, 0), *psi = wt_tile(mesh, 1), *phi = wt_tile(mesh, 2);
  wt_gather_all(mesh, &flow->pressure, b, 1, p);
  if (flow->contents[b].body_distance > 2 * mesh->h_max)
    return interpolate(&corners, p);
  wt_gather_all(mesh, &flow->psi, b, 1, psi);
  wt_gather_all(mesh, &flow->phi, b, 1, phi);
  double sum = 0, total = 0, rise = 0;
  for (int n = WT_CHILDREN / 2; n < WT_CHILDREN; n++)
    rise += corners.weight[n];
  const double weight_per_cell = wt_blend(wt_density_blend(flow), interpolate(&corners, phi)) *
                                 flow->setup->tank.gravity * mesh->blocks[b].h[WT_UP];
  for (int n = 0; n < WT_CHILDREN; n++) {
    const int t = corners.index[n];
    const double weight = (wt_max(corners.weight[n], 0) + sqrt(last_resort)) * (psi[t] > 0 ? 1 : last_resort);
    sum += weight * (p[t] + weight_per_cell * ((n >= WT_CHILDREN / 2) - rise));
    total += weight;
  }
  return sum / total;
}

static void velocity_at(const WtFlow *flow, int b, const double at[3], double velocity[3])
{
  double *u = wt_tile(flow->mesh, 0);
  for (int axis = 0; axis < WT_DIM; axis++) {
    const Corners corners = corners_around(&flow->mesh->blocks[b], axis, at, WT_DIM, false);
    wt_gather_all(flow->mesh, &flow->velocity.along[axis], b, 1, u);
    velocity[wt_space_axis(axis)] = interpolate(&corners, u);
  }
}

static bool has_probe(const WtCase *setup, WtProbeType type)
{
  for (int n = 0; n < setup->probe_count; n++)
    if (setup->probes[n].type == type)
      return true;
  return false;
}

static void read_own_blocks(const WtFlow *flow, const WtProbe *probe, double value[3])
{
  const WtMesh *mesh = flow->mesh;
  value[0] = value[1] = value[2] = 0;
  for (int b = 0; b < mesh->block_count; b++) {
    if (!contains(mesh, &mesh->blocks[b], probe->at, probe->type == WT_PROBE_ELEVATION ? WT_UP : WT_DIM))
      continue;
    if (probe->type == WT_PROBE_ELEVATION)
      value[0] += water_thickness(flow, b, probe->at);
    else if (probe->type == WT_PROBE_PRESSURE)
      value[0] = pressure_at(flow, b, probe->at);
    else
      velocity_at(flow, b, probe->at, value);
  }
}

void wt_probes_read(const WtFlow *flow, double (*values)[3])
{
  const WtCase *setup = flow->setup;
  if (setup->probe_count == 0)
    return;
  double reference = 0;
  if (has_probe(setup, WT_PROBE_PRESSURE)) {
    wt_exchange_field(flow->mesh, &flow->pressure, 1);
    reference = wt_reference_pressure(flow);
  }
  if (has_probe(setup, WT_PROBE_VELOCITY))
    wt_exchange_vector(flow->mesh, &flow->velocity, 1);
  for (int n = 0; n < setup->probe_count; n++)
    read_own_blocks(flow, &setup->probes[n], values[n]);
  wt_mesh_sum(flow->mesh, (double *)values, 3 * setup->probe_count);
  for (int n = 0; n < setup->probe_count; n++) {
    const WtProbeType type = setup->probes[n].type;
    values[n][0] -=
        type == WT_PROBE_ELEVATION ? setup->tank.depth : (type == WT_PROBE_PRESSURE ? reference : 0);
  }
}
