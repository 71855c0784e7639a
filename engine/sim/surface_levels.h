/* surface_levels.h: the level that a block wants for the surface in or beside it, when the surface is graded.
 * Phi's ghost blocks must hold a halo of 1. Calls are not collective unless they say so. */
#pragma once
#include "body/bodies.h"
#include "case/grading.h"
#include "flow/flow.h"

typedef struct {
  WtGrading grading;
  double *near_fields;          /* of each body [m] */
  double (*surroundings)[2][3]; /* the corners of each body's bounds, as last placed */
} WtSurfaceLevels;

/** For a case, at its start and after each change. */
void wt_surface_levels_follow_case(WtSurfaceLevels *levels, const WtCase *setup);
void wt_surface_levels_clear(WtSurfaceLevels *levels);

/** To be called when the bodies have moved, before any of the rest. */
void wt_surface_levels_follow_bodies(WtSurfaceLevels *levels, const WtBodies *bodies);

/** How readily a block is found to need a level. One that is refined stays so until it is well past the need.
 */
typedef enum { WT_NEED_URGENT, WT_NEED_SOON, WT_NEED_LINGERING } WtNeed;

/** The level that the waves and the surface's own shape need, or 0 if the surface is not near. */
int wt_surface_level(const WtSurfaceLevels *levels, const WtFlow *flow, int block, WtNeed need);

/** Whether the surface is near, and lies in the near field of a body. It then wants the finest level. */
bool wt_surface_is_in_near_field(const WtSurfaceLevels *levels, const WtFlow *flow, int block, WtNeed need);

/** Whether the surface comes near to a finer block above or below. */
bool wt_surface_nears_finer_layer(const WtFlow *flow, int block);

/** Raise `wanted` until the regrid will leave no level edge that runs along the surface, close above or below
 * it. Collective. */
void wt_surface_level_layers(const WtFlow *flow, int *wanted);
