#include "render/gl/wall_patches.h"
#include "link/thin_walls.h"
#include <math.h>

enum {
  FINE = 8, /* points along a cell */
  MOST_CELLS = WT_BLOCK_CELLS_2D / FINE + 2,
  MOST_POINTS = MOST_CELLS * FINE * MOST_CELLS * FINE,
};

/* What a point is, until it has the number of its side. */
enum { OPEN = -1, SOLID = -2 };

/* A patch's cells, and a ring of one around them. */
typedef struct {
  const WtPicture *picture;
  int cells, points; /* along a side */
  size_t first_cell; /* in the frame's arrays */
  double origin[2], cell_size[2];
  int sides[MOST_POINTS], cell_sides[MOST_CELLS * MOST_CELLS];
} Region;

static double distance_to_bodies(const Region *region, double right_cells, double up_cells)
{
  const WtPicture *picture = region->picture;
  double point[3];
  point[wt_picture_axis(picture, 0)] = region->origin[0] + right_cells * region->cell_size[0];
  point[wt_picture_axis(picture, 1)] = region->origin[1] + up_cells * region->cell_size[1];
  point[wt_picture_axis(picture, 2)] = picture->setup->dimensions == 3 ? picture->frame->view.section : 0;
  return wt_distance_to_bodies(picture->setup, picture->frame->poses, point);
}

static bool is_needed(const Region *region)
{
  const WtFrame *frame = region->picture->frame;
  const int row = wt_frame_tile_side(frame), last = region->cells - 1;
  bool jumps = false;
  for (int k = 0; k <= last; k++)
    for (int i = 0; i <= last; i++) {
      const float *phi = frame->phi + region->first_cell + k * row + i;
      jumps |= (i < last && wt_phi_jumps(phi[0], phi[1], region->cell_size[0])) ||
               (k < last && wt_phi_jumps(phi[0], phi[row], region->cell_size[1]));
    }
  const double middle = region->cells / 2.0;
  return jumps && fabs(distance_to_bodies(region, middle, middle)) <
                      middle * hypot(region->cell_size[0], region->cell_size[1]);
}

/* With the points near it, so that no wall passes between two open ones, or between one and a cell's centre.
 */
static void mark_solid(Region *region)
{
  const double step = region->cell_size[0] / FINE;
  const double margin = 0.51 * hypot(region->cell_size[0], region->cell_size[1]) / FINE;
  for (int k = 0; k < region->points; k++)
    for (int i = 0; i < region->points;) {
      const double clearance = distance_to_bodies(region, (i + 0.5) / FINE, (k + 0.5) / FINE) - margin;
      const int end = (int)fmin(i + 1 + fabs(clearance) / step, region->points);
      for (; i < end; i++)
        region->sides[k * region->points + i] = clearance > 0 ? OPEN : SOLID;
    }
}

/* From the `count` points in the queue, give their sides to all the points of a kind that they can reach. */
static void spread(Region *region, int *queue, int count, int kind)
{
  const int n = region->points;
  for (int next = 0; next < count; next++) {
    const int point = queue[next];
    const int beside[4] = {point % n > 0 ? point - 1 : point, point % n < n - 1 ? point + 1 : point,
                           point >= n ? point - n : point, point < n * (n - 1) ? point + n : point};
    for (int b = 0; b < 4; b++)
      if (region->sides[beside[b]] == kind) {
        region->sides[beside[b]] = region->sides[point];
        queue[count++] = beside[b];
      }
  }
}

/* A point that no cell's centre reaches goes with the nearest that one does. False if all are in bodies. */
static bool find_sides(Region *region)
{
  int queue[MOST_POINTS], count = 0;
  mark_solid(region);
  for (int cell = 0; cell < region->cells * region->cells; cell++) {
    queue[0] =
        (cell / region->cells * FINE + FINE / 2) * region->points + cell % region->cells * FINE + FINE / 2;
    if (region->sides[queue[0]] == OPEN) {
      region->sides[queue[0]] = cell;
      spread(region, queue, 1, OPEN);
    }
    region->cell_sides[cell] = region->sides[queue[0]];
  }
  for (int point = 0; point < region->points * region->points; point++)
    if (region->sides[point] >= 0)
      queue[count++] = point;
    else
      region->sides[point] = SOLID;
  spread(region, queue, count, SOLID);
  return count > 0;
}

