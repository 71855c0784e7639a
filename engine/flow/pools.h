/* pools.h: the connected bodies of water, over all ranks. */
#pragma once
#include "mesh/mesh.h"

/* A block with more separate pieces of water than this counts its last ones as one. */
enum { WT_PIECES = 8, WT_DRY = WT_PIECES, WT_POOL_SUMS = 2 };

typedef struct WtPools WtPools;

/** For the mesh as it now is. */
WtPools *wt_pools_create(const WtMesh *mesh);
void wt_pools_free(WtPools *pools);

/** A block's labels, stored like a cell field. To mark its water, set each cell to 0 or WT_DRY and call
 *  wt_pools_split, which numbers the pieces; or call wt_pools_fill. `walls` is NULL, or the block's thin
 * walls as flow.h has them, which part its water until the pools are totalled. Threads may work on different
 * blocks. */
uint8_t *wt_pools_labels(const WtPools *pools, int block);
void wt_pools_split(WtPools *pools, int block, const double *walls);
void wt_pools_fill(WtPools *pools, int block, bool wet);

int wt_pools_piece_count(const WtPools *pools, int block);

/** The values that belong to a piece of a block. They start at 0. */
double *wt_pools_sums(const WtPools *pools, int block, int piece);

/** Join the pieces that touch, and replace each one's values by their sums over its pool. Returns the sum
 * over all pools of `measure`. Collective. */
double wt_pools_total(WtPools *pools, double (*measure)(const double *sums));
