#include "sim/change.h"
#include "sim/refinement.h"

void wt_change(WtSimulation *simulation, const WtCase *setup)
{
  WtScheme *scheme = simulation->scheme;
  const bool wishes_differ = setup->mesh.box_count != simulation->flow.setup->mesh.box_count ||
                             setup->mesh.surface != simulation->flow.setup->mesh.surface;
  WT_ASSERT(setup->numerics.scheme == simulation->flow.setup->numerics.scheme);
  simulation->flow.setup = setup;
  const bool new_body = wt_bodies_follow_case(&simulation->bodies, setup);
  scheme->type->follow_case(scheme);
  wt_surface_levels_follow_case(&simulation->surface_levels, setup);
  wt_simulation_fit_readings(simulation);
  wt_simulation_follow_mesh(simulation);
  if (new_body || wishes_differ)
    wt_refine_at_once(simulation);
  if (new_body)
    scheme->type->welcome_new_bodies(scheme);
  wt_simulation_read(simulation);
}
