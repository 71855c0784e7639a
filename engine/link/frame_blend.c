#include "link/frame_blend.h"
#include "base/vector.h"
#include "link/contour_patch.h"
#include "link/plane_index.h"
#include "link/thin_walls.h"

/* A step moves the surface by at most 0.6 cells. */
enum { MOST_STEPS = 4 };

typedef struct {
  const WtFrame *earlier, *later;
  float share;      /* of the later */
  double wall_cell; /* the finest, if phi may jump at thin walls; else infinite */
} Blend;

bool wt_frames_can_blend(const WtFrame *earlier, const WtFrame *later)
{
  bool can = later->time > earlier->time && later->steps > earlier->steps &&
             later->steps - earlier->steps <= MOST_STEPS && wt_frame_view_equal(earlier->view, later->view) &&
             earlier->body_count == later->body_count;
  for (int b = 0; can && b < later->body_count; b++)
    can = g_strcmp0(earlier->setup->bodies[b].name, later->setup->bodies[b].name) == 0;
  return can;
}

static float mix(const Blend *blend, float before, float after)
{
  return isnan(before) ? after : before + blend->share * (after - before);
}

/* The centre of mass moves in a line, and the body turns about it by the shorter way. */
static void blend_body(const Blend *blend, int index, WtFrame *frame)
{
  const WtPose *from = &blend->earlier->poses[index], *to = &blend->later->poses[index];
  const double *local = frame->setup->bodies[index].center_of_mass;
  WtPose *pose = &frame->poses[index];
  double agreement = 0, squared = 0, centers[3][3];
  for (int i = 0; i < 4; i++)
    agreement += from->orientation[i] * to->orientation[i];
  for (int i = 0; i < 4; i++) {
    pose->orientation[i] =
        (1 - blend->share) * from->orientation[i] + copysign(blend->share, agreement) * to->orientation[i];
    squared += pose->orientation[i] * pose->orientation[i];
  }
  for (int i = 0; i < 4; i++)
    pose->orientation[i] /= sqrt(squared);
  wt_pose_to_tank(from, local, centers[0]);
  wt_pose_to_tank(to, local, centers[1]);
  wt_pose_to_tank(pose, local, centers[2]);
  for (int a = 0; a < 3; a++)
    pose->position[a] += centers[0][a] + blend->share * (centers[1][a] - centers[0][a]) - centers[2][a];

  /* To the last bit, so that what is made for a pose is not made again. */
  if (frame->setup->bodies[index].fixed)
    *pose = *to;
  const double *before = (const double *)&blend->earlier->bodies[index];
  const double *after = (const double *)&blend->later->bodies[index];
  for (int i = 0; i < WT_FRAME_BODY_NUMBERS; i++)
    ((double *)&frame->bodies[index])[i] = before[i] + blend->share * (after[i] - before[i]);
}

/* For a cell whose phi has jumped. If a thin wall has passed it, it changes sides when the wall does so. */
static float mix_at_wall(const Blend *blend, float before, float after, const double point[3])
{
  const WtFrame *earlier = blend->earlier, *later = blend->later;
  const double ahead = fabs(wt_distance_to_bodies(earlier->setup, earlier->poses, point));
  const double behind = fabs(wt_distance_to_bodies(later->setup, later->poses, point));
  if (ahead + behind > MOST_STEPS * 0.6 * blend->wall_cell)
    return mix(blend, before, after);
  return blend->share * (ahead + behind) < ahead ? before : after;
}

static void point_of_entry(const WtFrame *frame, int block, int entry, double point[2])
{
  const int side = wt_frame_tile_side(frame), i = entry % side, k = entry / side;
  wt_tile_point(frame, block, i + 0.5 - WT_FRAME_HALO, k + 0.5 - WT_FRAME_HALO, point);
}

/* One of the earlier frame's arrays on a tile of the later. `scratch` may be used for it. */
static const float *earlier_tile(const Blend *blend, const WtPlaneIndex *index, const float *tiles, int block,
                                 float *scratch)
{
  const WtFrame *earlier = blend->earlier, *later = blend->later;
  double point[2];
  wt_tile_point(later, block, later->block_cells / 2.0, later->block_cells / 2.0, point);
  const int same = wt_plane_index_find(index, point);
  if (same >= 0 && earlier->blocks[same].level == later->blocks[block].level &&
      earlier->block_cells == later->block_cells)
    return tiles + same * wt_frame_tile_size(earlier);
  for (int entry = 0; entry < (int)wt_frame_tile_size(later); entry++) {
    point_of_entry(later, block, entry, point);
    const int found = wt_plane_index_find(index, point), holder = found >= 0 ? found : same;
    scratch[entry] = holder >= 0 ? wt_tile_value_at(earlier, tiles, holder, point) : NAN;
  }
  return scratch;
}

