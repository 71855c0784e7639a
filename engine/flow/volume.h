/* volume.h: how much water there is outside the bodies, and keeping it so.
 *
 * A level set gains and loses water. In each step phi is shifted in each pool by what gives that pool the
 * water that it had, plus what crossed the tank's sides or was added by the zones. The calls of one step come
 * in the order of this file, and need psi to be current. */
#pragma once
#include "flow/flow.h"
#include "flow/pools.h"

typedef struct {
  WtFlow *flow;
  WtField target; /* each cell's share that ought to be water, in the blocks that are measured by cell */
  bool *by_cell;  /* for each block */
  WtPools *pools;
  double total;    /* as last measured [m3] */
  double expected; /* what this step's shift aimed at; not a number if it made none [m3] */
  double deficit;  /* what the last shift failed to restore [m3] */
} WtVolume;

void wt_volume_init(WtVolume *volume, WtFlow *flow);
void wt_volume_clear(WtVolume *volume);

/** To be called whenever the mesh has changed; then measure. Not collective. */
void wt_volume_follow_mesh(WtVolume *volume);

/** Take the water that there now is as the target. The flow must have been surveyed. Collective. */
void wt_volume_measure(WtVolume *volume);

/** What carried water through the sides in a step: the velocity at its two ends, and phi at its start. */
typedef struct {
  const WtVector *velocity_before, *velocity_after;
  const WtField *phi_before;
  bool centred_zones; /* see wt_zones_drive_surface */
} WtInflow;

/** Once phi has been advected for dt: let the zones move the surface, and add to the target their water and
 * that which crossed the sides. Leaves phi's ghost blocks stale. Not collective. */
void wt_volume_add_sources(WtVolume *volume, double dt, WtInflow inflow);

/** Thin walls have moved past the centres of the cells in which `crossed` is not 0: give those cells' targets
 * to the side that they have left. The field is used up. Collective. */
void wt_volume_pass_walls(WtVolume *volume, WtField *crossed);

/** Shift phi in each pool. Then survey the flow. Collective. */
void wt_volume_restore(WtVolume *volume);

/** After the step's last measuring: keep what the shift has missed, for the next to restore. Not collective.
 */
void wt_volume_carry_deficit(WtVolume *volume);
