/* What is made of frames for drawing: joined levels, the moments between two, and mirror images. */
#include "link/frame_blend.h"
#include "link/level_edges.h"
#include "link/mirror_images.h"
#include "link/plane_index.h"
#include "support/cases.h"

typedef double (*Function)(double x, double z);

static const char flume[] =
    "tank: {size: [2, 2], depth: 1, boundaries: {left: symmetry}}\n"
    "mesh: {cell_size: 0.03125, levels: 2}\n"
    "bodies: [{shape: box, size: [0.4, 0.2], position: [1, 1], center_of_mass: [0.1, 0]}]\n";

static double plane(double x, double z)
{
  return z - 0.9 - 0.3 * x;
}

static double raised_plane(double x, double z)
{
  return plane(x, z) - 0.04;
}

static double wave(double x, double z)
{
  return z - 1 - 0.1 * sin(5 * x + 1);
}

static void fill(const WtFrame *frame, float *tiles, Function function, double right_shift)
{
  const int side = wt_frame_tile_side(frame);
  for (int b = 0; b < frame->block_count; b++)
    for (int k = 0; k < side; k++)
      for (int i = 0; i < side; i++) {
        double point[2];
        wt_tile_point(frame, b, i - 0.5 + right_shift, k - 0.5, point);
        *tiles++ = (float)function(point[0], point[1]);
      }
}

/* Four root blocks, of which one is split. */
static WtFrame *frame_of(WtCase *setup, WtFrameView view, int split, Function phi)
{
  WtFrame *frame = wt_frame_new(view, WT_BLOCK_CELLS_2D, 7, setup->body_count);
  frame->setup = wt_case_ref(setup);
  WtFrameBlock *next = frame->blocks;
  for (int root = 0; root < 4; root++)
    for (int child = 0; child < (root == split ? 4 : 1); child++) {
      const double size = root == split ? 0.5 : 1;
      *next++ = (WtFrameBlock){root == split,
                               .origin = {(root & 1) + size * (child & 1), (root >> 1) + size * (child >> 1)},
                               .size = {size, size}};
    }
  fill(frame, frame->phi, phi, 0);
  frame->poses[0] = setup->bodies[0].pose;
  return frame;
}

static double value_at(const WtFrame *frame, const float *tiles, double x, double z)
{
  g_autoptr(WtPlaneIndex) index = wt_plane_index_new(frame);
  const int block = wt_plane_index_find(index, (double[2]){x, z});
  g_assert_cmpint(block, >=, 0);
  return wt_tile_value_at(frame, tiles, block, (double[2]){x, z});
}

/* As a snapshot first has them. */
static void take_halos_from_nearest_cells(WtFrame *frame, Function phi)
{
  g_autoptr(WtPlaneIndex) index = wt_plane_index_new(frame);
  const int side = wt_frame_tile_side(frame);
  for (int n = 0; n < frame->block_count * side * side; n++) {
    const int column = n % side, row = n / side % side;
    double point[2];
    wt_tile_point(frame, n / (side * side), column - 0.5, row - 0.5, point);
    const int holder = wt_plane_index_find(index, point);
    if (holder < 0)
      continue;
    const double cell = frame->blocks[holder].size[0] / frame->block_cells;
    frame->phi[n] = (float)phi((floor(point[0] / cell) + 0.5) * cell, (floor(point[1] / cell) + 0.5) * cell);
  }
}

/* At the fine cells' centres and corners, but for a coarse cell's centre: that kink they cannot follow. */
static double largest_step_across_level_edges(const WtFrame *frame)
{
  double largest = 0;
  for (int n = 4; n < 124; n += n % 4 == 1 ? 2 : 1) {
    const double along = n / 64.0 + 1e-9, before = 1 - 1e-9;
    const double rightwards =
        value_at(frame, frame->phi, 1, along) - value_at(frame, frame->phi, before, along);
    const double upwards = value_at(frame, frame->phi, along, 1) - value_at(frame, frame->phi, along, before);
    largest = fmax(largest, fmax(fabs(rightwards), fabs(upwards)));
  }
  return largest;
}

static void test_levels_join(void)
{
  g_autoptr(WtCase) setup = read_case(flume, NULL);
  for (int split = 0; split < 4; split++) {
    g_autoptr(WtFrame) curved = frame_of(setup, (WtFrameView){0}, split, wave);
    take_halos_from_nearest_cells(curved, wave);
    g_assert_cmpfloat(largest_step_across_level_edges(curved), >, 5e-3);
    wt_frame_join_levels(curved);
    g_assert_cmpfloat(largest_step_across_level_edges(curved), <, 1e-6);

    g_autoptr(WtFrame) flat = frame_of(setup, (WtFrameView){0}, split, plane);
    take_halos_from_nearest_cells(flat, plane);
    wt_frame_join_levels(flat);
    for (int n = 10; n < 190; n++) {
      assert_near(value_at(flat, flat->phi, 0.995, n / 100.0), plane(0.995, n / 100.0), 1e-6);
      assert_near(value_at(flat, flat->phi, n / 100.0, 1.005), plane(n / 100.0, 1.005), 1e-6);
    }
  }
}

