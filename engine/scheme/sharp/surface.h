/* surface.h: the sharp scheme's work on phi. All of it leaves the survey and phi's ghost blocks stale, and is
 * collective. */
#pragma once
#include "scheme/sharp/fluids.h"

typedef struct {
  const WtFluids *fluids;
  WtField phi_before;                /* as it was when it was last advected */
  WtField extension_weights[WT_DIM]; /* scratch of wt_surface_enter_bodies */
} WtSurface;

/** Add the fields to the mesh. The surface must then stay where it is. */
void wt_surface_init(WtSurface *surface, const WtFluids *fluids);

/** phi_t + u . grad(phi) = 0 for dt, with the water's extended velocity, by three Runge-Kutta stages. The
 * flow must have been surveyed. */
void wt_surface_advect(WtSurface *surface, double dt);

/** Continue the surface into the bodies as they are cut, at its own height, so that the waterline slides
 * along them. A cell that a thin wall has passed takes phi from its new side. With `afresh`, so does every
 * cell in a body or beside such a wall. */
void wt_surface_enter_bodies(WtSurface *surface, bool afresh);
