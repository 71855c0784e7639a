/* contour_lattice.h: the points between which one block's share of a surface is found.
 *
 * They are the centres of its cells and of a layer of cells around it, x fastest. A coarser cell gives its
 * own centre to all the points that it covers, and a cell on a wall gives the point beyond it its value and
 * a place on the wall. Eight points make a cube around each corner of a cell, some of whose edges may have no
 * length. The cubes of all blocks meet face to face, whatever their levels: they are the dual of the mesh
 * (Schaefer and Warren 2004). */
#pragma once
#include "link/contour_patch.h"

enum {
  WT_LATTICE_SIDE = WT_BLOCK_CELLS_3D + 2,
  WT_LATTICE_POINTS = WT_LATTICE_SIDE * WT_LATTICE_SIDE * WT_LATTICE_SIDE,
  WT_LATTICE_DIRECTIONS = 27,
};

/** Points are numbered with WT_LATTICE_SIDE to a row, also where cells have been merged. */
static inline int wt_lattice_stride(int axis)
{
  return axis == 0 ? 1 : WT_LATTICE_SIDE * (axis == 1 ? 1 : WT_LATTICE_SIDE);
}

typedef struct {
  const WtContourPatches *patches;
  const WtContourPatch *own, *around[WT_LATTICE_DIRECTIONS]; /* NULL where the blocks are finer */
  unsigned walls;                                            /* that it touches, by WtSide */
  bool is_cut;                                               /* whether its points may differ in sign */

  /* Along each axis: the cell that a point lies in, counted through the tank at the block's level, and that
   * cell's part of an index of `around`. */
  int64_t cells[3][WT_LATTICE_SIDE];
  int directions[3][WT_LATTICE_SIDE];

  float values[WT_LATTICE_POINTS];
  uint8_t sources[WT_LATTICE_POINTS]; /* each point's index of `around` */
} WtLattice;

/** False, with no values, if the block can have neither a surface nor a wall that is inside. */
bool wt_lattice_load(WtLattice *lattice, const WtContourPatches *patches, const WtContourPatch *own);

/** Whether the cube from this point up is this block's: of the finest cells in it, the first is. */
bool wt_lattice_owns(const WtLattice *lattice, int first);

/** Both are the same to the last bit in every lattice that has the point. With `has_jumps` the gradient does
 * not reach across a thin wall. */
void wt_lattice_position(const WtLattice *lattice, int point, double position[3]);
void wt_lattice_gradient(const WtLattice *lattice, int point, bool has_jumps, double gradient[3]);
