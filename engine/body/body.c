#include "body/body.h"
#include "base/vector.h"
#include "case/mirrors.h"
#include "mesh/grid.h"

void wt_body_init(WtBody *body, const WtBodySetup *own, WtMotion *now)
{
  const WtShapeMoments moments = wt_shape_moments(own->shape);
  *body = (WtBody){.setup = own, .volume = moments.volume, .share = wt_body_share_in_tank(own), .now = now};
  for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
    body->free[dof] = own->dofs[dof].mode == WT_FREE;
    body->any_free |= body->free[dof];
  }
  if (body->any_free)
    body->inertia = wt_inertia_of(body->share * own->mass, (double[3]){0}, body->share, own->inertia);

  double low[3], high[3], angles[3];
  wt_shape_bounds(own->shape, low, high);
  for (int d = 0; d < WT_DIM; d++) {
    const int axis = wt_tank_axis(d);
    body->centroid[axis] = moments.centroid[axis] - own->center_of_mass[axis];
    body->reach = hypot(
        body->reach, wt_max(high[axis] - own->center_of_mass[axis], own->center_of_mass[axis] - low[axis]));
  }

  *now = (WtMotion){.pose = own->pose, .velocity = {{own->velocity[0], own->velocity[1], own->velocity[2]}}};
  wt_pose_to_tank(&own->pose, own->center_of_mass, now->pose.position);
  wt_pose_angles(&own->pose, angles);
  now->pitch = WT_DIM == 2 ? 2 * atan2(own->pose.orientation[2], own->pose.orientation[0]) : angles[1];
  wt_body_prescribe(body, 0, &now->velocity);
}

void wt_body_take_over(WtBody *body, const WtBody *old)
{
  const WtPose frame = wt_body_frame(old, &old->now->pose);
  *body->now = *old->now;
  body->taken_over = true;

  wt_pose_to_tank(&frame, body->setup->center_of_mass, body->now->pose.position);
  if (memcmp(body->free, old->free, sizeof body->free) != 0)
    body->now->acceleration = body->now->reaction = (WtGeneralised){0};
}

void wt_body_prescribe(const WtBody *body, double time, WtGeneralised *velocity)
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

void wt_body_move(WtBody *body, WtGeneralised mean_velocity, double dt)
{
  body->next.pose = wt_pose_moved(body->now->pose, mean_velocity, dt);
  body->next.pitch = body->now->pitch + dt * mean_velocity.of[WT_PITCH];
}

WtInertia wt_body_inverse_inertia(const WtBody *body, const WtInertia *inertia)
{
  WtInertia inverse_inertia = {0};
  for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
    WtGeneralised unit = {0}, response = {0};
    unit.of[dof] = 1;
    if (body->free[dof])
      wt_inertia_solve(inertia, body->free, unit, &response);
    memcpy(inverse_inertia.of[dof], response.of, sizeof response.of);
  }
  return inverse_inertia;
}

WtGeneralised wt_body_whole_load(const WtBody *body, WtGeneralised load)
{
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    load.of[dof] = wt_dof_breaks_symmetry(dof, body->setup->mirrors) ? 0 : load.of[dof] / body->share;
  return load;
}

double wt_body_fastest(const WtBody *body, const WtGeneralised *velocity)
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

static inline void to_shape_frame(const WtPlacement *placement, const double point[3], double local[3])
{
  double arm[3];
  wt_placement_arm(placement, point, arm);
  for (int axis = 0; axis < 3; axis++)
    local[axis] = placement->body->setup->center_of_mass[axis] + placement->turn[0][axis] * arm[0] +
                  placement->turn[1][axis] * arm[1] + placement->turn[2][axis] * arm[2];
}

double wt_placement_distance(const WtPlacement *placement, const double point[3])
{
  double local[3];
  to_shape_frame(placement, point, local);
  return wt_shape_distance(placement->body->setup->shape, local);
}

void wt_placement_distances(const WtPlacement *placement, int count, double (*points)[3], double *distances)
{
  for (int n = 0; n < count; n++)
    to_shape_frame(placement, points[n], points[n]);
  wt_shape_distances(placement->body->setup->shape, count, points, distances);
}

bool wt_placement_may_be_thin_near(const WtPlacement *placement, const double point[3], double reach,
                                   double thickness)
{
  double local[3];
  to_shape_frame(placement, point, local);
  return wt_shape_may_be_thin_near(placement->body->setup->shape, local, reach, thickness);
}
