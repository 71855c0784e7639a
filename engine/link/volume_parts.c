#include "link/volume_parts.h"
#include "link/thin_walls.h"
#include <math.h>

/* So that they cost no more to draw than a surface of the budget's size. */
enum { BYTES_FOR_A_BOX = 4 * sizeof(WtVolumeBlock) };

static double combined(const WtVolume *volume, double own, bool adds)
{
  return volume->combine ? volume->combine(volume->source, own, adds) : own;
}

static void add_contour(WtFrame *frame, WtFramePart part, const WtVolume *volume, const float *tiles)
{
  GByteArray *contour = g_byte_array_new();
  for (int step = 1; step < WT_LATTICE_SIDE; step *= 3) {
    g_byte_array_set_size(contour, 0);
    for (int b = 0; b < volume->count; b++)
      wt_contour_add(contour, volume->setup, &volume->blocks[b], tiles + (size_t)b * WT_LATTICE_POINTS,
                     part == WT_PART_WATER, step);
    if (combined(volume, contour->len, true) <= (double)wt_frame_view_budget(frame->view))
      break;
    frame->parts_are_reduced = true;
  }
  frame->parts[part] = g_byte_array_free_to_bytes(contour);
}

/* `tiles` holds phi, which is left fit for drawing only. */
static bool hide_thin_walls(const WtVolume *volume, float *tiles)
{
  g_autofree float *psi = g_new0(float, (size_t)volume->count *WT_LATTICE_POINTS);
  if (!volume->sample(volume->source, WT_VOLUME_PSI, psi))
    return false;
  for (size_t b = 0; b < (size_t)volume->count; b++)
    if ((int)volume->blocks[b].level == volume->setup->mesh.levels - 1)
      wt_move_jumps_into_walls(volume->setup->mesh.cell_size, psi + b * WT_LATTICE_POINTS,
                               tiles + b * WT_LATTICE_POINTS);
  return true;
}

static void add_blocks(WtFrame *frame, const WtVolume *volume)
{
  if (combined(volume, volume->count, true) * BYTES_FOR_A_BOX <= (double)wt_frame_view_budget(frame->view))
    frame->parts[WT_PART_BLOCKS] = g_bytes_new(volume->blocks, volume->count * sizeof *volume->blocks);
  else
    frame->parts_are_reduced = true;
}

/* Whether a point of a block's tile lies in the layer of cells on a no-slip wall, or beyond it. */
static bool is_on_wall(const WtCase *setup, const WtVolumeBlock *block, int point)
{
  bool on_wall = false;
  for (int a = 0; a < 3; a++, point /= WT_LATTICE_SIDE) {
    const int place = point % WT_LATTICE_SIDE;
    const uint32_t last = ((uint32_t)setup->mesh.root_blocks[a] << block->level) - 1;
    on_wall |= place <= 1 && block->index[a] == 0 && setup->tank.boundaries[2 * a] == WT_NO_SLIP;
    on_wall |= place >= WT_BLOCK_CELLS_3D && block->index[a] == last &&
               setup->tank.boundaries[2 * a + 1] == WT_NO_SLIP;
  }
  return on_wall;
}

/* |omega| in the water. It fades out towards the surface, the walls and the inside of bodies: the shear there
 * and a body's own spin would hide the eddies. `tiles` holds phi at first. */
static bool find_vorticity(const WtVolume *volume, float *tiles)
{
  const size_t count = (size_t)volume->count * WT_LATTICE_POINTS;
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
    const float share = MIN(-tiles[i] / cell - 1.5f, values[i] / cell + 1);
    const bool counts = share > 0 && !is_on_wall(volume->setup, &volume->blocks[i / WT_LATTICE_POINTS],
                                                 (int)(i % WT_LATTICE_POINTS));
    tiles[i] = counts ? sqrtf(squares[i]) * MIN(share, 1) : 0;
  }
  return good;
}

/* A power of two, so that it changes seldom; and not so low that the noise of still water shows. */
static double automatic_vorticity(const WtVolume *volume, const float *tiles)
{
  double peak = 0;
  for (size_t i = 0; i < (size_t)volume->count * WT_LATTICE_POINTS; i++)
    peak = tiles[i] > peak && isfinite(tiles[i]) ? tiles[i] : peak;
  peak = combined(volume, peak, false);
  const double least = fmax(1e-3, 0.02 * sqrt(volume->setup->tank.gravity / volume->setup->tank.size[2]));
  return exp2(round(log2(fmax(peak / 6, least))));
}

bool wt_frame_fill_parts(WtFrame *frame, const WtVolume *volume)
{
  const size_t count = (size_t)volume->count * WT_LATTICE_POINTS;
  if (wt_frame_view_has(frame->view, WT_PART_BLOCKS))
    add_blocks(frame, volume);
  if (!wt_frame_view_has(frame->view, WT_PART_WATER) && !wt_frame_view_has(frame->view, WT_PART_VORTICES))
    return true;
  g_autofree float *tiles = g_new0(float, count);
  if (!volume->sample(volume->source, WT_VOLUME_PHI, tiles))
    return false;
  if (wt_case_may_have_thin_walls(volume->setup) && !hide_thin_walls(volume, tiles))
    return false;
  if (wt_frame_view_has(frame->view, WT_PART_WATER))
    add_contour(frame, WT_PART_WATER, volume, tiles);
  if (!wt_frame_view_has(frame->view, WT_PART_VORTICES))
    return true;
  if (!find_vorticity(volume, tiles))
    return false;
  frame->vorticity = frame->view.vorticity > 0 ? frame->view.vorticity : automatic_vorticity(volume, tiles);
  for (size_t i = 0; i < count; i++)
    tiles[i] = (float)frame->vorticity - tiles[i];
  add_contour(frame, WT_PART_VORTICES, volume, tiles);
  return true;
}
