#include "body/springs.h"
#include "base/vector.h"
#include "mesh/grid.h"

/* [m] Ends nearer than this have no direction between them. */
static const double least_distance = 1e-12;

/* The spring's line when the body has coasted for a time. */
static WtPull pull_after(const WtBody *body, const WtSpring *spring, double time)
{
  const WtPose pose = wt_pose_moved(body->now->pose, body->now->velocity, time),
               frame = wt_body_frame(body, &pose);
  WtPull pull = {0};
  double end[3], span[3];
  wt_pose_to_tank(&frame, spring->attach, end);
  wt_vector_advance(end, -1, pose.position, pull.arm);
  wt_vector_advance(end, -1, spring->anchor, span);
  if (wt_vector_length(span) < least_distance)
    span[2] = 2 * least_distance;
  pull.distance = wt_vector_length(span);
  wt_vector_advance(pull.line, 1 / pull.distance, span, pull.line);
  pull.lever = wt_lever(pull.arm, pull.line);
  pull.rate = wt_general_dot(&pull.lever, &body->now->velocity);
  return pull;
}

static double damping_of(const WtSpring *spring, const WtPull *pull)
{
  return spring->slack && pull->distance < spring->length ? 0 : spring->damping;
}

/* A rope's damper can do no more than cancel its pull. */
static double damper_force(const WtSpring *spring, double elastic, double damped)
{
  return spring->slack ? wt_max(damped, -wt_max(elastic, 0)) : damped;
}

WtSpringReading wt_spring_at_start(const WtBody *body, int spring)
{
  const WtSpring *own = &body->setup->springs[spring];
  const WtPull pull = pull_after(body, own, 0);
  const double elastic = own->stiffness * (pull.distance - own->length),
               damped = damping_of(own, &pull) * pull.rate;
  return (WtSpringReading){own->slack ? wt_max(elastic + damped, 0) : elastic + damped,
                           damper_force(own, elastic, damped) * pull.rate};
}

/* From 0 for a motion that is slow to 1 for one that is fast, given its (rate dt)^2. */
static double unresolved(double squared)
{
  return 1 - 1 / (1 + squared * squared);
}

void wt_springs_prepare(const WtBody *body, const WtInertia *yielding, double dt)
{
  for (int n = 0; n < body->setup->spring_count; n++) {
    const WtSpring *spring = &body->setup->springs[n];
    WtPull *pull = &body->pulls[n];
    *pull = pull_after(body, spring, dt / 2);
    pull->response = wt_inertia_times(yielding, pull->lever);
    const double k = spring->stiffness, c = damping_of(spring, pull);
    const double yield = dt * wt_general_dot(&pull->lever, &pull->response);
    const double stiff = unresolved(k * dt * yield), thick = unresolved(wt_square(c * yield));
    pull->elastic[0] = k * (pull->distance - spring->length + dt * (stiff - 1) / 4 * pull->rate);
    pull->elastic[1] = k * dt * (1 + 3 * stiff) / 4;
    pull->damped[0] = c * (1 - thick) / 2 * pull->rate;
    pull->damped[1] = c * (1 + thick) / 2;
  }
}

double wt_springs_relax(const WtBody *body, double dt, WtGeneral *velocity)
{
  double largest = 0;
  for (int n = 0; n < body->setup->spring_count; n++) {
    WtPull *pull = &body->pulls[n];
    const double yield = dt * wt_general_dot(&pull->lever, &pull->response);
    const double slope = pull->elastic[1] + pull->damped[1];
    const double asked = pull->elastic[0] + pull->damped[0] + slope * wt_general_dot(&pull->lever, velocity);
    double change = (asked - pull->tension) / (1 + slope * yield);
    if (body->setup->springs[n].slack)
      change = wt_max(change, -pull->tension);
    pull->tension += change;
    *velocity = wt_general_add(*velocity, -dt * change, pull->response);
    largest = wt_max(largest, fabs(change) * yield);
  }
  return largest;
}

/* `stiffness` is K dt^2. Each DOF's own share of it tells whether the step resolves it. */
static void add_implicit(const WtBody *body, const WtInertia *stiffness, WtInertia *inertia,
                         WtGeneral *momentum)
{
  double squared = 0;
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    squared += body->free[dof] ? stiffness->of[dof][dof] / inertia->of[dof][dof] : 0;
  const double stiff = unresolved(squared);
  *inertia = wt_inertia_add(*inertia, (1 + 3 * stiff) / 4, stiffness);
  *momentum = wt_general_add(*momentum, (1 - stiff) / 4, wt_inertia_times(stiffness, body->now->velocity));
}

void wt_springs_steady(const WtBody *body, double dt, WtInertia *inertia, WtGeneral *momentum)
{
  static const double identity[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  for (int n = 0; n < body->setup->spring_count; n++) {
    const WtPull *pull = &body->pulls[n];
    const double scale = wt_max(pull->tension, 0) * dt * dt, per_distance = scale / pull->distance;
    WtInertia aside = wt_inertia_of(per_distance, pull->arm, 0, identity);
    for (int row = 0; row < WT_DOF_COUNT; row++)
      for (int column = 0; column < WT_DOF_COUNT; column++)
        aside.of[row][column] -= per_distance * pull->lever.of[row] * pull->lever.of[column];
    const WtInertia turning =
        wt_inertia_of(0, pull->arm, fabs(pull->tension) * dt * dt * wt_vector_length(pull->arm), identity);
    add_implicit(body, &aside, inertia, momentum);
    add_implicit(body, &turning, inertia, momentum);
  }
}

WtSpringReading wt_spring_over_step(const WtBody *body, int spring)
{
  const WtPull *pull = &body->pulls[spring];
  const double rate = wt_general_dot(&pull->lever, &body->next.velocity);
  const double force = damper_force(&body->setup->springs[spring], pull->elastic[0] + pull->elastic[1] * rate,
                                    pull->damped[0] + pull->damped[1] * rate);
  return (WtSpringReading){pull->tension, force * (pull->rate + rate) / 2};
}
