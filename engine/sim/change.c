#include "sim/change.h"
#include "scheme/markers/weight.h"
#include "sim/refinement.h"

/* In the velocity before, too: the next step extrapolates from both. */
static void set_new_bodies_going(WtSimulation *simulation)
{
  for (int level = 0; level < 2; level++) {
    wt_bodies_impose_velocity(&simulation->bodies);
    wt_vector_swap(&simulation->flow.velocity, &simulation->flow.velocity_before);
  }
}

void wt_change(WtSimulation *simulation, const WtCase *setup)
{
  const bool boxes_differ = setup->mesh.box_count != simulation->flow.setup->mesh.box_count;
  wt_flow_follow_case(&simulation->flow, setup);
  const bool new_body = wt_bodies_follow_case(&simulation->bodies);
  wt_simulation_fit_readings(simulation);
  simulation->readings.springs = simulation->bodies.springs;
  wt_simulation_follow_mesh(simulation);
  if (new_body || boxes_differ)
    wt_refine_at_once(simulation);
  if (new_body)
    set_new_bodies_going(simulation);
  wt_simulation_read(simulation);
}
