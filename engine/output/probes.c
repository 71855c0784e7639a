#include "output/probes.h"
#include "case/mirrors.h"
#include "flow/boundary.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"
#include "mesh/interpolation.h"
#include "output/ground.h"

/* Whether a point lies in a block along the first `axes` axes. A point on a border belongs to one block only.
 */
static bool contains(const WtMesh *mesh, const WtBlock *block, const double at[3], int axes)
{
  for (int axis = 0; axis < axes; axis++) {
    const int finer = mesh->domain.levels - 1 - block->key.level,
              last = (mesh->domain.roots[axis] << (mesh->domain.levels - 1)) - 1;
    const int finest_block =
        (int)wt_clamp(floor(at[wt_tank_axis(axis)] / (mesh->h[axis] * WT_CELLS)), 0, last);
    if (finest_block >> finer != block->key.index[axis])
      return false;
  }
  return true;
}

/* The share of a straight line between two values that is negative. */
static double negative_share(double a, double b)
{
  return a < 0 || b < 0 ? (wt_max(-a, 0) + wt_max(-b, 0)) / (fabs(a) + fabs(b)) : 0;
}

/* The same, but the line's first `skipped` share does not count. */
static double negative_share_after(double a, double b, double skipped)
{
  if (skipped <= 0)
    return negative_share(a, b);
  return skipped < 1 ? (1 - skipped) * negative_share(a + skipped * (b - a), b) : 0;
}

/* Of the water in a block that is above the ground. Within the ground phi says nothing. */
static double water_thickness(const WtFlow *flow, int b, const double at[3], double ground)
{
  const WtBlock *block = &flow->mesh->blocks[b];
  const double buried = wt_clamp((ground - block->origin[WT_UP]) / block->h[WT_UP], 0, WT_CELLS); /* cells */
  if (!wt_has_surface(flow, b))
    return flow->contents[b].wet * (WT_CELLS - buried) * block->h[WT_UP];
  const WtCorners corners = wt_corners_around(block, WT_CENTRED, at, WT_UP, false);
  double *phi = wt_tile(flow->mesh, 0), column[WT_CELLS + 2], thickness = 0;
  wt_gather_all(flow->mesh, &flow->phi, b, 1, phi);
  for (int n = 0; n < WT_CELLS + 2; n++)
    column[n] = wt_interpolate(&corners, phi + (n - 1) * wt_tile_stride(WT_UP));
  for (int n = 1; n <= WT_CELLS; n++)
    thickness += negative_share_after((column[n] + column[n - 1]) / 2, column[n], 2 * (buried - n) + 2) +
                 negative_share_after(column[n], (column[n] + column[n + 1]) / 2, 2 * (buried - n) + 1);
  return thickness * block->h[WT_UP] / 2;
}

static void velocity_at(const WtFlow *flow, int b, const double at[3], double velocity[3])
{
  double *u = wt_tile(flow->mesh, 0);
  for (int axis = 0; axis < WT_DIM; axis++) {
    const WtCorners corners = wt_corners_around(&flow->mesh->blocks[b], axis, at, WT_DIM, false);
    wt_gather_all(flow->mesh, &flow->velocity.along[axis], b, 1, u);
    velocity[wt_tank_axis(axis)] = wt_interpolate(&corners, u);
  }
}

static bool has_probe(const WtCase *setup, WtProbeType type)
{
  for (int n = 0; n < setup->probe_count; n++)
    if (setup->probes[n].type == type)
      return true;
  return false;
}

/* A scheme extrapolates the pressure to a wall, but at a mirror it has no slope. */
static double pressure_at(const WtScheme *scheme, int b, const double at[3])
{
  const WtCase *setup = scheme->flow->setup;
  double point[3] = {at[0], at[1], at[2]};
  for (int side = 0; side < 2 * WT_UP; side++) {
    const double place = wt_side_place(setup, side), margin = scheme->flow->mesh->blocks[b].h[side / 2] / 2;
    if (wt_boundary(scheme->flow, side) == WT_SYMMETRY && fabs(point[side / 2] - place) < margin)
      point[side / 2] = side % 2 ? place - margin : margin;
  }
  return scheme->type->pressure_at(scheme, b, point);
}

static void read_own_blocks(const WtScheme *scheme, const WtProbe *probe, double value[3])
{
  const WtFlow *flow = scheme->flow;
  const WtMesh *mesh = flow->mesh;
  double at[3] = {probe->at[0], probe->at[1], probe->at[2]};
  const unsigned reflected = wt_case_fold(flow->setup, at);
  const double ground =
      probe->type == WT_PROBE_ELEVATION ? wt_ground_height(scheme->bodies, flow->setup, at) : 0;
  value[0] = value[1] = value[2] = 0;
  for (int b = 0; b < mesh->block_count; b++) {
    if (!contains(mesh, &mesh->blocks[b], at, probe->type == WT_PROBE_ELEVATION ? WT_UP : WT_DIM))
      continue;
    if (probe->type == WT_PROBE_ELEVATION)
      value[0] += water_thickness(flow, b, at, ground) + (mesh->blocks[b].key.index[WT_UP] == 0 ? ground : 0);
    else if (probe->type == WT_PROBE_PRESSURE)
      value[0] = pressure_at(scheme, b, at);
    else
      velocity_at(flow, b, at, value);
  }
  for (int axis = 0; axis < 3 && probe->type == WT_PROBE_VELOCITY; axis++)
    if (wt_dof_breaks_symmetry(axis, reflected))
      value[axis] = -value[axis];
}

void wt_probes_read(const WtScheme *scheme, double (*values)[3])
{
  const WtFlow *flow = scheme->flow;
  const WtCase *setup = flow->setup;
  if (setup->probe_count == 0)
    return;
  double reference = 0;
  if (has_probe(setup, WT_PROBE_PRESSURE)) {
    wt_exchange_field(flow->mesh, &flow->pressure, 1);
    reference = wt_boundary_reference_pressure(flow, &flow->pressure);
  }
  if (has_probe(setup, WT_PROBE_VELOCITY))
    wt_exchange_vector(flow->mesh, &flow->velocity, 1);
  for (int n = 0; n < setup->probe_count; n++)
    read_own_blocks(scheme, &setup->probes[n], values[n]);
  wt_mesh_sum(flow->mesh, (double *)values, 3 * setup->probe_count);
  for (int n = 0; n < setup->probe_count; n++) {
    const WtProbeType type = setup->probes[n].type;
    values[n][0] -=
        type == WT_PROBE_ELEVATION ? setup->tank.depth : (type == WT_PROBE_PRESSURE ? reference : 0);
  }
}
