/* distances.h: the bodies' signed distances on a block. Not collective; threads may take different blocks. */
#pragma once
#include "body/bodies.h"
#include "mesh/mesh.h"

/** For each stored index of a block. Distances are clamped to the band. */
typedef struct {
  double *nearest, *second_nearest;
  int16_t *owner; /* the nearest body */
} WtDistances;

/** To the bodies as they are placed; if `chosen` is not NULL, to those only for which it is true. `offset` is
 * 0.5 for the cell centres and 0 for their low corners. Returns the least distance that the finest cells
 * could see in the block; or infinity, having written nothing, if no body comes within the band. */
double wt_bodies_distances(const WtBodies *bodies, const bool *chosen, const WtMesh *mesh, int block,
                           double band, double offset, WtDistances distances);