static void test_a_blend_lies_between_frames_of_different_meshes(void)
{
  g_autoptr(WtCase) setup = read_case(flume, NULL);
  g_autoptr(WtFrame) earlier = frame_of(setup, (WtFrameView){0}, 0, plane);
  g_autoptr(WtFrame) later = frame_of(setup, (WtFrameView){0}, 1, raised_plane);
  later->time = 0.2;
  later->steps = 1;
  wt_pose_turn(&later->poses[0], POINT(0, 0.4, 0));
  for (int i = 0; i < 4; i++)
    later->poses[0].orientation[i] *= -1; /* the same turn */
  later->bodies[0].force[2] = 8;

  g_autoptr(WtFrame) blend = wt_frame_blend(earlier, later, 0.05);
  for (int n = 1; n < 40; n++)
    assert_near(value_at(blend, blend->phi, n / 20.0, 0.95), plane(n / 20.0, 0.95) - 0.01, 1e-6);
  double angles[3], center[3];
  wt_pose_angles(&blend->poses[0], angles);
  wt_pose_to_tank(&blend->poses[0], setup->bodies[0].center_of_mass, center);
  assert_near(angles[1], 0.1, 1e-3);
  assert_near(center[0], 1 + 0.1 * (0.75 + 0.25 * cos(0.4)), 1e-7);
  assert_near(center[2], 1 - 0.1 * 0.25 * sin(0.4), 1e-7);
  assert_near(blend->bodies[0].force[2], 2, 1e-6);

  g_assert_false(wt_frames_can_blend(later, earlier));
  later->steps = 20;
  g_assert_false(wt_frames_can_blend(earlier, later));
}

/* The box's right face, with water beyond it and air behind, goes from x = 1.2 to 1.22. */
static double wet_beyond_first_place(double x, double z G_GNUC_UNUSED)
{
  return x > 1.2 ? -0.1 : 0.1;
}

static double wet_beyond_second_place(double x, double z)
{
  return wet_beyond_first_place(x - 0.02, z);
}

static void test_a_cell_changes_sides_when_a_wall_passes_it(void)
{
  g_autoptr(WtCase) setup = read_case(flume, NULL);
  g_autoptr(WtFrame) earlier = frame_of(setup, (WtFrameView){0}, 3, wet_beyond_first_place);
  g_autoptr(WtFrame) later = frame_of(setup, (WtFrameView){0}, 3, wet_beyond_second_place);
  later->time = 1;
  later->steps = 1;
  later->poses[0].position[0] += 0.02;
  const double x = 38.5 / 32, passing = (x - 1.2) / 0.02;
  for (int is_after = 0; is_after < 2; is_after++) {
    g_autoptr(WtFrame) blend = wt_frame_blend(earlier, later, passing + (is_after ? 0.01 : -0.01));
    assert_near(value_at(blend, blend->phi, x, 32.5 / 32), is_after ? 0.1 : -0.1, 1e-6);
  }
}

static void test_images_reverse_what_goes_through_the_mirror(void)
{
  g_autoptr(WtCase) setup = read_case(flume, NULL);
  const WtFrameView view = {WT_FIELD_VORTICITY,
                            .layers = 1 << WT_LAYER_U | 1 << WT_LAYER_W | 1 << WT_LAYER_FACE_U};
  g_autoptr(WtFrame) half = frame_of(setup, view, 2, plane);
  fill(half, half->values, plane, 0);
  fill(half, half->layers[WT_LAYER_U], plane, 0);
  fill(half, half->layers[WT_LAYER_W], plane, 0);
  fill(half, half->layers[WT_LAYER_FACE_U], plane, -0.5);
  g_autoptr(WtFrame) whole = wt_frame_with_images(half);
  g_assert_cmpint(whole->block_count, ==, 14);
  for (int cell = 0; cell < 32; cell++) {
    const double x = (cell + 0.5) / 16, z = 0.5, value = plane(x, z);
    assert_near(value_at(whole, whole->phi, x, z), value, 1e-6);
    assert_near(value_at(whole, whole->phi, -x, z), value, 1e-6);
    assert_near(value_at(whole, whole->values, -x, z), -value, 1e-6);
    assert_near(value_at(whole, whole->layers[WT_LAYER_U], -x, z), -value, 1e-6);
    assert_near(value_at(whole, whole->layers[WT_LAYER_W], -x, z), value, 1e-6);
    assert_near(value_at(whole, whole->layers[WT_LAYER_FACE_U], -x, z), -plane(x + 1.0 / 32, z), 1e-6);
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/frame-pictures/levels", test_levels_join);
  g_test_add_func("/frame-pictures/blend", test_a_blend_lies_between_frames_of_different_meshes);
  g_test_add_func("/frame-pictures/passing-wall", test_a_cell_changes_sides_when_a_wall_passes_it);
  g_test_add_func("/frame-pictures/images", test_images_reverse_what_goes_through_the_mirror);
  return g_test_run();
}
