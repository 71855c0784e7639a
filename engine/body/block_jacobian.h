/* block_jacobian.h: between a body's rigid motion and the entries of one block.
 *
 * Across a block a point's Jacobian is linear in the index. So a rigid field is three or four numbers,
 * and a sum of forces and moments needs only the sums of f, f i, f j and f k. Both vectorise. */
#pragma once
#include "body/body.h"
#include "mesh/mesh.h"

enum { WT_TERMS = 1 + WT_DIM, WT_NO_OWNER = INT16_MAX };

/** The Jacobian at entry (i, j, k) is term[0] + i term[1] + j term[2] + k term[3]. */
typedef struct {
  WtGeneralised term[WT_TERMS];
} WtBlockJacobian;

/** Of a unit force along `axis`, at the entries of a field on `face_axis`. */
WtBlockJacobian wt_block_jacobian(const WtPlacement *placement, const WtBlock *block, int face_axis,
                                  int axis);

/** The least owner in a block that is above `after`, or WT_NO_OWNER. */
int wt_next_owner(const int16_t *owners, int after);

#define WT_FOR_OWNERS(owners, body)                                                                          \
  for (int body = wt_next_owner(owners, -1); (body) != WT_NO_OWNER; (body) = wt_next_owner(owners, body))

/** Where a body owns the entries of a box, set a tile to its motion's component there. */
void wt_rigid_field(const WtBlockJacobian *jacobian, WtGeneralised motion, const int16_t *owners, int body,
                    WtBox box, double *tile);

/** The force and moment of a tile's values, over the entries of the block's cells that a body owns. */
WtGeneralised wt_resultant(const WtBlockJacobian *jacobian, const double *tile, const int16_t *owners,
                           int body);

/** Add the inertia of a tile's masses, likewise. */
void wt_add_inertia(const WtBlockJacobian *jacobian, const double *tile, const int16_t *owners, int body,
                    WtInertia *inertia);
