#include "link/volume_parts.h"
#include <math.h>
#include <string.h>

/* So that they cost no more to draw than a surface of the budget's size. */
enum { BYTES_FOR_A_BOX = 4 * sizeof(WtVolumeBlock) };

/* Of the vortices' level: how far from it a layer's vorticity must be, to be of no interest. */
static const float far_vorticity = 0.75F;

static double combined(const WtVolume *volume, double own, bool adds)
{
  return volume->combine ? volume->combine(volume->source, own, adds) : own;
}

/* The means of the cubes of cells that make `side` to a block. */
static void merge_cells(const float *cells, int side, float merged[WT_VOLUME_CELLS])
{
  const int factor = WT_BLOCK_CELLS_3D / side;
  const float weight = 1.0F / (float)(factor * factor * factor);
  memset(merged, 0, WT_VOLUME_CELLS * sizeof *merged);
  for (int k = 0; k < WT_BLOCK_CELLS_3D; k++)
    for (int j = 0; j < WT_BLOCK_CELLS_3D; j++)
      for (int i = 0; i < WT_BLOCK_CELLS_3D; i++)
        merged[(k / factor * side + j / factor) * side + i / factor] += weight * *cells++;
}

static void add_contour(WtFrame *frame, WtFramePart part, const WtVolume *volume, const float *cells)
{
  GByteArray *contour = g_byte_array_new();
  for (int side = WT_BLOCK_CELLS_3D; side >= 1; side /= 2) {
    g_byte_array_set_size(contour, 0);
    for (int b = 0; b < volume->count; b++) {
      const WtVolumeBlock *block = &volume->blocks[b];
      const float *own = cells + (size_t)b * WT_VOLUME_CELLS;
      const float far = part == WT_PART_WATER
                            ? wt_contour_far_distance(volume->setup, (int)block->level, side)
                            : far_vorticity * (float)frame->vorticity;
      float merged[WT_VOLUME_CELLS];
      if (side < WT_BLOCK_CELLS_3D)
        merge_cells(own, side, merged);
      wt_contour_add(contour, block, side < WT_BLOCK_CELLS_3D ? merged : own, side, far);
    }
    if (combined(volume, contour->len, true) <= (double)wt_frame_view_budget(frame->view))
      break;
    frame->parts_are_reduced = true;
  }
  frame->parts[part] = g_byte_array_free_to_bytes(contour);
}

static void add_blocks(WtFrame *frame, const WtVolume *volume)
{
  if (combined(volume, volume->count, true) * BYTES_FOR_A_BOX <= (double)wt_frame_view_budget(frame->view))
    frame->parts[WT_PART_BLOCKS] = g_bytes_new(volume->blocks, volume->count * sizeof *volume->blocks);
  else
    frame->parts_are_reduced = true;
}

/* Whether a cell of a block lies on a no-slip wall. */
static bool is_on_wall(const WtCase *setup, const WtVolumeBlock *block, int cell)
{
  bool on_wall = false;
  for (int a = 0; a < 3; a++, cell /= WT_BLOCK_CELLS_3D) {
    const int place = cell % WT_BLOCK_CELLS_3D;
    const uint32_t last = ((uint32_t)setup->mesh.root_blocks[a] << block->level) - 1;
    on_wall |= place == 0 && block->index[a] == 0 && setup->tank.boundaries[2 * a] == WT_NO_SLIP;
    on_wall |= place == WT_BLOCK_CELLS_3D - 1 && block->index[a] == last &&
               setup->tank.boundaries[2 * a + 1] == WT_NO_SLIP;
  }
  return on_wall;
}

/* |omega| in the water. It fades out towards the surface, the walls and the inside of bodies: the shear there
 * and a body's own spin would hide the eddies. `cells` holds phi at first. */
static bool find_vorticity(const WtVolume *volume, float *cells)
{
  const size_t count = (size_t)volume->count * WT_VOLUME_CELLS;
  const float cell = (float)volume->setup->mesh.cell_size[2];
  g_autofree float *values = g_new0(float, count), *squares = g_new0(float, count);
  bool good = true;
  for (int axis = 0; axis < 3; axis++) {
    good &= volume->sample(volume->source, WT_VOLUME_VORTICITY + axis, values);
    for (size_t i = 0; i < count; i++)
      squares[i] += values[i] * values[i];
  }
  good &= volume->sample(volume->source, WT_VOLUME_PSI, values);
  for (size_t i = 0; i < count; i++) {
    const float share = MIN(-cells[i] / cell - 1.5f, values[i] / cell + 1);
    const bool counts = share > 0 && !is_on_wall(volume->setup, &volume->blocks[i / WT_VOLUME_CELLS],
                                                 (int)(i % WT_VOLUME_CELLS));
    cells[i] = counts ? sqrtf(squares[i]) * MIN(share, 1) : 0;
  }
  return good;
}

/* A power of two, so that it changes seldom; and not so low that the noise of still water shows. */
static double automatic_vorticity(const WtVolume *volume, const float *cells)
{
  double peak = 0;
  for (size_t i = 0; i < (size_t)volume->count * WT_VOLUME_CELLS; i++)
    peak = cells[i] > peak && isfinite(cells[i]) ? cells[i] : peak;
  peak = combined(volume, peak, false);
  const double least = fmax(1e-3, 0.02 * sqrt(volume->setup->tank.gravity / volume->setup->tank.size[2]));
  return exp2(round(log2(fmax(peak / 6, least))));
}

bool wt_frame_fill_parts(WtFrame *frame, const WtVolume *volume)
{
  const size_t count = (size_t)volume->count * WT_VOLUME_CELLS;
  if (wt_frame_view_has(frame->view, WT_PART_BLOCKS))
    add_blocks(frame, volume);
  if (!wt_frame_view_has(frame->view, WT_PART_WATER) && !wt_frame_view_has(frame->view, WT_PART_VORTICES))
    return true;
  g_autofree float *cells = g_new(float, count);
  if (!volume->sample(volume->source, WT_VOLUME_PHI, cells))
    return false;
  if (wt_frame_view_has(frame->view, WT_PART_WATER))
    add_contour(frame, WT_PART_WATER, volume, cells);
  if (!wt_frame_view_has(frame->view, WT_PART_VORTICES))
    return true;
  if (!find_vorticity(volume, cells))
    return false;
  frame->vorticity = frame->view.vorticity > 0 ? frame->view.vorticity : automatic_vorticity(volume, cells);
  for (size_t i = 0; i < count; i++)
    cells[i] = (float)frame->vorticity - cells[i];
  add_contour(frame, WT_PART_VORTICES, volume, cells);
  return true;
}
