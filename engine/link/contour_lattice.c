#include "link/contour_lattice.h"
#include "link/thin_walls.h"

enum { OWN_DIRECTION = WT_LATTICE_DIRECTIONS / 2 };

static int64_t blocks_across(const WtCase *setup, const WtContourPatch *patch, int axis)
{
  return (int64_t)setup->mesh.root_blocks[axis] << patch->header.level;
}

static void lay_out(WtLattice *lattice)
{
  const WtContourPatch *own = lattice->own;
  const int side = lattice->patches->side;
  lattice->walls = 0;
  for (int a = 0, weight = 1; a < 3; a++, weight *= 3) {
    const int64_t index = own->header.index[a], across = blocks_across(lattice->patches->setup, own, a);
    lattice->walls |= (unsigned)((index == 0) | (index == across - 1) << 1) << 2 * a;
    for (int place = 0; place < side + 2; place++) {
      lattice->cells[a][place] = CLAMP(index * side + place - 1, 0, across * side - 1);
      lattice->directions[a][place] = weight * (int)(lattice->cells[a][place] / side - index + 1);
    }
  }
}

static void find_neighbours(WtLattice *lattice)
{
  const WtContourPatch *own = lattice->own;
  lattice->is_cut = false;
  for (int direction = 0; direction < WT_LATTICE_DIRECTIONS; direction++) {
    uint32_t index[3];
    bool is_in_tank = true;
    for (int a = 0, rest = direction; a < 3; a++, rest /= 3) {
      index[a] = own->header.index[a] + rest % 3 - 1;
      is_in_tank &= rest % 3 == 1 || !(lattice->walls >> (2 * a + rest % 3 / 2) & 1);
    }
    const WtContourPatch *other = direction == OWN_DIRECTION ? own : NULL;
    if (!other && is_in_tank)
      other = wt_contour_patch_over(lattice->patches, own->header.level, index);
    lattice->around[direction] = other;
    lattice->is_cut |= other && (own->has_inside ? other->has_outside : other->has_inside);
  }
}

/* The patch that holds the point at these places, or NULL, and its cell there. */
static inline const WtContourPatch *find_cell(const WtLattice *lattice, int source, const int places[3],
                                              int cell[3])
{
  const WtContourPatch *patch = lattice->around[source];
  const int coarser = patch ? lattice->own->header.level - patch->header.level : 0;
  for (int a = 0; a < 3; a++)
    cell[a] = (int)(lattice->cells[a][places[a]] >> coarser) & (lattice->patches->side - 1);
  return patch;
}

bool wt_lattice_load(WtLattice *lattice, const WtContourPatches *patches, const WtContourPatch *own)
{
  lattice->patches = patches;
  lattice->own = own;
  lay_out(lattice);
  find_neighbours(lattice);
  if (!lattice->is_cut && !(own->has_inside && lattice->walls))
    return false;
  for (int k = 0; k < patches->side + 2; k++)
    for (int j = 0; j < patches->side + 2; j++)
      for (int i = 0; i < patches->side + 2; i++) {
        const int point = i + j * wt_lattice_stride(1) + k * wt_lattice_stride(2);
        const int source = lattice->directions[0][i] + lattice->directions[1][j] + lattice->directions[2][k];
        int cell[3];
        const WtContourPatch *patch = find_cell(lattice, source, (int[3]){i, j, k}, cell);
        lattice->sources[point] = (uint8_t)source;
        lattice->values[point] = patch ? wt_patch_value(patch, cell) : 0;
      }
  return true;
}

bool wt_lattice_owns(const WtLattice *lattice, int first)
{
  const WtContourPatch *owner = NULL;
  for (int c = 0; c < 8; c++) {
    const int point = first + (c & 1) + (c >> 1 & 1) * wt_lattice_stride(1) + (c >> 2) * wt_lattice_stride(2);
    const WtContourPatch *patch = lattice->around[lattice->sources[point]];
    if (!patch)
      return false;
    if (!owner && patch->header.level == lattice->own->header.level)
      owner = patch;
  }
  return owner == lattice->own;
}

static const WtContourPatch *find_point(const WtLattice *lattice, int point, int places[3], int cell[3])
{
  for (int a = 0; a < 3; a++)
    places[a] = point / wt_lattice_stride(a) % WT_LATTICE_SIDE;
  const WtContourPatch *patch = find_cell(lattice, lattice->sources[point], places, cell);
  g_assert(patch);
  return patch;
}

/* -1 or 1 if the point lies on the low or the high wall of this axis, and else 0. */
static int wall_at(const WtLattice *lattice, int axis, int place)
{
  if (place == 0)
    return -(int)(lattice->walls >> 2 * axis & 1);
  return place > lattice->patches->side && lattice->walls >> (2 * axis + 1) & 1;
}

/* Whole numbers until the last moment. */
void wt_lattice_position(const WtLattice *lattice, int point, double position[3])
{
  const WtCase *setup = lattice->patches->setup;
  int places[3], cell[3];
  const WtContourPatch *patch = find_point(lattice, point, places, cell);
  const int side = lattice->patches->side;
  const int64_t finest_cells = (int64_t)(WT_BLOCK_CELLS_3D / side)
                               << (setup->mesh.levels - 1 - patch->header.level);
  for (int a = 0; a < 3; a++) {
    const int64_t halves =
        2 * ((int64_t)patch->header.index[a] * side + cell[a]) + 1 + wall_at(lattice, a, places[a]);
    position[a] = (double)(halves * finest_cells) * setup->mesh.cell_size[a] / 2;
  }
}

/* The cell beside one, as a wall mirrors it. NaN if it is of another level. */
static float value_beside(const WtContourPatches *patches, const WtContourPatch *patch, const int cell[3],
                          int axis, int step)
{
  int other[3] = {cell[0], cell[1], cell[2]};
  other[axis] += step;
  if (other[axis] >= 0 && other[axis] < patches->side)
    return wt_patch_value(patch, other);
  uint32_t index[3] = {patch->header.index[0], patch->header.index[1], patch->header.index[2]};
  index[axis] += step;
  if (index[axis] >= blocks_across(patches->setup, patch, axis))
    return wt_patch_value(patch, cell);
  const WtContourPatch *next = wt_contour_patch_over(patches, patch->header.level, index);
  other[axis] -= step * patches->side;
  return next && next->header.level == patch->header.level ? wt_patch_value(next, other) : NAN;
}

void wt_lattice_gradient(const WtLattice *lattice, int point, bool has_jumps, double gradient[3])
{
  const WtCase *setup = lattice->patches->setup;
  int places[3], cell[3];
  const WtContourPatch *patch = find_point(lattice, point, places, cell);
  const double coarseness = wt_patch_cell_size(patch, setup, 0) / setup->mesh.cell_size[0];
  const float here = lattice->values[point];
  for (int a = 0; a < 3; a++) {
    const double apart = coarseness * setup->mesh.cell_size[a];
    double rise = 0, run = 0;
    for (int step = -1; step <= 1 && !wall_at(lattice, a, places[a]); step += 2) {
      const float there = value_beside(lattice->patches, patch, cell, a, step);
      if (isnan(there) || (has_jumps && fabsf(there - here) > WT_STEEPEST_SURFACE * apart))
        continue;
      rise += step * ((double)there - here);
      run += apart;
    }
    gradient[a] = run > 0 ? rise / run : 0;
  }
}
