#include "sim/step.h"
#include "flow/redistance.h"
#include "flow/wave_target.h"
#include "scheme/markers/advection.h"
#include "scheme/markers/constraint.h"
#include "scheme/markers/cut_face_load.h"
#include "scheme/markers/materials.h"
#include "scheme/markers/momentum.h"
#include "scheme/markers/waterline.h"
#include "scheme/markers/weight.h"
#include "sim/refinement.h"

enum { MOST_HALVINGS = 6, REDISTANCING_PASSES = 3 };

static const double largest_courant = 0.5;
static const double largest_growth = 1.3;   /* of the automatic step, from one to the next */
static const double largest_diffusion = 1;  /* nu dt / h^2; Crank-Nicolson rings beyond it */
static const double sound_speed = 340;      /* [m/s]; no incompressible flow is faster */
static const double early_cycle_slack = 10; /* on the tolerance: an early cycle only predicts */

static const double stirring_courant = 0.01;

const char *wt_step_attempt(WtSimulation *simulation, const WtStep *step, double tolerance)
{
  WtFlow *flow = &simulation->flow;
  WtBodies *bodies = &simulation->bodies;
  const int cycles = flow->setup->numerics.cycles;

  wt_flow_gravity_at(flow, step->start + step->size / 2, flow->gravity);
  wt_wave_target_set(flow->wave_target, flow->setup, step->start + step->size);
  wt_reset_materials(flow);
  wt_momentum_begin(flow, step);
  wt_bodies_weigh(bodies);
  if (!wt_bodies_predict(bodies, step))
    return "a body is driven faster than the mesh can follow";
  for (int cycle = 0; cycle < cycles; cycle++) {
    wt_simulation_lap(simulation, cycle == 0 ? WT_PHASE_TRANSPORT : WT_PHASE_BODIES);
    wt_advect_surface(flow, step, cycle == 0);
    wt_simulation_lap(simulation, WT_PHASE_LEVEL_SET);
    wt_bodies_place_next(bodies);
    wt_simulation_lap(simulation, WT_PHASE_BODIES);

    wt_update_viscosity(flow);
    wt_flow_find_half_velocity(flow, step, cycle == 0);
    if (!wt_momentum_assemble(flow, step, cycle == 0))
      return "the density fell to nothing";
    wt_simulation_lap(simulation, WT_PHASE_TRANSPORT);
    wt_bodies_push(bodies, step);
    wt_simulation_lap(simulation, WT_PHASE_BODIES);

    const double slack = cycle < cycles - 1 ? early_cycle_slack : 1;
    if (!wt_stokes_solve(&flow->stokes, slack * tolerance, &flow->velocity_next, &flow->pressure_next))
      return "the solve for velocity and pressure did not converge";
    wt_simulation_lap(simulation, WT_PHASE_SOLVE);
    if (cycle == cycles - 1)
      wt_bodies_load_sealed(bodies);
    if (!wt_bodies_constrain(bodies, step))
      return "a body is too small for the cells to carry";
  }
  wt_simulation_lap(simulation, WT_PHASE_BODIES);
  simulation->pace_next = wt_flow_pace(flow, &flow->velocity_next);
  return simulation->pace_next.speed < sound_speed ? NULL : "the flow blew up";
}

/* A distortion of phi that is mended late feeds small waves, so the refined scheme mends it at once. But each
 * pass over the cells beside the surface moves it a little: only the first touches them, and not in still
 * water. */
static void redistance(WtFlow *flow, const WtStep *step)
{
  const double beside_surface = wt_min(step->courant / stirring_courant, 1);
  for (int pass = 0; pass < REDISTANCING_PASSES; pass++)
    wt_redistance(flow, flow->refined ? (pass == 0) * beside_surface : 1);
}

