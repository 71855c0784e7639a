/* viscous.h: the viscous force, div(mu (grad u + grad u^T)), on faces. */
#pragma once
#include "mesh/mesh.h"

/** Viscosity at cell centres, and for each block its one value, or 0 if it varies there or in the halo. */
typedef struct {
  WtField cells;
  double *uniform;
} WtViscosity;

/** Set a tile of the caller's to each component of the force. The ghost blocks of both fields must hold a
 * halo of
 * 1. Uses the helper tiles. Not collective. */
void wt_viscous_force(const WtMesh *mesh, const WtViscosity *viscosity, const WtVector *velocity, int block,
                      const WtTileVector *force);

/** About the largest eigenvalue of -mobility L / 2 in a block, L being the force's operator. */
double wt_viscous_stiffness(const WtMesh *mesh, const WtViscosity *viscosity, const WtVector *mobility,
                            int block);
