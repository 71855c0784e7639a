#include "link/contour_patch.h"
#include <math.h>
#include <string.h>

/* What is larger, or not a number, counts as this. */
static const float largest_value = 1e20F;

static const double far_cells = 2.5;

typedef struct {
  float low, high;
} Range;

static float limited(float value, float limit)
{
  return value < limit ? MAX(value, -limit) : limit;
}

static Range range_of(const float *values, int count)
{
  Range range = {largest_value, -largest_value};
  for (int i = 0; i < count; i++) {
    range.low = MIN(values[i], range.low);
    range.high = MAX(values[i], range.high);
  }
  return (Range){limited(range.low, largest_value), limited(range.high, largest_value)};
}

static int16_t rounded(float value)
{
  return (int16_t)(limited(value, INT16_MAX) + copysignf(0.5F, value));
}

void wt_contour_add(GByteArray *contour, const WtVolumeBlock *block, const float *cells, int side, float far)
{
  g_assert(side > 0 && WT_BLOCK_CELLS_3D % side == 0);
  const int area = side * side;
  WtContourPatch patch = {.header = {block->level, side}};
  memcpy(patch.header.index, block->index, sizeof block->index);
  float nearest[WT_BLOCK_CELLS_3D], largest = 1 / largest_value;
  for (int k = 0; k < side; k++) {
    const Range range = range_of(cells + k * area, area);
    const bool is_whole = range.low < range.high && range.low < far && range.high > -far;
    nearest[k] = range.high < 0 ? range.high : range.low;
    patch.header.whole_layers |= is_whole << k;
    const float size = is_whole ? MAX(-range.low, range.high) : fabsf(nearest[k]);
    largest = MAX(largest, size);
  }
  patch.header.unit = largest / INT16_MAX;

  const float per_unit = INT16_MAX / largest;
  int16_t values[WT_VOLUME_CELLS], *next = values;
  for (int k = 0; k < side; k++) {
    const bool is_whole = patch.header.whole_layers >> k & 1;
    const float *layer = is_whole ? cells + k * area : &nearest[k];
    for (int i = 0; i < (is_whole ? area : 1); i++)
      *next++ = rounded(limited(layer[i], largest) * per_unit);
  }
  g_byte_array_append(contour, (const uint8_t *)&patch.header, sizeof patch.header);
  g_byte_array_append(contour, (const uint8_t *)values, (guint)((next - values) * sizeof *values));
}

static double cell_size_at(const WtCase *setup, int level, int side, int axis)
{
  return ldexp(setup->mesh.cell_size[axis], setup->mesh.levels - 1 - level) * WT_BLOCK_CELLS_3D / side;
}

double wt_patch_cell_size(const WtContourPatch *patch, const WtCase *setup, int axis)
{
  return cell_size_at(setup, patch->header.level, patch->header.side, axis);
}

float wt_contour_far_distance(const WtCase *setup, int level, int side)
{
  double longest = 0;
  for (int a = 0; a < 3; a++)
    longest = fmax(longest, cell_size_at(setup, level, side, a));
  return (float)(far_cells * longest);
}

static const void *take(GBytes *contour, size_t *offset, size_t size)
{
  const void *bytes = g_bytes_get_region(contour, 1, *offset, size);
  *offset += size;
  return bytes;
}

static int layer_length(const WtContourPatch *patch, int layer)
{
  return patch->header.whole_layers >> layer & 1 ? patch->header.side * patch->header.side : 1;
}

/* Read the patch at *offset and step past it. False at the end, or at a fault. */
static bool read_patch(GBytes *contour, size_t *offset, WtContourPatch *patch)
{
  *patch = (WtContourPatch){0};
  const void *header = take(contour, offset, sizeof patch->header);
  if (header)
    memcpy(&patch->header, header, sizeof patch->header);
  bool sound = patch->header.side > 0 && WT_BLOCK_CELLS_3D % patch->header.side == 0 &&
               patch->header.unit >= FLT_MIN && patch->header.unit < largest_value;
  for (int k = 0; sound && k < patch->header.side; k++) {
    patch->layers[k] = take(contour, offset, layer_length(patch, k) * sizeof(int16_t));
    sound = patch->layers[k] != NULL;
  }
  return sound;
}

