#include "sim/start.h"
#include "flow/redistance.h"
#include "scheme/markers/waterline.h"
#include "scheme/markers/weight.h"
#include "sim/refinement.h"
#include "sim/step.h"

enum { REDISTANCING = 24, IMPULSES = 4 };

/* [m/s] The first pressure is solved for closely, so that still water starts in balance. */
static const double first_tolerance = 1e-10;

/* A step this much shorter than a real one is an impulse: nothing has time to move or to fall. */
static const double instant = 1e-4;

static void copy_field(const WtMesh *mesh, const WtField *from, WtField *to)
{
  memcpy(to->values, from->values, mesh->block_count * sizeof(double[WT_BLOCK_SIZE]));
}

static void forget_past(WtFlow *flow)
{
  for (int axis = 0; axis < WT_DIM; axis++)
    copy_field(flow->mesh, &flow->velocity.along[axis], &flow->velocity_before.along[axis]);
  copy_field(flow->mesh, &flow->pressure, &flow->pressure_before);
}

static bool any_body_moves(const WtBodies *bodies)
{
  for (int n = 0; n < bodies->count; n++)
    if (wt_general_dot(&bodies->motions[n].velocity, &bodies->motions[n].velocity) > 0)
      return true;
  return false;
}

static void start_current(WtFlow *flow)
{
  WT_FOR_BLOCKS (flow->mesh, b)
    wt_fill(wt_values(&flow->velocity.along[0], b), wt_faces(0), flow->setup->waves.current);
}

/* A body that starts in motion, or stands in a current, has the fluid already parting around it. */
static void start_bodies(WtSimulation *simulation)
{
  WtFlow *flow = &simulation->flow;
  for (int n = 0; n < IMPULSES; n++) {
    wt_bodies_impose_velocity(&simulation->bodies);
    forget_past(flow);
    simulation->pace = wt_flow_pace(flow, &flow->velocity);
    const double size = instant * wt_step_limit(simulation);
    if (!wt_step_attempt(simulation, &(WtStep){.size = size, .last_size = size},
                         flow->setup->numerics.tolerance))
      wt_vector_swap(&flow->velocity, &flow->velocity_next);
    wt_bodies_place_now(&simulation->bodies);
  }
  forget_past(flow);
  simulation->pace = wt_flow_pace(flow, &flow->velocity);
}

/* The pressure and the loads at the start are those of a short trial step. If that fails, the first real step
 * will too, and will say why. */
static void find_first_pressure(WtSimulation *simulation)
{
  WtFlow *flow = &simulation->flow;
  const WtCase *setup = flow->setup;
  const double size =
      setup->time.step > 0 ? wt_min(setup->time.step, wt_step_limit(simulation)) : wt_step_limit(simulation);
  const WtStep step = {
      .size = size / 2, .last_size = size / 2, .courant = size / 2 * simulation->pace.crossing_rate};
  if (!wt_step_attempt(simulation, &step, wt_min(first_tolerance, setup->numerics.tolerance))) {
    wt_field_swap(&flow->pressure, &flow->pressure_next);
    for (int n = 0; n < simulation->bodies.count; n++)
      simulation->bodies.motions[n].load = simulation->bodies.body[n].next.load;
  }
  wt_bodies_place_now(&simulation->bodies);
  forget_past(flow);
  simulation->clock.last_step = step.size;
}

WtSimulation *wt_start(const WtCase *setup, MPI_Comm comm)
{
  WtSimulation *simulation = wt_simulation_new(setup, comm);
  WtFlow *flow = &simulation->flow;
  wt_refine_for_start(simulation);
  for (int n = 0; n < REDISTANCING; n++) {
    if (flow->refined)
      wt_extend_surface(&simulation->bodies);
    wt_redistance(flow, 1);
    wt_flow_survey(flow);
  }
  if (setup->waves.current != 0)
    start_current(flow);
  if (setup->waves.current != 0 || any_body_moves(&simulation->bodies))
    start_bodies(simulation);
  find_first_pressure(simulation);
  wt_simulation_read(simulation);
  return simulation;
}
