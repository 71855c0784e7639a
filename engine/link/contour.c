#include "base/vector.h"
#include "link/contour_patch.h"
#include "link/thin_walls.h"
#include <string.h>

/* A crossing is 8 bits for its place and twice 12 for its normal, on an octahedron unfolded into a square.
 * One in a thin wall has no normal, and all those bits set. */
enum { SHARE_STEPS = 256, NORMAL_HALF = 2047, NORMAL_MASK = 4095, LAST = WT_LATTICE_SIDE - 1 };
static const uint32_t no_normal = UINT32_MAX << 8;

static int lattice_stride(int axis)
{
  return axis == 0 ? 1 : WT_LATTICE_SIDE * (axis == 1 ? 1 : WT_LATTICE_SIDE);
}

static void lay_out(WtContourPatch *patch)
{
  patch->side = LAST / patch->header.step + 1;
  patch->point_count = 1;
  for (int a = 0; a < 3; a++) {
    patch->strides[a] = patch->point_count;
    patch->point_count *= patch->side;
  }
}

static void fold(double *x, double *y)
{
  const double old_x = *x;
  *x = copysign(1 - fabs(*y), old_x);
  *y = copysign(1 - fabs(old_x), *y);
}

static uint32_t pack_crossing(double share, const double gradient[3])
{
  const double sum = fabs(gradient[0]) + fabs(gradient[1]) + fabs(gradient[2]);
  double x = 0, y = 0;
  if (isnormal(sum)) {
    x = gradient[0] / sum;
    y = gradient[1] / sum;
    if (gradient[2] < 0)
      fold(&x, &y);
  }
  return (uint32_t)fmin(share * SHARE_STEPS, SHARE_STEPS - 1) | (uint32_t)lround((x + 1) * NORMAL_HALF) << 8 |
         (uint32_t)lround((y + 1) * NORMAL_HALF) << 20;
}

double wt_crossing_unpack(uint32_t crossing, double normal[3])
{
  const double share = (crossing % SHARE_STEPS + 0.5) / SHARE_STEPS;
  if ((crossing & no_normal) == no_normal) {
    normal[0] = normal[1] = normal[2] = 0;
    return share;
  }
  normal[0] = (double)(crossing >> 8 & NORMAL_MASK) / NORMAL_HALF - 1;
  normal[1] = (double)(crossing >> 20) / NORMAL_HALF - 1;
  normal[2] = 1 - fabs(normal[0]) - fabs(normal[1]);
  if (normal[2] < 0)
    fold(&normal[0], &normal[1]);
  wt_vector_advance((double[3]){0}, 1 / wt_vector_length(normal), normal, normal);
  return share;
}

/* Values at the lattice, or with `slope_axis` from 0 their change over a cell along it. Neighbours do the
 * same sums in the same order, and so agree to the last bit. */
static void move_to_lattice(const float *tile, int slope_axis, float *lattice)
{
  memcpy(lattice, tile, WT_LATTICE_POINTS * sizeof *lattice);
  for (int axis = 0; axis < 3; axis++) {
    const int step = lattice_stride(axis), across = lattice_stride((axis + 1) % 3),
              up = lattice_stride((axis + 2) % 3);
    for (int row = 0; row < WT_LATTICE_SIDE * WT_LATTICE_SIDE; row++) {
      float *line = lattice + row % WT_LATTICE_SIDE * across + row / WT_LATTICE_SIDE * up;
      const float first = line[0], second = line[step], last = line[LAST * step],
                  but_last = line[(LAST - 1) * step];
      float before = first;
      for (int n = 1; axis == slope_axis && n < LAST; n++) {
        const float here = line[n * step];
        line[n * step] = (line[(n + 1) * step] - before) / 2;
        before = here;
      }
      line[0] = axis == slope_axis ? second - first : (first + second) / 2;
      line[LAST * step] = axis == slope_axis ? last - but_last : (but_last + last) / 2;
    }
  }
}

