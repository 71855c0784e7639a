#include "scheme/markers/immersed_body.h"

enum { MOST_SAMPLES = WT_DIM == 2 ? 400 : 80 }; /* along an axis */

/* The smeared surface makes a convex body a little larger than it is. Returns its true volume over that. */
static double share_of_smeared_volume(const WtBody *body, double half_width)
{
  double low[3], high[3], spacing[3] = {1, 1, 1}, sum = 0;
  WtBox samples = {{0, 0, 0}, {1, 1, 1}};
  wt_shape_bounds(body->setup->shape, low, high);
  for (int d = 0; d < WT_DIM; d++) {
    const int axis = wt_tank_axis(d);
    const double length = high[axis] - low[axis] + 2 * half_width;
    samples.high[d] = (int)wt_min(ceil(3 * length / half_width), MOST_SAMPLES);
    spacing[d] = length / samples.high[d];
  }
  WT_FOR_EACH (samples) {
    double point[3] = {0};
    for (int d = 0; d < WT_DIM; d++)
      point[wt_tank_axis(d)] = low[wt_tank_axis(d)] - half_width + (wt_along(d, i, j, k) + 0.5) * spacing[d];
    sum += 1 - wt_heaviside(wt_shape_distance(body->setup->shape, point) / half_width);
  }
  return sum > 0 ? wt_clamp(body->volume / (sum * spacing[0] * spacing[1] * spacing[2]), 0.1, 1.1) : 1;
}

/* The mesh takes the greatest density that leaves no negative excess, which would be unstable. */
static double carried_density(const WtBody *body, const WtInertia *unit)
{
  const double mean = body->setup->mass / body->volume;
  double low = 0, high = 2 * mean;
  for (int halving = 0; halving < 40; halving++) {
    const double middle = (low + high) / 2;
    const WtInertia excess = wt_inertia_add(body->inertia, -middle, unit);
    const bool moves[WT_DOF_COUNT] = {true, WT_DIM == 3, true, WT_DIM == 3, true, WT_DIM == 3};
    *(wt_inertia_solve(&excess, moves, (WtGeneralised){0}, &(WtGeneralised){0}) ? &low : &high) = middle;
  }
  return low;
}

static void share_inertia(WtImmersedBody *body, const WtMixture *mixture)
{
  const WtBody *rigid = body->rigid;
  const WtCase *setup = mixture->flow->setup;
  const WtShapeMoments moments = wt_shape_moments(rigid->setup->shape);
  const WtInertia unit = wt_inertia_of(rigid->volume, rigid->centroid, 1, moments.inertia);
  double density = wt_max(setup->fluids.water.density, setup->fluids.air.density);
  if (rigid->any_free) {
    body->inertia = rigid->inertia;
    density = carried_density(rigid, &unit);
    body->mesh_density = density * share_of_smeared_volume(rigid, mixture->solid_half_width);
  } else {
    body->inertia = wt_inertia_add((WtInertia){0}, density, &unit);
    body->mesh_density = density;
  }
  body->mesh_mass = density * rigid->volume;
  body->excess = wt_inertia_add(body->inertia, -density, &unit);
}

void wt_immersed_body_init(WtImmersedBody *body, WtBody *rigid, const WtMixture *mixture)
{
  const bool balanced = mixture->flow->setup->numerics.gravity == WT_GRAVITY_BALANCED;
  *body =
      (WtImmersedBody){.rigid = rigid,
                       .cuts_faces = rigid->setup->fixed && mixture->choices.fixed_bodies_cut && balanced,
                       .balanced = balanced && (mixture->choices.balances_free_bodies || !rigid->any_free)};
  share_inertia(body, mixture);
}
