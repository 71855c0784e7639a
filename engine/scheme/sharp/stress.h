/* stress.h: the two fluids' viscosity in a block, and the stencils that use it. Not collective. */
#pragma once
#include "scheme/sharp/fluids.h"

enum { WT_EDGE_KINDS = WT_DIM == 2 ? 1 : 3, WT_MATERIAL_TILES = 2 + WT_EDGE_KINDS + 2 * WT_DIM };

/** A block's tiles. In a block of one fluid, far from bodies, none is set and that fluid is given. */
typedef struct {
  const WtFluid *only_fluid;
  double *cell_mu;                /* that of the fluid at the centre, where the pressure is too */
  double *edge_mu[WT_EDGE_KINDS]; /* the harmonic mean across the surface */
  WtTileVector wet;               /* each face's wet share */
  WtTileVector heaviest;          /* the density of the heavier fluid that each face borders on */
} WtMaterials;

/** In the caller's tiles from `first` on, of which it takes WT_MATERIAL_TILES. The flow must have been
 * surveyed. */
WtMaterials wt_materials_of(const WtFluids *fluids, int block, int first);

/** force = div(mu (grad u + grad u^T)), from tiles of the velocity with a halo of 1. Uses a helper tile. */
void wt_stress_force(const WtMesh *mesh, int block, const WtMaterials *materials,
                     const WtTileVector *velocity, const WtTileVector *force);

/** The part of that force along an axis which comes from the same component, and how fast it falls with the
 * face's own value. */
void wt_stress_diffusion(const WtBlock *block, const WtMaterials *materials, int axis, const double *u,
                         double *force, double *diagonal);
