#include "flow/boundary.h"
#include "flow/wave_target.h"
#include "scheme/markers/materials.h"

static bool is_inlet(const WtFlow *flow, int side)
{
  return side == 0 && flow->setup->waves.train && flow->setup->waves.generation == WT_GENERATION_INLET;
}

/* An end wall lets the current through at its own speed. */
static bool passes_current(const WtFlow *flow, int side)
{
  return side < 2 && flow->setup->waves.current != 0 && wt_boundary(flow, side) != WT_PERIODIC;
}

bool wt_boundary_is_permeable(const WtFlow *flow, int side)
{
  return is_inlet(flow, side) || passes_current(flow, side) || wt_boundary(flow, side) == WT_OPEN;
}

void wt_boundary_set_mirrors(WtFlow *flow)
{
  for (int side = 0; side < WT_SIDES; side++) {
    const bool open = wt_boundary(flow, side) == WT_OPEN;
    const bool grips = wt_boundary(flow, side) == WT_NO_SLIP && !wt_boundary_is_permeable(flow, side);
    flow->pressure.mirror[side] = open ? WT_ODD : WT_EVEN;
    for (int axis = 0; axis < WT_DIM; axis++)
      flow->velocity.along[axis].mirror[side] = (axis == side / 2 ? !open : grips) ? WT_ODD : WT_EVEN;
  }
}

static int finest_layers(const WtMesh *mesh)
{
  return mesh->domain.roots[WT_UP] * WT_CELLS << (mesh->domain.levels - 1);
}

static double still_density(const WtFlow *flow, double height)
{
  const double depth = flow->setup->tank.depth;
  const double phi =
      depth <= 0 ? INFINITY : (depth >= flow->setup->tank.size[2] ? -INFINITY : height - depth);
  return wt_blend(wt_density_blend(flow), phi);
}

double *wt_boundary_still_pressure(const WtFlow *flow)
{
  const int layers = finest_layers(flow->mesh);
  const double h = flow->mesh->h[WT_UP], g = flow->setup->tank.gravity;
  double *pressure = g_new(double, layers);
  pressure[layers - 1] = still_density(flow, layers * h) * g * h / 2;
  for (int layer = layers - 1; layer > 0; layer--)
    pressure[layer - 1] = pressure[layer] + still_density(flow, layer * h) * g * h;
  return pressure;
}

static double outside_pressure(const WtFlow *flow, double height)
{
  const double place = height / flow->mesh->h[WT_UP] - 0.5;
  const int below = CLAMP((int)floor(place), 0, finest_layers(flow->mesh) - 2);
  const double *still = flow->still_pressure, gravity = flow->setup->tank.gravity;
  /* The water outside rises and falls with the tank. */
  const double heaviness = gravity > 0 ? -flow->gravity[2] / gravity : 0;
  return heaviness * (still[below] + (place - below) * (still[below + 1] - still[below]));
}

/* The solve holds the pressure at 0 on an open side. The still water beyond it pushes through the target. */
static void push_from_outside(WtFlow *flow, int side, int b)
{
  const WtBlock *block = &flow->mesh->blocks[b];
  const int axis = side / 2;
  const double *mobility = wt_values(&flow->stokes.mobility.along[axis], b);
  double *target = wt_values(&flow->stokes.target.along[axis], b);
  const WtBox edge = wt_box_side(wt_faces(axis), side);
  WT_FOR_EACH (edge) {
    const double pressure =
        outside_pressure(flow, wt_coordinate(block, axis, WT_UP, wt_along(WT_UP, i, j, k)));
    target[wt_at(i, j, k)] += (side % 2 ? -2 : 2) * mobility[wt_at(i, j, k)] * pressure / block->h[axis];
  }
}

/* The theory's velocity at each height, in the water only. The paper cuts it off across the smeared surface;
 * the refined scheme just above it, so that the surface itself gets the whole velocity. */
static void inlet_speeds(const WtFlow *flow, const WtBlock *block, double speeds[WT_CELLS])
{
  const double surface = flow->setup->tank.depth + wt_wave_target_elevation(flow->wave_target, 0);
  double wave[WT_SPAN * WT_SPAN];
  wt_wave_target_velocity(flow->wave_target, block, 0, wave);
  for (size_t n = 0; n < WT_CELLS; n++) {
    const double height = wt_coordinate(block, 0, WT_UP, (int)n);
    const double air = wt_heaviside((height - surface) / flow->half_width - (flow->refined ? 2 : 0));
    speeds[n] = (1 - air) * wave[n * WT_SPAN];
  }
}

/* The air moves with the current, so a uniform flow stays uniform, and what enters at one end leaves at the
 * other. */
static void drive_end(WtFlow *flow, int side, int b)
{
  double speeds[WT_CELLS] = {0}, *target = wt_values(&flow->stokes.target.along[0], b);
  if (is_inlet(flow, side))
    inlet_speeds(flow, &flow->mesh->blocks[b], speeds);
  const double *open = flow->contents[b].near_sealed_body ? wt_values(&flow->aperture.along[0], b) : NULL;
  const WtBox edge = wt_box_side(wt_faces(0), side);
  WT_FOR_EACH (edge) {
    const int s = wt_at(i, j, k);
    target[s] = (flow->setup->waves.current + speeds[wt_along(WT_UP, i, j, k)]) * (open ? open[s] : 1);
  }
}

void wt_boundary_apply(WtFlow *flow, int block)
{
  for (int side = 0; side < WT_SIDES; side++) {
    if (!wt_on_boundary(&flow->mesh->blocks[block], side))
      continue;
    if (wt_boundary(flow, side) == WT_OPEN) {
      push_from_outside(flow, side, block);
      continue;
    }
    const int axis = side / 2;
    const WtBox edge = wt_box_side(wt_faces(axis), side);
    wt_fill(wt_values(&flow->stokes.mobility.along[axis], block), edge, 0);
    wt_fill(wt_values(&flow->stokes.target.along[axis], block), edge, 0);
    if (wt_boundary_is_permeable(flow, side))
      drive_end(flow, side, block);
  }
}
