#include "body/springs.h"
#include "base/vector.h"
#include "mesh/grid.h"

/* [m] Ends nearer than this have no direction between them. */
static const double least_distance = 1e-12;

/* Where a point of a body is, and its arm, when the body has coasted for a time. */
static void coast(const WtBody *body, const double local[3], double time, double point[3], double arm[3])
{
  const WtPose pose = wt_pose_moved(body->now->pose, body->now->velocity, time),
               frame = wt_body_frame(body, &pose);
  wt_pose_to_tank(&frame, local, point);
  wt_vector_advance(point, -1, pose.position, arm);
}

/* A spring's line after that. */
static WtSpringStep line_after(const WtBody *body, int index, double time)
{
  const WtSpring *spring = &body->setup->springs[index];
  const WtSpringStep *last = &body->spring_steps[index];
  WtSpringStep line = {.bodies = {last->bodies[0], last->bodies[1]}, .carrier = last->carrier};
  double end[3], anchor[3] = {spring->anchor[0], spring->anchor[1], spring->anchor[2]}, span[3],
                 direction[3] = {0};
  coast(body, spring->attach, time, end, line.arm[0]);
  if (line.carrier)
    coast(line.carrier, spring->carried_anchor, time, anchor, line.arm[1]);
  wt_vector_advance(end, -1, anchor, span);
  if (wt_vector_length(span) < least_distance)
    span[2] = 2 * least_distance;
  line.distance = wt_vector_length(span);
  wt_vector_advance(direction, 1 / line.distance, span, direction);
  line.jacobian[0] = wt_generalised_force(line.arm[0], direction);
  line.rate = wt_generalised_dot(&line.jacobian[0], &body->now->velocity);
  if (line.carrier) {
    line.jacobian[1] = wt_generalised_add(line.jacobian[1], -1, wt_generalised_force(line.arm[1], direction));
    line.rate += wt_generalised_dot(&line.jacobian[1], &line.carrier->now->velocity);
  }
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
  const WtSpringStep line = line_after(body, spring, 0);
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

WtSpringRule wt_spring_rule(double stiffness, double damping, double stretch, double rate, double mobility,
                            double dt)
{
  const double k = stiffness, c = damping, compliance = dt * mobility;
  const double stiff = unresolved(k * dt * compliance), thick = unresolved(wt_square(c * compliance));
  return (WtSpringRule){{k * (stretch + dt * (stiff - 1) / 4 * rate), k * dt * (1 + 3 * stiff) / 4},
                        {c * (1 - thick) / 2 * rate, c * (1 + thick) / 2}};
}

static double mobility_of(const WtSpringStep *line)
{
  return wt_generalised_dot(&line->jacobian[0], &line->response[0]) +
         wt_generalised_dot(&line->jacobian[1], &line->response[1]);
}

void wt_springs_prepare(const WtBody *body, const WtInertia *inverse_inertias, double dt, double to_middle)
{
  for (int n = 0; n < body->setup->spring_count; n++) {
    const WtSpring *spring = &body->setup->springs[n];
    WtSpringStep *line = &body->spring_steps[n];
    *line = line_after(body, n, to_middle);
    for (int end = 0; end < 2 && line->bodies[end] >= 0; end++)
      line->response[end] = wt_inertia_times(&inverse_inertias[line->bodies[end]], line->jacobian[end]);
    line->rule = wt_spring_rule(body->share * spring->stiffness, body->share * damping_of(spring, line),
                                line->distance - spring->length, line->rate, mobility_of(line), dt);
  }
}

double wt_springs_relax(const WtBody *body, double dt, WtGeneralised *velocities)
{
  double largest = 0;
  for (int n = 0; n < body->setup->spring_count; n++) {
    WtSpringStep *line = &body->spring_steps[n];
    const double compliance = dt * mobility_of(line), slope = line->rule.elastic[1] + line->rule.damped[1];
    double asked = line->rule.elastic[0] + line->rule.damped[0];
    for (int end = 0; end < 2 && line->bodies[end] >= 0; end++)
      asked += slope * wt_generalised_dot(&line->jacobian[end], &velocities[line->bodies[end]]);
    double change = (asked - line->tension) / (1 + slope * compliance);
    if (body->setup->springs[n].slack)
      change = wt_max(change, -line->tension);
    line->tension += change;
    for (int end = 0; end < 2 && line->bodies[end] >= 0; end++)
      velocities[line->bodies[end]] =
          wt_generalised_add(velocities[line->bodies[end]], -dt * change, line->response[end]);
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

/* K dt^2 at one end of a line: against being moved aside, and against being turned. */
static void find_geometric_stiffness(const WtSpringStep *line, int end, double dt, WtInertia *aside,
                                     WtInertia *turning)
{
  static const double identity[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  const double *arm = line->arm[end], per_distance = wt_max(line->tension, 0) * dt * dt / line->distance;
  *aside = wt_inertia_of(per_distance, arm, 0, identity);
  wt_inertia_add_point(aside, -per_distance, &line->jacobian[end]);
  *turning = wt_inertia_of(0, arm, fabs(line->tension) * dt * dt * wt_vector_length(arm), identity);
}

static bool joins_moving_bodies(const WtSpringStep *line)
{
  return line->carrier && !line->carrier->setup->fixed;
}

void wt_springs_add_geometric_stiffness(const WtBody *body, double dt, WtInertia *inertia,
                                        WtGeneralised *momentum)
{
  for (int n = 0; n < body->setup->spring_count; n++) {
    if (joins_moving_bodies(&body->spring_steps[n]))
      continue;
    WtInertia aside, turning;
    find_geometric_stiffness(&body->spring_steps[n], 0, dt, &aside, &turning);
    add_implicit(body, &aside, inertia, momentum);
    add_implicit(body, &turning, inertia, momentum);
  }
}

/* The midpoint rule alone, since the other would brake a motion that both bodies share. Twice each end's own
 * stiffness bounds that of the pair. */
void wt_springs_add_stiffness_between(const WtBody *body, double dt, WtInertia *inertias,
                                      WtGeneralised *momenta)
{
  for (int n = 0; n < body->setup->spring_count; n++) {
    const WtSpringStep *line = &body->spring_steps[n];
    for (int end = 0; end < 2 && joins_moving_bodies(line); end++) {
      const int index = line->bodies[end];
      WtInertia aside, turning;
      find_geometric_stiffness(line, end, dt, &aside, &turning);
      const WtInertia both = wt_inertia_add(aside, 1, &turning);
      inertias[index] = wt_inertia_add(inertias[index], 0.5, &both);
      momenta[index] = wt_generalised_add(
          momenta[index], 0.5, wt_inertia_times(&both, (end ? line->carrier : body)->now->velocity));
    }
  }
}

static WtSpringReading reading_over_step(const WtBody *body, int spring)
{
  const WtSpringStep *line = &body->spring_steps[spring];
  const WtSpringRule *rule = &line->rule;
  const double rate =
      wt_generalised_dot(&line->jacobian[0], &body->next.velocity) +
      (line->carrier ? wt_generalised_dot(&line->jacobian[1], &line->carrier->next.velocity) : 0);
  const double force = damper_force(&body->setup->springs[spring], rule->elastic[0] + rule->elastic[1] * rate,
                                    rule->damped[0] + rule->damped[1] * rate);
  return (WtSpringReading){line->tension / body->share, force * (line->rate + rate) / 2 / body->share};
}

void wt_springs_read_step(WtBody *body)
{
  for (int n = 0; n < body->setup->spring_count; n++)
    body->springs[n] = reading_over_step(body, n);
}
