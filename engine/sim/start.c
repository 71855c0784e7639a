#include "sim/start.h"
#include "sim/refinement.h"

WtSimulation *wt_start(const WtCase *setup, MPI_Comm comm)
{
  WtSimulation *simulation = wt_simulation_new(setup, comm);
  WtFlow *flow = &simulation->flow;
  wt_moorings_lay(simulation->bodies.moorings, NULL);
  wt_refine_for_start(simulation);
  WT_FOR_BLOCKS (flow->mesh, b)
    wt_fill(wt_values(&flow->velocity.along[0], b), wt_faces(0), setup->waves.current);
  simulation->clock.last_step = simulation->scheme->type->start(simulation->scheme);
  wt_simulation_read(simulation);
  return simulation;
}
