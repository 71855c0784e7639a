/* level_edges.h: the surface where it passes from one level of the mesh to the next.
 *
 * A coarse cell and the fine ones that face it form a junction, whose faces share one pressure gradient. So
 * they must also share one fluid and one density, or the water would drive the air at 800 times its own rate.
 * Phi's ghost blocks must hold a halo of 1. No call is collective; threads may take different blocks. */
#pragma once
#include "flow/flow.h"

/** A tile of phi with a halo of 1, in which wt_face_is_wet finds every face of a junction wet if any of its
 * cells is. */
void wt_gather_wetness(const WtFlow *flow, int block, double *phi);

/** Correct the tiles of a block's wet shares on the faces that it has towards coarser blocks. */
void wt_level_edge_shares(const WtFlow *flow, int block, const WtTileVector *wet);

/** The mean of the fine cells' pressures is not that at their middle if the surface runs between them. Add to
 * the velocity on those faces what makes up for the hydrostatic part of that, so that still water stays
 * still. `inverse` holds dt / rho. */
void wt_level_edge_balance(const WtFlow *flow, int block, const WtTileVector *inverse, WtVector *velocity);
