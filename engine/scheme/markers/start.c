#include "scheme/markers/start.h"
#include "flow/redistance.h"
#include "scheme/markers/step.h"
#include "scheme/markers/waterline.h"
#include "scheme/markers/weight.h"

enum { REDISTANCING = 24, IMPULSES = 4 };

/* [m/s] The first pressure is solved for closely, so that still water starts in balance. */
static const double first_tolerance = 1e-10;

/* A step this much shorter than a real one is an impulse: nothing has time to move or to fall. */
static const double instant = 1e-4;

static void forget_past(WtMarkers *markers)
{
  const WtFlow *flow = markers->base.flow;
  wt_vector_copy(flow->mesh, &flow->velocity, &markers->mixture.velocity_before);
  wt_field_copy(flow->mesh, &flow->pressure, &markers->mixture.pressure_before);
  wt_markers_set_speeds(markers, wt_flow_speeds(flow, &flow->velocity));
}

static bool any_body_moves(const WtBodies *bodies)
{
  for (int n = 0; n < bodies->count; n++)
    if (wt_generalised_dot(&bodies->motions[n].velocity, &bodies->motions[n].velocity) > 0)
      return true;
  return false;
}

/* A body that starts in motion, or stands in a current, has the fluid already parting around it. */
static void start_bodies(WtMarkers *markers)
{
  WtFlow *flow = markers->base.flow;
  for (int n = 0; n < IMPULSES; n++) {
    wt_immersed_impose_velocity(&markers->immersed);
    forget_past(markers);
    const double size = instant * wt_markers_longest_step(markers, 0);
    if (!wt_markers_attempt(markers, &(WtStep){.size = size, .last_size = size},
                            flow->setup->numerics.tolerance, &(WtSpeeds){0}))
      wt_vector_swap(&flow->velocity, &markers->mixture.velocity_next);
    wt_immersed_place_now(&markers->immersed);
  }
  forget_past(markers);
}

/* The pressure and the loads at the start are those of a short trial step, whose size is returned. If that
 * fails, the first real step will too, and will say why. */
static double find_first_pressure(WtMarkers *markers)
{
  WtFlow *flow = markers->base.flow;
  const WtBodies *bodies = markers->base.bodies;
  const WtCase *setup = flow->setup;
  const double longest = wt_markers_longest_step(markers, 0);
  const double size = (setup->time.step > 0 ? wt_min(setup->time.step, longest) : longest) / 2;
  const WtStep step = {.size = size, .last_size = size, .courant = size * markers->speeds.crossing_rate};
  if (!wt_markers_attempt(markers, &step, wt_min(first_tolerance, setup->numerics.tolerance),
                          &(WtSpeeds){0})) {
    wt_field_swap(&flow->pressure, &markers->mixture.pressure_next);
    for (int n = 0; n < bodies->count; n++)
      bodies->motions[n].load = bodies->body[n].next.load;
  }
  wt_immersed_place_now(&markers->immersed);
  forget_past(markers);
  return size;
}

double wt_markers_start(WtMarkers *markers)
{
  WtFlow *flow = markers->base.flow;
  for (int n = 0; n < REDISTANCING; n++) {
    if (markers->mixture.choices.extends_surface)
      wt_immersed_extend_surface(&markers->immersed);
    wt_redistance(flow, (WtRedistancing){.beside_surface = 1});
    wt_mixture_survey(&markers->mixture);
  }
  if (flow->setup->waves.current != 0 || any_body_moves(markers->base.bodies))
    start_bodies(markers);
  return find_first_pressure(markers);
}
