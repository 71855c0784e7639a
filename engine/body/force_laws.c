#include "body/force_laws.h"
#include "body/springs.h"
#include "mesh/grid.h"

/* Of the body's reach, or in radians: how far it is moved to find a slope, at once or in a second. */
static const double nudge = 1e-6;

/* On the share in the tank, along the free DOFs. */
static WtGeneralised load_at(const WtBody *body, double time, WtGeneralised shift, WtGeneralised velocity)
{
  double values[1 + 2 * WT_DOF_COUNT] = {time}, *place = &values[1];
  const WtPose pose = wt_pose_moved(body->now->pose, shift, 1);
  memcpy(place, pose.position, sizeof pose.position);
  memcpy(&place[WT_DOF_COUNT], velocity.of, sizeof velocity.of);
  if (WT_DIM == 3)
    wt_pose_angles(&pose, &place[WT_ROLL]);
  else
    place[WT_PITCH] = body->now->pitch + shift.of[WT_PITCH];
  for (int dof = WT_ROLL; dof < WT_DOF_COUNT; dof++) {
    place[dof] *= 180 / M_PI;
    place[WT_DOF_COUNT + dof] *= 180 / M_PI;
  }
  WtGeneralised load = {0};
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    if (body->free[dof] && body->setup->laws[dof])
      load.of[dof] = body->share * wt_expression_value_for(body->setup->laws[dof], values);
  return load;
}

/* The symmetric part of minus the load's slopes, against the place or the velocity. */
static WtInertia resistance(const WtBody *body, double time, bool to_velocity)
{
  WtInertia matrix = {0};
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    for (int side = -1; side <= 1 && body->free[dof]; side += 2) {
      const double step = side * nudge * (dof < WT_ROLL ? body->reach : 1);
      WtGeneralised shift = {0}, velocity = body->now->velocity;
      (to_velocity ? &velocity : &shift)->of[dof] += step;
      const WtGeneralised load = load_at(body, time, shift, velocity);
      for (int row = 0; row < WT_DOF_COUNT; row++) {
        matrix.of[row][dof] -= load.of[row] / (4 * step);
        matrix.of[dof][row] -= load.of[row] / (4 * step);
      }
    }
  return matrix;
}

/* Friction has no slope, and would throw a slow body to and fro. Where it could stop the body within the
 * step, it counts as the damper that has its force. */
static void add_secants(const WtBody *body, double time, const WtGeneralised *load, const WtInertia *inertia,
                        double dt, WtInertia *damping)
{
  for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
    WtGeneralised stopped = body->now->velocity;
    const double speed = stopped.of[dof];
    if (!body->free[dof] || speed == 0)
      continue;
    stopped.of[dof] = 0;
    const double secant = (load_at(body, time, (WtGeneralised){0}, stopped).of[dof] - load->of[dof]) / speed;
    if (secant * dt > inertia->of[dof][dof] && secant > damping->of[dof][dof])
      damping->of[dof][dof] = secant;
  }
}

/* One step of Cholesky's method, at the DOF that resists most for its inertia: take size d d^T out of the
 * matrix. Returns the size, or 0 if nothing resists. The bound on d only acts on a matrix that is indefinite.
 */
static double take_direction(const WtBody *body, const WtInertia *inertia, WtInertia *matrix,
                             WtGeneralised *direction)
{
  int pivot = -1;
  double most = 0;
  for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
    const double ratio = body->free[dof] ? matrix->of[dof][dof] / inertia->of[dof][dof] : 0;
    if (isfinite(ratio) && ratio > most) {
      most = ratio;
      pivot = dof;
    }
  }
  if (pivot < 0)
    return 0;
  const double size = matrix->of[pivot][pivot];
  for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
    const double own = matrix->of[dof][dof], cross = matrix->of[dof][pivot];
    const bool counts = body->free[dof] && own > 0 && isfinite(cross);
    direction->of[dof] = counts ? copysign(wt_min(fabs(cross) / size, sqrt(own / size)), cross) : 0;
  }
  wt_inertia_add_point(matrix, -size, direction);
  return size;
}

bool wt_force_laws_add(const WtBody *body, double time, double dt, WtInertia *inertia,
                       WtGeneralised *momentum)
{
  if (!wt_body_has_laws(body->setup))
    return true;
  const WtInertia own = *inertia, inverse = wt_body_inverse_inertia(body, inertia);
  const WtGeneralised load = load_at(body, time, (WtGeneralised){0}, body->now->velocity);
  *momentum = wt_generalised_add(*momentum, dt, load);
  for (int damps = 0; damps < 2; damps++) {
    WtInertia matrix = resistance(body, time, damps);
    if (damps)
      add_secants(body, time, &load, &own, dt, &matrix);
    for (int n = 0; n < WT_DOF_COUNT; n++) {
      WtGeneralised direction = {0};
      const double size = take_direction(body, &own, &matrix, &direction);
      if (size == 0)
        break;
      const WtGeneralised response = wt_inertia_times(&inverse, direction);
      const double rate = wt_generalised_dot(&direction, &body->now->velocity), damping = damps ? size : 0;
      const WtSpringRule rule =
          wt_spring_rule(size - damping, damping, 0, rate, wt_generalised_dot(&direction, &response), dt);
      /* The load has the damper's present force already. */
      *momentum =
          wt_generalised_add(*momentum, dt * (damping * rate - rule.elastic[0] - rule.damped[0]), direction);
      wt_inertia_add_point(inertia, dt * (rule.elastic[1] + rule.damped[1]), &direction);
    }
  }
  return isfinite(wt_generalised_dot(&load, &load));
}
