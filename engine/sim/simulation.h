/* simulation.h: all the state of a run, inside one dimension's copy of the solver. Calls are collective. */
#pragma once
#include "flow/motion.h"
#include "flow/volume.h"
#include "scheme/markers/immersed.h"
#include "sim/solver.h"

enum { WT_SAVED_FIELDS = 3 + 2 * WT_DIM, WT_SAVED_SHARED = 3 };

/** Doubles only: checkpoints store it as it lies. */
typedef struct {
  double time, last_step;
  double steps, cell_steps, regrids, retries;
  double pressure_iterations, krylov_iterations;
} WtClock;

struct WtSimulation {
  WtFlow flow;
  WtVolume volume;
  WtBodies bodies;
  WtClock clock;
  WtPace pace, pace_next;

  WtReadings readings;
  double (*probe_values)[3];
  WtBodyReading *body_readings;
  double phase_start;
  double vorticity_threshold; /* at the last regrid; 0 before it */
  char failure[400];
  double failure_place[3];
  WtSavedArray saved_fields[WT_SAVED_FIELDS], saved_shared[WT_SAVED_SHARED];
};

/** A simulation with only root blocks, and nothing in them. */
WtSimulation *wt_simulation_new(const WtCase *setup, MPI_Comm comm);
void wt_simulation_free(WtSimulation *simulation);

/** Make room for the readings of the flow's case. Not collective. */
void wt_simulation_fit_readings(WtSimulation *simulation);

/** Rebuild all that depends on the mesh, from phi and the bodies' poses. */
void wt_simulation_follow_mesh(WtSimulation *simulation);

/** Measure the present state, and bring the readings up to date. */
void wt_simulation_read(WtSimulation *simulation);

/** The same, when the velocity's pace is known. */
void wt_simulation_read_at(WtSimulation *simulation, WtPace pace);

/** Count the time since the last call towards a phase. Not collective. */
void wt_simulation_lap(WtSimulation *simulation, WtPhase phase);