bool wt_contour_is_valid(GBytes *contour)
{
  WtContourPatch patch;
  for (size_t offset = 0; offset < g_bytes_get_size(contour);)
    if (!read_patch(contour, &offset, &patch))
      return false;
  return true;
}

static bool fits(const WtContourPatch *patch, const WtCase *setup)
{
  bool sound = patch->header.level < setup->mesh.levels;
  for (int a = 0; a < 3 && sound; a++)
    sound = patch->header.index[a] >> patch->header.level < (uint32_t)setup->mesh.root_blocks[a];
  return sound;
}

static void note_signs(WtContourPatch *patch)
{
  int any = 0, all = -1;
  for (int k = 0; k < patch->header.side; k++)
    for (int i = 0, length = layer_length(patch, k); i < length; i++) {
      any |= patch->layers[k][i];
      all &= patch->layers[k][i];
    }
  patch->has_inside = any < 0;
  patch->has_outside = all >= 0;
}

static guint hash_place(const void *data)
{
  const WtContourPatch *patch = data;
  guint hash = patch->header.level;
  for (int a = 0; a < 3; a++)
    hash = hash * 1000003U + patch->header.index[a];
  return hash;
}

static gboolean have_one_place(const void *one, const void *other)
{
  const WtContourPatch *a = one, *b = other;
  return a->header.level == b->header.level &&
         memcmp(a->header.index, b->header.index, sizeof a->header.index) == 0;
}

WtContourPatches wt_contour_patches(GBytes *contour, const WtCase *setup)
{
  WtContourPatches patches = {setup, 0, g_array_new(FALSE, FALSE, sizeof(WtContourPatch)),
                              g_hash_table_new(hash_place, have_one_place)};
  WtContourPatch patch;
  for (size_t offset = 0; read_patch(contour, &offset, &patch);)
    if (fits(&patch, setup) && (patches.side == 0 || patches.side == patch.header.side)) {
      patches.side = patch.header.side;
      note_signs(&patch);
      g_array_append_val(patches.list, patch);
    }
  for (guint i = 0; i < patches.list->len; i++)
    g_hash_table_add(patches.by_place, &g_array_index(patches.list, WtContourPatch, i));
  return patches;
}

void wt_contour_patches_clear(WtContourPatches *patches)
{
  g_clear_pointer(&patches->by_place, g_hash_table_unref);
  g_clear_pointer(&patches->list, g_array_unref);
}

const WtContourPatch *wt_contour_patch_over(const WtContourPatches *patches, int level,
                                            const uint32_t index[3])
{
  const WtContourPatch *found = NULL;
  for (int up = 0; up <= level && !found; up++) {
    const WtContourPatch key = {
        .header = {level - up, .index = {index[0] >> up, index[1] >> up, index[2] >> up}}};
    found = g_hash_table_lookup(patches->by_place, &key);
  }
  return found;
}

/* Trilinear, and beyond the outermost centres extrapolated. */
double wt_contour_value_at(const WtContourPatches *patches, const double point[3])
{
  const WtCase *setup = patches->setup;
  uint32_t index[3];
  for (int a = 0; a < 3; a++)
    index[a] = (uint32_t)fmax(0, point[a] / (setup->mesh.cell_size[a] * WT_BLOCK_CELLS_3D));
  const WtContourPatch *patch = wt_contour_patch_over(patches, setup->mesh.levels - 1, index);
  if (!patch)
    return NAN;
  const int side = patches->side;
  int first[3];
  double shares[3], value = 0;
  for (int a = 0; a < 3; a++) {
    const double place =
        point[a] / wt_patch_cell_size(patch, setup, a) - (double)patch->header.index[a] * side - 0.5;
    first[a] = CLAMP((int)place, 0, MAX(0, side - 2));
    shares[a] = place - first[a];
  }
  for (int corner = 0; corner < 8; corner++) {
    int cell[3];
    double weight = 1;
    for (int a = 0; a < 3; a++) {
      cell[a] = MIN(first[a] + (corner >> a & 1), side - 1);
      weight *= corner >> a & 1 ? shares[a] : 1 - shares[a];
    }
    value += weight * wt_patch_value(patch, cell);
  }
  return value;
}