/* Bilinear weights; the cells further off count only where none of the nearest four is on the point's side.
 */
static float interpolate(const Region *region, const float *values, int i, int k)
{
  const int row = wt_frame_tile_side(region->picture->frame), side = region->sides[k * region->points + i];
  double sum = 0, total = 0;
  for (int cell_k = 0; cell_k < region->cells; cell_k++)
    for (int cell_i = 0; cell_i < region->cells; cell_i++) {
      if (region->cell_sides[cell_k * region->cells + cell_i] != side)
        continue;
      const double x = fabs((i + 0.5) / FINE - cell_i - 0.5), z = fabs((k + 0.5) / FINE - cell_k - 0.5);
      const double squared = x * x + z * z;
      const double weight = MAX(1 - x, 0) * MAX(1 - z, 0) + 1e-6 / (squared * squared * squared + 1);
      sum += weight * values[region->first_cell + cell_k * row + cell_i];
      total += weight;
    }
  return (float)(sum / total);
}

static void fill_patch(const Region *region, WtFrame *patches, int index)
{
  const WtFrame *frame = region->picture->frame;
  for (int a = 0; a < 2; a++) {
    patches->blocks[index].origin[a] = region->origin[a] + region->cell_size[a];
    patches->blocks[index].size[a] = (region->cells - 2) * region->cell_size[a];
  }
  const int first = FINE - WT_FRAME_HALO, end = first + wt_frame_tile_side(frame);
  size_t point = index * wt_frame_tile_size(frame);
  for (int k = first; k < end; k++)
    for (int i = first; i < end; i++, point++) {
      patches->phi[point] = interpolate(region, frame->phi, i, k);
      if (frame->values)
        patches->values[point] = interpolate(region, frame->values, i, k);
    }
}

static void add_regions(const WtPicture *picture, int index, GArray *regions)
{
  const WtFrame *frame = picture->frame;
  const WtFrameBlock *block = &frame->blocks[index];
  const int inner = frame->block_cells / FINE;
  Region region = {.picture = picture, .cells = inner + 2, .points = (inner + 2) * FINE};
  for (int k = 0; k < frame->block_cells; k += inner)
    for (int i = 0; i < frame->block_cells; i += inner) {
      region.first_cell = index * wt_frame_tile_size(frame) + k * wt_frame_tile_side(frame) + i;
      for (int a = 0; a < 2; a++) {
        region.cell_size[a] = block->size[a] / frame->block_cells;
        region.origin[a] = block->origin[a] + ((a ? k : i) - WT_FRAME_HALO) * region.cell_size[a];
      }
      if (is_needed(&region) && find_sides(&region))
        g_array_append_val(regions, region);
    }
}

WtFrame *wt_wall_patches_new(const WtPicture *picture)
{
  const WtFrame *frame = picture->frame;
  if (!wt_case_may_have_thin_walls(picture->setup) || wt_picture_sees_into_bodies(picture) ||
      frame->block_cells != wt_case_block_cells(picture->setup))
    return NULL;
  g_autoptr(GArray) regions = g_array_new(FALSE, FALSE, sizeof(Region));
  for (int b = 0; b < frame->block_count; b++)
    if ((int)frame->blocks[b].level == picture->setup->mesh.levels - 1)
      add_regions(picture, b, regions);
  if (regions->len == 0)
    return NULL;
  WtFrame *patches =
      wt_frame_new((WtFrameView){.field = frame->view.field}, frame->block_cells, (int)regions->len, 0);
  for (int n = 0; n < patches->block_count; n++)
    fill_patch(&g_array_index(regions, Region, n), patches, n);
  return patches;
}