static void blend_tiles(const Blend *blend, const WtPlaneIndex *index, const float *earlier,
                        const float *later, float *result)
{
  const WtFrame *frame = blend->later;
  const int size = (int)wt_frame_tile_size(frame);
  const double wall_cell = later == frame->phi ? blend->wall_cell : INFINITY;
  g_autofree float *scratch = g_new0(float, size);
  for (int b = 0; result && b < frame->block_count; b++, later += size, result += size) {
    const float *before = earlier_tile(blend, index, earlier, b, scratch);
    for (int entry = 0; entry < size; entry++) {
      result[entry] = mix(blend, before[entry], later[entry]);
      if (!wt_phi_jumps(before[entry], later[entry], wall_cell))
        continue;
      double in_plane[2], point[3];
      point_of_entry(frame, b, entry, in_plane);
      for (int i = 0; i < 3; i++)
        point[wt_plane_axis(frame->view.plane, i)] = i < 2 ? in_plane[i] : frame->view.section;
      result[entry] = mix_at_wall(blend, before[entry], later[entry], point);
    }
  }
}

static void centre_of(const WtContourPatch *patch, const WtCase *setup, const int cell[3], double point[3])
{
  for (int a = 0; a < 3; a++)
    point[a] = ((double)patch->header.index[a] * patch->header.side + cell[a] + 0.5) *
               wt_patch_cell_size(patch, setup, a);
}

static void blend_patch(const Blend *blend, const WtContourPatches *earlier, const WtContourPatch *patch,
                        GByteArray *contour)
{
  const WtCase *setup = blend->later->setup;
  const int side = patch->header.side, level = patch->header.level;
  const WtContourPatch *same = wt_contour_patch_over(earlier, level, patch->header.index);
  if (same && (same->header.level != level || same->header.side != side))
    same = NULL;
  float cells[WT_VOLUME_CELLS], *next = cells;
  int cell[3];
  for (cell[2] = 0; cell[2] < side; cell[2]++)
    for (cell[1] = 0; cell[1] < side; cell[1]++)
      for (cell[0] = 0; cell[0] < side; cell[0]++) {
        double point[3];
        if (!same)
          centre_of(patch, setup, cell, point);
        const float before = same ? wt_patch_value(same, cell) : (float)wt_contour_value_at(earlier, point);
        const float after = wt_patch_value(patch, cell);
        const bool jumps = wt_phi_jumps(before, after, blend->wall_cell);
        if (jumps)
          centre_of(patch, setup, cell, point);
        *next++ = jumps ? mix_at_wall(blend, before, after, point) : mix(blend, before, after);
      }
  const uint32_t *index = patch->header.index;
  wt_contour_add(contour, &(WtVolumeBlock){level, .index = {index[0], index[1], index[2]}}, cells, side,
                 wt_contour_far_distance(setup, level, side));
}

static GBytes *blend_water(const Blend *blend)
{
  const WtCase *setup = blend->later->setup;
  g_auto(WtContourPatches) earlier = wt_contour_patches(blend->earlier->parts[WT_PART_WATER], setup);
  g_auto(WtContourPatches) later = wt_contour_patches(blend->later->parts[WT_PART_WATER], setup);
  GByteArray *contour = g_byte_array_new();
  for (guint i = 0; i < later.list->len; i++)
    blend_patch(blend, &earlier, &g_array_index(later.list, WtContourPatch, i), contour);
  return g_byte_array_free_to_bytes(contour);
}

WtFrame *wt_frame_blend(const WtFrame *earlier, const WtFrame *later, double time)
{
  g_assert(wt_frames_can_blend(earlier, later));
  const double *cell = later->setup->mesh.cell_size;
  const Blend blend = {earlier, later, (float)((time - earlier->time) / (later->time - earlier->time)),
                       wt_case_may_have_thin_walls(later->setup) ? fmin(cell[0], cell[2]) : INFINITY};
  WtFrame *frame = wt_frame_new_like(later, later->block_count);
  frame->time = time;
  for (int b = 0; b < frame->body_count; b++)
    blend_body(&blend, b, frame);

  g_autoptr(WtPlaneIndex) index = wt_plane_index_new(earlier);
  blend_tiles(&blend, index, earlier->phi, later->phi, frame->phi);
  blend_tiles(&blend, index, earlier->values, later->values, frame->values);
  for (int layer = 0; layer < WT_LAYER_COUNT; layer++)
    blend_tiles(&blend, index, earlier->layers[layer], later->layers[layer], frame->layers[layer]);
  if (earlier->parts[WT_PART_WATER] && later->parts[WT_PART_WATER]) {
    g_bytes_unref(frame->parts[WT_PART_WATER]);
    frame->parts[WT_PART_WATER] = blend_water(&blend);
  }
  return frame;
}
