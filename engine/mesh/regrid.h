/* regrid.h: refine, coarsen and repartition a mesh, with its fields. Collective. */
#pragma once
#include "mesh/mesh.h"

/** The fields that keep their meaning. Cell fields are averaged or interpolated. Vectors keep their
 * divergence, cell by cell, and must have been reconciled. */
typedef struct {
  WtField *const *fields;
  int field_count;
  WtVector *const *vectors;
  int vector_count;
} WtCarried;

/** Move each block at most one level towards `wanted[block]`. Returns whether the mesh changed. If it did,
 * every ghost block is stale, and the fields that are not carried mean nothing. */
bool wt_regrid(WtMesh *mesh, const int *wanted, WtCarried carried);

/** Set the level that each block, or what replaces it, would have after that regrid. Ghosts get none. */
void wt_regrid_levels(const WtMesh *mesh, const int *wanted, int *levels);

/** Give a new mesh these blocks, of which each rank brings a run, in the forest's order.
 *  Returns false if no mesh has them. */
bool wt_regrid_to_keys(WtMesh *mesh, const WtKey *keys, int64_t count);