static void find_crossings(WtContourPatch *patch, const float *tile, const double cell_size[3],
                           bool with_walls)
{
  float values[WT_LATTICE_POINTS], slopes[3][WT_LATTICE_POINTS];
  move_to_lattice(tile, -1, values);
  const int step = patch->header.step;
  int sources[WT_LATTICE_POINTS], count = 0;
  for (int k = 0; k <= LAST; k += step)
    for (int j = 0; j <= LAST; j += step)
      for (int i = 0; i <= LAST; i += step, count++) {
        sources[count] = i + j * lattice_stride(1) + k * lattice_stride(2);
        patch->inside[count / 8] |= (values[sources[count]] < 0) << count % 8;
      }
  for (int a = 0; a < 3; a++)
    move_to_lattice(tile, a, slopes[a]);
  for (int point = 0; point < count; point++)
    for (int axis = 0; axis < 3; axis++) {
      if (!wt_patch_crosses(patch, point, axis))
        continue;
      const int here = sources[point], next = here + step * lattice_stride(axis);
      const double share = fmax(0, values[here] / ((double)values[here] - values[next]));
      double gradient[3];
      for (int a = 0; a < 3; a++)
        gradient[a] = ((1 - share) * slopes[a][here] + share * slopes[a][next]) / cell_size[a];
      const int place = wt_patch_place(patch, point, axis);
      const double length = (place == 0 || place == LAST - 1 ? 0.5 : 1) * cell_size[axis];
      const bool in_wall = with_walls && fabsf(values[here] - values[next]) > WT_STEEPEST_SURFACE * length;
      patch->crossings[patch->header.crossing_count++] = pack_crossing(share, gradient) | in_wall * no_normal;
    }
}

bool wt_patch_is_on_wall(const WtContourPatch *patch, const WtCase *setup, WtSide side)
{
  const uint32_t last = ((uint32_t)setup->mesh.root_blocks[side / 2] << patch->header.level) - 1;
  return patch->header.index[side / 2] == (side % 2 ? last : 0);
}

void wt_contour_add(GByteArray *contour, const WtCase *setup, const WtVolumeBlock *block, const float *tile,
                    bool sides, int step)
{
  g_assert(step == 1 || step == 3 || step == 9);
  int inside = 0;
  for (int cell = 0; cell < WT_LATTICE_POINTS; cell++)
    inside += tile[cell] < 0;
  if (inside == 0)
    return;
  WtContourPatch patch = {.header = {block->level, step}};
  lay_out(&patch);
  memcpy(patch.header.index, block->index, sizeof block->index);
  if (inside < WT_LATTICE_POINTS)
    find_crossings(&patch, tile, setup->mesh.cell_size,
                   sides && step == 1 && wt_case_may_have_thin_walls(setup));
  bool has_side = false;
  for (WtSide side = 0; sides && side < WT_SIDE_COUNT; side++)
    has_side |= wt_patch_is_on_wall(&patch, setup, side) &&
                (inside == WT_LATTICE_POINTS || wt_patch_holds(&patch, 0));
  const guint count = patch.header.crossing_count;
  if (count > 0 || has_side)
    g_byte_array_append(contour, (const uint8_t *)&patch.header, sizeof patch.header);
  if (count > 0) {
    g_byte_array_append(contour, patch.inside, (patch.point_count + 7) / 8);
    g_byte_array_append(contour, (const uint8_t *)patch.crossings, count * sizeof *patch.crossings);
  }
}

static bool take(GBytes *contour, size_t *offset, void *result, size_t size)
{
  const void *bytes = g_bytes_get_region(contour, 1, *offset, size);
  if (bytes)
    memcpy(result, bytes, size);
  *offset += size;
  return bytes != NULL;
}

bool wt_patch_read(GBytes *contour, size_t *offset, WtContourPatch *patch)
{
  if (!take(contour, offset, &patch->header, sizeof patch->header) || patch->header.step == 0 ||
      LAST % patch->header.step != 0)
    return false;
  lay_out(patch);
  memset(patch->inside, UINT8_MAX, sizeof patch->inside);
  if (patch->header.crossing_count == 0)
    return true;
  if (!take(contour, offset, patch->inside, (patch->point_count + 7) / 8))
    return false;
  int count = 0;
  for (int point = 0; point < patch->point_count; point++)
    count += wt_patch_crosses(patch, point, 0) + wt_patch_crosses(patch, point, 1) +
             wt_patch_crosses(patch, point, 2);
  return count == patch->header.crossing_count &&
         take(contour, offset, patch->crossings, count * sizeof *patch->crossings);
}

bool wt_contour_is_valid(GBytes *contour)
{
  WtContourPatch patch;
  for (size_t offset = 0; offset < g_bytes_get_size(contour);)
    if (!wt_patch_read(contour, &offset, &patch))
      return false;
  return true;
}
