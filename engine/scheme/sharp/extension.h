/* extension.h: continue each fluid's velocity to the faces where it is not: the water's into the air and the
 * bodies, and the air's into the bodies. Stencils then need know of neither.
 *
 * Values go outwards a layer of faces at a time, each the mean of its neighbours that are nearer to the
 * fluid. The water's first two layers keep its slope: with constants a wave's period is 1 % off, and it loses
 * as much height. */
#pragma once
#include "scheme/sharp/fluids.h"

typedef struct {
  WtFluids *fluids;
  GArray **unknowns; /* for each block, the faces that are still to be set */
  int block_count;
} WtExtension;

void wt_extension_clear(WtExtension *extension);

/** To be called whenever the mesh has changed. Not collective. */
void wt_extension_follow_mesh(WtExtension *extension);

/** From the open faces of `ahead` and `acceleration`, set their closed ones, the water's own two fields and
 * the roles. Faces deep in a body take its velocity, of which `body_velocities` has one for each. The flow
 * must have been surveyed. Leaves the two velocities' ghost blocks with a halo of 3. Collective. */
void wt_extend_velocities(WtExtension *extension, const WtGeneralised *body_velocities);
