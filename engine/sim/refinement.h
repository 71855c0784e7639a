/* refinement.h: where the mesh must be fine: at the surface, in and around bodies, where vorticity is strong,
 * and in the case's boxes. Collective. */
#pragma once
#include "sim/simulation.h"

/** Regrid if the surface or a body is nearing a coarse block, and every so many steps to follow the vorticity
 * and to coarsen. The flow must have been surveyed, and is again afterwards. */
void wt_refine_as_needed(WtSimulation *simulation);

/** Regrid as often as it takes a root block to become finest, for a body or a box that has just appeared. */
void wt_refine_at_once(WtSimulation *simulation);

/** Not collective. */
WtRefinedFor wt_refinement_reason(const WtSimulation *simulation, int block);

/** Refine a mesh of root blocks for the case's start, and set phi on it. */
void wt_refine_for_start(WtSimulation *simulation);
