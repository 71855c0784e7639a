#include "scheme/sharp/line_flow.h"
#include "case/mirrors.h"
#include "mesh/interpolation.h"

/* Multilinear in a block's own values, and on beyond the outermost, so that no halo is needed. */
static double value_at(const WtBlock *block, const double *values, int face_axis, const double at[3])
{
  int first = 0;
  double beyond[WT_DIM], sum = 0;
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double place = (at[wt_tank_axis(axis)] - wt_coordinate(block, face_axis, axis, 0)) / block->h[axis];
    const int below = (int)wt_clamp(floor(place), 0, WT_CELLS - (axis == face_axis ? 1 : 2));
    first += below * wt_stride(axis);
    beyond[axis] = place - below;
  }
  for (int corner = 0; corner < WT_CHILDREN; corner++) {
    int index = first;
    double weight = 1;
    for (int axis = 0; axis < WT_DIM; axis++) {
      index += (corner >> axis & 1) * wt_stride(axis);
      weight *= corner >> axis & 1 ? beyond[axis] : 1 - beyond[axis];
    }
    sum += weight * values[wt_at(0, 0, 0) + index];
  }
  return sum;
}

static WtNodeFlow flow_in_block(const WtFluids *fluids, int b, const double at[3], unsigned reflected)
{
  const WtFlow *flow = fluids->flow;
  const WtBlock *block = &flow->mesh->blocks[b];
  const double phi = value_at(block, wt_values(&flow->phi, b), WT_CENTRED, at), near = block->h[WT_UP];
  /* On faces in the air or in a body the acceleration is not the water's. */
  const bool in_open_water =
      phi < -near &&
      (!fluids->cuts->blocks[b].cut || value_at(block, wt_values(&flow->psi, b), WT_CENTRED, at) > 2 * near);
  WtNodeFlow node = {.wet = wt_chain_wet_share(flow->setup, phi)};
  for (int axis = 0; axis < WT_DIM; axis++) {
    const int along = wt_tank_axis(axis), sign = wt_dof_breaks_symmetry(along, reflected) ? -1 : 1;
    node.velocity[along] = sign * value_at(block, wt_values(&fluids->ahead.along[axis], b), axis, at);
    if (in_open_water)
      node.acceleration[along] =
          sign * value_at(block, wt_values(&fluids->acceleration.along[axis], b), axis, at);
  }
  return node;
}

/* Zero on every rank but one. `block` is where to look first, and is set to where the point was found. */
static WtNodeFlow own_share_at(const WtFluids *fluids, const double point[3], int *block)
{
  const WtFlow *flow = fluids->flow;
  const WtMesh *mesh = flow->mesh;
  double at[3] = {point[0], point[1], point[2]};
  const unsigned reflected = wt_case_fold(flow->setup, at);
  if (!wt_flow_bring_inside(flow, at)) {
    const double above = wt_chain_height_above_still_water(flow->setup, point);
    const WtNodeFlow still = {.wet = wt_chain_wet_share(flow->setup, above),
                              .velocity = {flow->setup->waves.current}};
    return mesh->rank == 0 ? still : (WtNodeFlow){0};
  }
  for (int tried = 0; tried < mesh->block_count; tried++, *block = (*block + 1) % mesh->block_count)
    if (wt_block_contains(mesh, &mesh->blocks[*block], at, WT_DIM))
      return flow_in_block(fluids, *block, at, reflected);
  return (WtNodeFlow){0};
}

void wt_line_flow_sample(const WtFluids *fluids, WtMoorings *moorings)
{
  if (moorings->count == 0)
    return;
  for (int n = 0, block = 0; n < moorings->count; n++)
    for (int i = 0; i < WT_NODES; i++)
      moorings->flow[n][i] = own_share_at(fluids, moorings->chains[n].position[i], &block);
  wt_mesh_sum(fluids->mesh, (double *)moorings->flow,
              moorings->count * (int)(WT_NODES * sizeof(WtNodeFlow) / sizeof(double)));
}
