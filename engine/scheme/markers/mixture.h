/* mixture.h: water, air and bodies as one fluid of varying density, which is how the marker method sees them.
 *
 * The flow's own fields are "now", the start of a step. "Next" is its end, and "before" a step earlier. Each
 * pressure stands half a step before its velocity. */
#pragma once
#include "flow/flow.h"
#include "scheme/markers/choices.h"
#include "solve/stokes.h"

typedef struct {
  bool mixed; /* density may vary during this step */
  bool near_marker_body, near_cutting_body;
  double level_phi;           /* what phi and phi_next both hold throughout, or 0 */
  const WtFluid *filled_with; /* what its density and viscosity fields hold throughout, or NULL */
} WtMixtureBlock;

typedef struct {
  WtFlow *flow;
  WtMesh *mesh;
  WtMarkerChoices choices;
  double solid_half_width; /* of a marker body's smeared surface [m] */
  WtMixtureBlock *blocks;
  int *
      new_materials; /* for exchanges: each block whose density and viscosity may have changed in this step */
  uint8_t *uniform;  /* for each block and ghost: wt_share_mobility's */

  WtVector velocity_before, velocity_next, velocity_half;
  WtField pressure_before, pressure_next;
  WtField phi_next;

  /* The immersed bodies set these. */
  WtField marker_psi;
  WtField solid_density; /* of the nearest marker body, at every stored index */
  WtField balanced;      /* likewise: 1 where gravity is to see only the fluids */
  WtVector aperture;     /* the open share of each face, near bodies that cut them */

  WtVector density, density_next;
  WtVector density_first, density_second; /* Runge-Kutta's stages; the first lasts the whole step */
  WtVector momentum;                      /* what is known at the start of the step: rho u / dt + L u / 2 */
  WtStokes stokes;
  double *still_pressure; /* outside open sides, at the heights of the finest cells */
} WtMixture;

/** Add the mixture's fields to the flow's mesh. It must then stay where it is. Collective. */
void wt_mixture_init(WtMixture *mixture, WtFlow *flow);

/** After the flow has been cleared. */
void wt_mixture_clear(WtMixture *mixture);

/** To be called whenever the flow has another case. Not collective. */
void wt_mixture_follow_case(WtMixture *mixture);

/** To be called whenever the mesh has changed; then place the bodies, and survey. Collective. */
void wt_mixture_follow_mesh(WtMixture *mixture);

/** Survey the flow, and note which blocks are mixed. The bodies must have been placed. Collective. */
void wt_mixture_survey(WtMixture *mixture);

/** Extrapolate a block's velocity and pressure to the end of the step: the first guess. Not collective. */
void wt_mixture_extrapolate(WtMixture *mixture, const WtStep *step, int block);

/** The velocity at the middle of the step, from the parabola through its three levels. In the first cycle it
 * has come with the guess. Leaves its ghost blocks with a halo of 2, and the next velocity's with 1.
 * Collective. */
void wt_mixture_find_half_velocity(WtMixture *mixture, const WtStep *step, bool first_cycle);

/** What was next is now, and phi_next holds the old phi. The survey is then stale. Not collective. */
void wt_mixture_accept(WtMixture *mixture);
