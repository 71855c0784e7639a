/* viscosity.h: the viscous force, div(mu (grad u + grad u^T)), with no slip on each body's true surface.
 *
 * The force F0 is that of the velocity at the middle of the kick. Where nu dt / h^2 is small it is taken as
 * it is. Otherwise its change since the last step is implicit, which keeps the second order and every steady
 * flow: F - F0 = dt L (F - F_last) / rho,    L = div(mu grad) - the drag of walls A face inside a body has
 * the body's velocity in the stress. One outside, a share theta of a cell from the surface, also has the drag
 * mu (1/theta - 1) (V - u) / h^2, so a linear profile meets the body where it should. */
#pragma once
#include "scheme/sharp/fluids.h"

/** What viscosity does to a body in a kick. */
typedef struct {
  WtGeneralised load;
  WtInertia damping; /* a bound on how fast that load falls as the body's velocity grows */
} WtViscousLoad;

typedef struct {
  WtFluids *fluids;

  /* State: the last kick's force, if that kick was implicit. It is kept over the density of each face's
   * heavier fluid, so that it shrinks when the water leaves the face. */
  WtVector last;
  double last_is_set; /* 0 or 1 */

  /* Of the present kick. The vectors serve only an implicit one. */
  bool implicit;
  WtVector present, source, change, increment;
  GArray **wall_faces; /* for each block that is cut */
  int block_count;
} WtViscous;

/** Add the fields to the mesh. It must then stay where it is. */
void wt_viscous_init(WtViscous *viscous, WtFluids *fluids);
void wt_viscous_clear(WtViscous *viscous);
void wt_viscous_follow_mesh(WtViscous *viscous);

/** The longest step for which the flow beside walls and surfaces stays accurate [s]. Not collective. */
double wt_viscous_longest_step(const WtFlow *flow);

/** Begin a kick, once the fluids have been convected halfway. Returns whether it is implicit. Not collective.
 */
bool wt_viscous_begin(WtViscous *viscous, double dt);

/** If it is not, set a block's `next` to `convected` plus the force's part, right after wt_convect_block.
 * `body_velocities` are at the middle of the kick. Not collective; threads may take different blocks. */
void wt_viscous_kick_block(WtViscous *viscous, double dt, const WtGeneralised *body_velocities, int block);

/** If it is, do that for all blocks, once all have been convected. Collective. */
void wt_viscous_kick_implicitly(WtViscous *viscous, double dt, const WtGeneralised *body_velocities);

/** After either, set one load for each body. Collective. */
void wt_viscous_loads(const WtViscous *viscous, WtViscousLoad *loads);

/** The kick has been accepted. Not collective. */
void wt_viscous_accept(WtViscous *viscous);