static void accept(WtSimulation *simulation, const WtStep *step)
{
  WtFlow *flow = &simulation->flow;
  WtClock *clock = &simulation->clock;
  wt_flow_accept(flow);
  wt_bodies_accept(&simulation->bodies);
  clock->time += step->size;
  clock->last_step = step->size;
  clock->steps++;
  clock->pressure_iterations += (double)flow->stokes.pressure_iterations;
  clock->krylov_iterations += (double)flow->stokes.krylov_iterations;

  wt_bodies_place_now(&simulation->bodies);
  if (flow->refined)
    wt_extend_surface(&simulation->bodies);
  wt_simulation_lap(simulation, WT_PHASE_BODIES);
  wt_volume_admit(&simulation->volume, step);
  redistance(flow, step);
  const double due = flow->refined ? wt_volume_restore(&simulation->volume) : 0;
  wt_flow_survey(flow);
  wt_simulation_lap(simulation, WT_PHASE_LEVEL_SET);

  const double regrids = clock->regrids;
  wt_refine_as_needed(simulation);
  clock->cell_steps += (double)flow->mesh->total_blocks * WT_BLOCK_CELLS;
  wt_simulation_lap(simulation, WT_PHASE_REGRID);
  wt_simulation_read_at(simulation, clock->regrids == regrids ? simulation->pace_next
                                                              : wt_flow_pace(flow, &flow->velocity));
  simulation->volume.owed = flow->refined ? due - simulation->volume.total : 0;
  wt_simulation_lap(simulation, WT_PHASE_PROBES);
}

double wt_step_limit(const WtSimulation *simulation)
{
  const WtCase *setup = simulation->flow.setup;
  const WtMesh *mesh = simulation->flow.mesh;
  const WtFluid *water = &setup->fluids.water, *air = &setup->fluids.air;
  const double h = mesh->h_min, across = WT_DIM == 3 ? wt_min(mesh->h[0], mesh->h[1]) : mesh->h[0];
  double gravity[3];
  wt_flow_gravity_at(&simulation->flow, simulation->clock.time, gravity);
  const double felt = wt_max(setup->tank.gravity, hypot(hypot(gravity[0], gravity[1]), gravity[2]));
  double limit = largest_courant / simulation->pace.crossing_rate;
  /* The shortest gravity wave is two cells long, however thin the cells are. */
  limit = wt_min(limit, 0.5 * sqrt(wt_min(across, 4 * h) / felt));
  limit = wt_min(
      limit, sqrt((water->density + air->density) * h * h * h / (4 * M_PI * setup->fluids.surface_tension)));
  limit = wt_min(limit, largest_diffusion * h * h /
                            wt_max(water->viscosity / water->density, air->viscosity / air->density));
  return wt_min(limit, setup->time.end);
}

static double choose_size(const WtSimulation *simulation, double until)
{
  const WtClock *clock = &simulation->clock;
  const double fixed = simulation->flow.setup->time.step, left = until - clock->time;
  if (fixed > 0)
    return left > fixed * (1 - 1e-6) ? fixed : left;
  const double size = wt_min(wt_step_limit(simulation), largest_growth * clock->last_step);
  /* A last sliver of a step would give a wild pressure, so the last two share what is left. */
  return left <= size * (1 + 1e-6) ? left : wt_min(size, left / 2);
}

static void describe_failure(WtSimulation *simulation, const char *cause)
{
  const WtFlow *flow = &simulation->flow;
  const WtCase *setup = flow->setup;
  double *place = simulation->failure_place;
  wt_flow_fastest_place(flow, &flow->velocity_next, place);
  const char *cure = "try a finer mesh or more numerics.smearing";
  if (setup->numerics.transport == WT_TRANSPORT_INCONSISTENT)
    cure = "inconsistent transport is unstable between air and water: set numerics.transport to consistent";
  else if (setup->time.step > 0)
    cure = "try time.step: auto";
  char across[40] = "";
  if (WT_DIM == 3)
    g_snprintf(across, sizeof across, "y = %.4g m, ", place[1]);
  g_snprintf(simulation->failure, sizeof simulation->failure,
             "%s at t = %.6g s, near x = %.4g m, %sz = %.4g m; %s", cause, simulation->clock.time, place[0],
             across, place[2], cure);
}

bool wt_step(WtSimulation *simulation, double until)
{
  WtFlow *flow = &simulation->flow;
  WtStep step = {.start = simulation->clock.time,
                 .size = choose_size(simulation, until),
                 .last_size = simulation->clock.last_step};
  flow->stokes.pressure_iterations = flow->stokes.krylov_iterations = 0;
  simulation->phase_start = omp_get_wtime();
  for (int halvings = 0;; halvings++) {
    step.courant = step.size * simulation->pace.crossing_rate;
    const char *trouble = wt_step_attempt(simulation, &step, flow->setup->numerics.tolerance);
    if (!trouble)
      break;
    wt_bodies_place_now(&simulation->bodies);
    if (halvings == MOST_HALVINGS) {
      describe_failure(simulation, trouble);
      return false;
    }
    step.size /= 2;
    simulation->clock.retries++;
  }
  accept(simulation, &step);
  return true;
}
