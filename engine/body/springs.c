#include "body/springs.h"
#include "base/vector.h"
#include "mesh/grid.h"

/* [m] Ends nearer than this have no direction between them. */
static const double least_distance = 1e-12;

/* The spring's line when the body has coasted for a time. */
static WtSpringStep line_after(const WtBody *body, const WtSpring *spring, double time)
{
  const WtPose pose = wt_pose_moved(body->now->pose, body->now->velocity, time),
               frame = wt_body_frame(body, &pose);
  WtSpringStep line = {0};
  double end[3], span[3];
  wt_pose_to_tank(&frame, spring->attach, end);
  wt_vector_advance(end, -1, pose.position, line.arm);
  wt_vector_advance(end, -1, spring->anchor, span);
  if (wt_vector_length(span) < least_distance)
    span[2] = 2 * least_distance;
  line.distance = wt_vector_length(span);
  wt_vector_advance(line.direction, 1 / line.distance, span, line.direction);
  line.jacobian = wt_generalised_force(line.arm, line.direction);
  line.rate = wt_generalised_dot(&line.jacobian, &body->now->velocity);
  return line;
}

static double damping_of(const WtSpring *spring, const WtSpringStep *line)
{
  return spring->slack && line->distance < spring->length ? 0 : spring->damping;
}

/* A rope's damper can do no more than cancel its pull. */
static double damper_force(const WtSpring *spring, double elastic, double damped)
{
  return spring->slack ? wt_max(damped, -wt_max(elastic, 0)) : damped;
}

static WtSpringReading reading_now(const WtBody *body, int spring)
{
  const WtSpring *own = &body->setup->springs[spring];
  const WtSpringStep line = line_after(body, own, 0);
  const double elastic = own->stiffness * (line.distance - own->length),
               damped = damping_of(own, &line) * line.rate;
  return (WtSpringReading){own->slack ? wt_max(elastic + damped, 0) : elastic + damped,
                           damper_force(own, elastic, damped) * line.rate};
}

void wt_springs_read_now(WtBody *body)
{
  for (int n = 0; n < body->setup->spring_count; n++)
    body->springs[n] = reading_now(body, n);
}

/* From 0 for a motion that is slow to 1 for one that is fast, given its (rate dt)^2. */
static double unresolved(double squared)
{
  return 1 - 1 / (1 + squared * squared);
}

void wt_springs_prepare(const WtBody *body, const WtInertia *inverse_inertia, double dt, double to_middle)
{
  for (int n = 0; n < body->setup->spring_count; n++) {
    const WtSpring *spring = &body->setup->springs[n];
    WtSpringStep *line = &body->spring_steps[n];
    *line = line_after(body, spring, to_middle);
    line->response = wt_inertia_times(inverse_inertia, line->jacobian);
    const double k = body->share * spring->stiffness, c = body->share * damping_of(spring, line);
    const double compliance = dt * wt_generalised_dot(&line->jacobian, &line->response);
    const double stiff = unresolved(k * dt * compliance), thick = unresolved(wt_square(c * compliance));
    line->elastic[0] = k * (line->distance - spring->length + dt * (stiff - 1) / 4 * line->rate);
    line->elastic[1] = k * dt * (1 + 3 * stiff) / 4;
    line->damped[0] = c * (1 - thick) / 2 * line->rate;
    line->damped[1] = c * (1 + thick) / 2;
  }
}

double wt_springs_relax(const WtBody *body, double dt, WtGeneralised *velocity)
{
  double largest = 0;
  for (int n = 0; n < body->setup->spring_count; n++) {
    WtSpringStep *line = &body->spring_steps[n];
    const double compliance = dt * wt_generalised_dot(&line->jacobian, &line->response);
    const double slope = line->elastic[1] + line->damped[1];
    const double asked =
        line->elastic[0] + line->damped[0] + slope * wt_generalised_dot(&line->jacobian, velocity);
    double change = (asked - line->tension) / (1 + slope * compliance);
    if (body->setup->springs[n].slack)
      change = wt_max(change, -line->tension);
    line->tension += change;
    *velocity = wt_generalised_add(*velocity, -dt * change, line->response);
    largest = wt_max(largest, fabs(change) * compliance);
  }
  return largest;
}

/* `stiffness` is K dt^2. Each DOF's own share of it tells whether the step resolves it. */
static void add_implicit(const WtBody *body, const WtInertia *stiffness, WtInertia *inertia,
                         WtGeneralised *momentum)
{
  double squared = 0;
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    squared += body->free[dof] ? stiffness->of[dof][dof] / inertia->of[dof][dof] : 0;
  const double stiff = unresolved(squared);
  *inertia = wt_inertia_add(*inertia, (1 + 3 * stiff) / 4, stiffness);
  *momentum =
      wt_generalised_add(*momentum, (1 - stiff) / 4, wt_inertia_times(stiffness, body->now->velocity));
}

void wt_springs_add_geometric_stiffness(const WtBody *body, double dt, WtInertia *inertia,
                                        WtGeneralised *momentum)
{
  static const double identity[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  for (int n = 0; n < body->setup->spring_count; n++) {
    const WtSpringStep *line = &body->spring_steps[n];
    const double scale = wt_max(line->tension, 0) * dt * dt, per_distance = scale / line->distance;
    WtInertia aside = wt_inertia_of(per_distance, line->arm, 0, identity);
    for (int row = 0; row < WT_DOF_COUNT; row++)
      for (int column = 0; column < WT_DOF_COUNT; column++)
        aside.of[row][column] -= per_distance * line->jacobian.of[row] * line->jacobian.of[column];
    const WtInertia turning =
        wt_inertia_of(0, line->arm, fabs(line->tension) * dt * dt * wt_vector_length(line->arm), identity);
    add_implicit(body, &aside, inertia, momentum);
    add_implicit(body, &turning, inertia, momentum);
  }
}

static WtSpringReading reading_over_step(const WtBody *body, int spring)
{
  const WtSpringStep *line = &body->spring_steps[spring];
  const double rate = wt_generalised_dot(&line->jacobian, &body->next.velocity);
  const double force = damper_force(&body->setup->springs[spring], line->elastic[0] + line->elastic[1] * rate,
                                    line->damped[0] + line->damped[1] * rate);
  return (WtSpringReading){line->tension / body->share, force * (line->rate + rate) / 2 / body->share};
}

void wt_springs_read_step(WtBody *body)
{
  for (int n = 0; n < body->setup->spring_count; n++)
    body->springs[n] = reading_over_step(body, n);
}
