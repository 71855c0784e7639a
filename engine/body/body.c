#include "body/body.h"
#include "base/vector.h"
#include "flow/flow.h"

enum { MOST_SAMPLES = WT_DIM == 2 ? 400 : 80 }; /* along an axis */

/* The smeared surface makes a convex body a little larger than it is. Returns its true volume over that. */
static double share_of_smeared_volume(const WtBody *body, double half_width)
{
  double low[3], high[3], spacing[3] = {1, 1, 1}, sum = 0;
  WtBox samples = {{0, 0, 0}, {1, 1, 1}};
  wt_shape_bounds(body->setup->shape, low, high);
  for (int d = 0; d < WT_DIM; d++) {
    const int axis = wt_space_axis(d);
    const double length = high[axis] - low[axis] + 2 * half_width;
    samples.high[d] = (int)wt_min(ceil(3 * length / half_width), MOST_SAMPLES);
    spacing[d] = length / samples.high[d];
  }
  WT_FOR_EACH (samples) {
    double point[3] = {0};
    for (int d = 0; d < WT_DIM; d++)
      point[wt_space_axis(d)] =
          low[wt_space_axis(d)] - half_width + (wt_along(d, i, j, k) + 0.5) * spacing[d];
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
    *(wt_inertia_solve(&excess, moves, (WtGeneral){0}, &(WtGeneral){0}) ? &low : &high) = middle;
  }
  return low;
}

static void share_inertia(WtBody *body, const WtCase *setup, const WtShapeMoments *moments, double half_width)
{
  const WtInertia unit = wt_inertia_of(body->volume, body->centroid, 1, moments->inertia);
  double density = wt_max(setup->fluids.water.density, setup->fluids.air.density);
  if (body->any_free) {
    body->inertia = wt_inertia_of(body->setup->mass, (double[3]){0}, 1, body->setup->inertia);
    density = carried_density(body, &unit);
    body->mesh_density = density * share_of_smeared_volume(body, half_width);
  } else {
    body->inertia = wt_inertia_add((WtInertia){0}, density, &unit);
    body->mesh_density = density;
  }
  body->mesh_mass = density * body->volume;
  body->excess = wt_inertia_add(body->inertia, -density, &unit);
}

void wt_body_init(WtBody *body, const WtCase *setup, const WtBodySetup *own, double half_width, WtMotion *now)
{
  const WtShapeMoments moments = wt_shape_moments(own->shape);
  const bool refined = setup->numerics.scheme == WT_SCHEME_REFINED,
             balanced = setup->numerics.gravity == WT_GRAVITY_BALANCED;
  *body = (WtBody){
      .setup = own, .volume = moments.volume, .sealed = own->fixed && refined && balanced, .now = now};
  for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
    body->free[dof] = own->dofs[dof].mode == WT_FREE;
    body->any_free |= body->free[dof];
  }
  body->balanced = balanced && (refined || !body->any_free);

  double low[3], high[3], angles[3];
  wt_shape_bounds(own->shape, low, high);
  for (int d = 0; d < WT_DIM; d++) {
    const int axis = wt_space_axis(d);
    body->centroid[axis] = moments.centroid[axis] - own->center_of_mass[axis];
    body->reach = hypot(
        body->reach, wt_max(high[axis] - own->center_of_mass[axis], own->center_of_mass[axis] - low[axis]));
  }
  share_inertia(body, setup, &moments, half_width);

  *now = (WtMotion){.pose = own->pose, .velocity = {{own->velocity[0], own->velocity[1], own->velocity[2]}}};
  wt_pose_to_tank(&own->pose, own->center_of_mass, now->pose.position);
  wt_pose_angles(&own->pose, angles);
  now->pitch = WT_DIM == 2 ? 2 * atan2(own->pose.orientation[2], own->pose.orientation[0]) : angles[1];
  wt_body_hold(body, 0, &now->velocity);
}

void wt_body_take_over(WtBody *body, const WtBody *old)
{
  const WtPose frame = wt_body_frame(old, &old->now->pose);
  *body->now = *old->now;

  wt_pose_to_tank(&frame, body->setup->center_of_mass, body->now->pose.position);
  if (memcmp(body->free, old->free, sizeof body->free) != 0)
    body->now->acceleration = body->now->support = (WtGeneral){0};
  if (body->sealed)
    body->now->velocity = (WtGeneral){0};
}

void wt_body_hold(const WtBody *body, double time, WtGeneral *velocity)
{
  for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
    const WtDofSetting *setting = &body->setup->dofs[dof];
    if (setting->mode == WT_LOCKED)
      velocity->of[dof] = 0;
    else if (setting->mode == WT_PRESCRIBED)
      velocity->of[dof] =
          wt_expression_value(setting->velocity, 0, 0, time) * (dof < WT_ROLL ? 1 : M_PI / 180);
  }
}

void wt_body_move(WtBody *body, WtGeneral mean_velocity, double dt)
{
  body->next.pose = wt_pose_moved(body->now->pose, mean_velocity, dt);
  body->next.pitch = body->now->pitch + dt * mean_velocity.of[WT_PITCH];
}

double wt_body_fastest(const WtBody *body, const WtGeneral *velocity)
{
  return wt_vector_length(velocity->of) + wt_vector_length(&velocity->of[WT_ROLL]) * body->reach;
}

WtPose wt_body_frame(const WtBody *body, const WtPose *pose)
{
  const double *center = body->setup->center_of_mass;
  WtPose frame = *pose;
  wt_pose_to_tank(pose, (double[]){-center[0], -center[1], -center[2]}, frame.position);
  return frame;
}

WtPlacement wt_body_placement(const WtBody *body, const WtPose *pose, const WtCase *setup)
{
  WtPlacement placement = {.body = body};
  wt_pose_matrix(pose, placement.turn);
  for (int axis = 0; axis < 3; axis++) {
    placement.center[axis] = pose->position[axis];
    /* A fixed body may be longer than the tank, and its shape goes on through the sides by itself. */
    if (setup->tank.boundaries[2 * axis] == WT_PERIODIC &&
        !(body->setup->fixed && 2 * body->reach > setup->tank.size[axis]))
      placement.period[axis] = setup->tank.size[axis];
  }
  return placement;
}

double wt_placement_distance(const WtPlacement *placement, const double point[3])
{
  double arm[3], local[3];
  wt_placement_arm(placement, point, arm);
  for (int axis = 0; axis < 3; axis++)
    local[axis] = placement->body->setup->center_of_mass[axis] + placement->turn[0][axis] * arm[0] +
                  placement->turn[1][axis] * arm[1] + placement->turn[2][axis] * arm[2];
  return wt_shape_distance(placement->body->setup->shape, local);
}
