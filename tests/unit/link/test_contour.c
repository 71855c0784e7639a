/* Surfaces of known fields, through the same bytes that a frame carries. */
#include "link/downsample.h"
#include "link/frame_blend.h"
#include "link/message.h"
#include "link/volume_parts.h"
#include "support/surface_measures.h"

static const char tank[] = "tank: {size: [1, 1, 1], depth: 0.5}\nmesh: {cell_size: 0.03125, levels: 3}\n";
static const double middle[3] = {0.49, 0.52, 0.51}, radius = 0.3, spin = 3;

typedef struct {
  double (*phi)(const double point[3]);
  GArray *blocks;
} Field;

static double drop(const double point[3])
{
  return wt_vector_distance(point, middle) - radius;
}

static double slope(const double point[3])
{
  return point[2] - 0.75 - 0.2 * (point[0] - 0.5) + 0.1 * (point[1] - 0.5);
}

static double all_water(const double point[3] G_GNUC_UNUSED)
{
  return -1;
}

/* Neighbouring cells have nothing to do with each other, so every kind of cube occurs. */
static double spray(const double point[3])
{
  return sin(1e4 * sin(12.9 * point[0] + 78.2 * point[1] + 37.7 * point[2]));
}

/* Vorticity along y falls from twice `spin` in the middle to `spin` at the drop's radius. */
static bool sample(void *source, WtVolumeField which, float *cells)
{
  const Field *field = source;
  for (guint n = 0; n < field->blocks->len * WT_VOLUME_CELLS; n++) {
    const WtVolumeBlock *block = &g_array_index(field->blocks, WtVolumeBlock, n / WT_VOLUME_CELLS);
    double point[3];
    for (guint a = 0, rest = n; a < 3; a++, rest /= WT_BLOCK_CELLS_3D)
      point[a] = (block->index[a] * WT_BLOCK_CELLS_3D + rest % WT_BLOCK_CELLS_3D + 0.5) / (8 << block->level);
    if (which == WT_VOLUME_PHI || which == WT_VOLUME_PSI)
      cells[n] = which == WT_VOLUME_PHI ? (float)field->phi(point) : 1;
    else
      cells[n] = which == WT_VOLUME_VORTICITY + 1 ? (float)fmax(0, spin * (1 - drop(point) / radius)) : 0;
  }
  return true;
}

/* A bit for each eighth of the tank, which is set if its block is split. */
enum { ALL_FINE = 0xff, FINE_ABOVE = 0xf0, FINE_IN_PLACES = 0x59 };

static WtFrame *frame_of(WtCase *setup, double (*phi)(const double[3]), unsigned splits, WtFrameView view)
{
  g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(WtVolumeBlock));
  for (uint32_t n = 0; n < 64; n++) {
    const uint32_t is_split = splits >> n / 8 & 1;
    WtVolumeBlock block = {.level = 1 + is_split};
    for (int a = 0; a < 3; a++)
      block.index[a] = ((n / 8 >> a & 1) << is_split) + (n % 8 >> a & 1);
    if (is_split || n % 8 == 0)
      g_array_append_val(blocks, block);
  }
  g_autoptr(WtFrame) frame = wt_frame_new(view, WT_BLOCK_CELLS_3D, 0, 0);
  const WtVolume volume = {setup, (WtVolumeBlock *)blocks->data, (int)blocks->len, sample,
                           .source = &(Field){phi, blocks}};
  g_assert_true(wt_frame_fill_parts(frame, &volume));
  g_autoptr(GBytes) wire = wt_message_encode(&(WtMessage){WT_MESSAGE_FRAME, .frame = frame});
  WtMessage message;
  g_assert_cmpuint(wt_message_decode(g_bytes_get_data(wire, NULL), g_bytes_get_size(wire), &message, NULL), >,
                   0);
  message.frame->setup = wt_case_ref(setup);
  return message.frame;
}

static Measures measure_part(const WtCase *setup, const WtFrame *frame, WtFramePart part)
{
  WtTriangles both[2] = {wt_triangles(), wt_triangles()};
  wt_contour_triangles(frame->parts[part], setup, NULL, &both[0], &both[1]);
  const Measures measures = measure(both, 2);
  wt_triangles_clear(&both[0]);
  wt_triangles_clear(&both[1]);
  return measures;
}

static const WtFrameView water = {.parts = 1 << WT_PART_WATER};

static void test_a_drop_is_a_closed_sphere(void)
{
  g_autoptr(WtCase) setup = read_case(tank, NULL);
  g_autoptr(WtFrame) frame = frame_of(setup, drop, ALL_FINE, water);
  const Measures measures = measure_part(setup, frame, WT_PART_WATER);
  g_assert_cmpint(measures.open_edges, ==, 0);
  g_assert_cmpfloat_with_epsilon(measures.area / (4 * G_PI * radius * radius), 1, 0.01);
  g_assert_cmpfloat_with_epsilon(measures.volume / (4 * G_PI * radius * radius * radius / 3), 1, 0.01);

  g_auto(WtTriangles) surface = wt_triangles();
  wt_contour_triangles(frame->parts[WT_PART_WATER], setup, NULL, &surface, NULL);
  for (guint i = 0; i < surface.points->len; i++) {
    const WtSurfacePoint *point = &g_array_index(surface.points, WtSurfacePoint, i);
    for (int a = 0; a < 3; a++)
      g_assert_cmpfloat_with_epsilon(point->normal[a], (point->position[a] - middle[a]) / radius, 0.01);
  }
}

static void test_sides_close_the_water_across_levels(void)
{
  g_autoptr(WtCase) setup = read_case(tank, NULL);
  g_autoptr(WtFrame) frame = frame_of(setup, slope, FINE_ABOVE, water);
  const Measures measures = measure_part(setup, frame, WT_PART_WATER);
  g_assert_cmpint(measures.open_edges, ==, 0);
  g_assert_cmpfloat_with_epsilon(measures.volume, 0.75, 1e-4);
  g_assert_cmpfloat_with_epsilon(measures.area, 1 + 4 * 0.75 + sqrt(1.05), 1e-3);
  g_assert_cmpuint(g_bytes_get_size(frame->parts[WT_PART_WATER]), <, 32 * 32 * 32 / 2); /* of its cells */
}

static void test_spray_is_closed(void)
{
  g_autoptr(WtCase) setup = read_case(tank, NULL);
  static const unsigned meshes[] = {FINE_IN_PLACES, 0x01, 0xa6};
  for (size_t i = 0; i < G_N_ELEMENTS(meshes); i++) {
    g_autoptr(WtFrame) frame = frame_of(setup, spray, meshes[i], water);
    const Measures measures = measure_part(setup, frame, WT_PART_WATER);
    g_assert_cmpint(measures.open_edges, ==, 0);
    g_assert_cmpfloat_with_epsilon(measures.volume, 0.5, 0.1);
  }
}

static void test_a_surface_crosses_levels_with_no_crack(void)
{
  g_autoptr(WtCase) setup = read_case(tank, NULL);
  g_autoptr(WtFrame) round = frame_of(setup, drop, FINE_IN_PLACES, water);
  const Measures sphere = measure_part(setup, round, WT_PART_WATER);
  g_assert_cmpint(sphere.open_edges, ==, 0);
  assert_within(sphere.area, 4 * G_PI * radius * radius, 0.02);

  g_autoptr(WtFrame) flat = frame_of(setup, slope, FINE_IN_PLACES, water);
  g_assert_cmpint(measure_part(setup, flat, WT_PART_WATER).open_edges, ==, 0);
  g_auto(WtTriangles) surface = wt_triangles();
  wt_contour_triangles(flat->parts[WT_PART_WATER], setup, NULL, &surface, NULL);
  for (guint i = 0; i < surface.points->len; i++) {
    const WtSurfacePoint *point = &g_array_index(surface.points, WtSurfacePoint, i);
    const float *at = point->position;
    if (fmaxf(fabsf(at[0] - 0.5F), fabsf(at[1] - 0.5F)) > 0.4) /* a wall levels the cells beside it */
      continue;
    assert_near(slope(POINT(at[0], at[1], at[2])), 0, 1e-5);
    assert_near(point->normal[0] / point->normal[2], -0.2, 1e-3);
  }
}

static void test_mirror_images_close_the_water(void)
{
  g_autoptr(WtCase) setup = read_case(tank, SETTINGS("tank.boundaries={left: symmetry, back: symmetry}"));
  g_autoptr(WtFrame) frame = frame_of(setup, slope, FINE_ABOVE, water);
  const Measures measures = measure_part(setup, frame, WT_PART_WATER);
  g_assert_cmpint(measures.open_edges, ==, 0);
  assert_near(measures.volume, 4 * 0.75, 4e-4);
  assert_near(measures.area, 4 + 4 * (0.85 + 0.8) + 4 * sqrt(1.05), 0.03); /* and no wall at a mirror */
}

static double risen_slope(const double point[3])
{
  return slope(point) - 0.02;
}

static void test_a_blend_across_a_regrid_is_closed_and_in_between(void)
{
  g_autoptr(WtCase) setup = read_case(tank, NULL);
  g_autoptr(WtFrame) earlier = frame_of(setup, slope, FINE_IN_PLACES, water);
  g_autoptr(WtFrame) later = frame_of(setup, risen_slope, 0x30, water);
  later->time = 4;
  later->steps = 1;
  g_autoptr(WtFrame) blend = wt_frame_blend(earlier, later, 1);
  const Measures measures = measure_part(setup, blend, WT_PART_WATER);
  g_assert_cmpint(measures.open_edges, ==, 0);
  assert_near(measures.volume, 0.755, 2e-4);
}

static double wet_right_of_plate(const double point[3])
{
  return point[0] > 0.49 ? -0.1 : 0.1;
}

static void test_water_ends_within_a_thin_wall(void)
{
  g_autoptr(WtCase) setup = read_case(
      tank, SETTINGS("bodies=[{shape: box, size: [0.004, 1, 1], position: [0.49, 0.5, 0.5], dofs: locked}]"));
  g_autoptr(WtFrame) frame = frame_of(setup, wet_right_of_plate, ALL_FINE, water);
  g_auto(WtTriangles) surface = wt_triangles();
  wt_contour_triangles(frame->parts[WT_PART_WATER], setup, &setup->bodies[0].pose, &surface, NULL);
  g_assert_cmpuint(surface.points->len, >=, 32 * 32);
  for (guint i = 0; i < surface.points->len; i++) {
    const WtSurfacePoint *point = &g_array_index(surface.points, WtSurfacePoint, i);
    assert_near(point->position[0], 0.49, 0.002);
    g_assert_cmpfloat(point->normal[0], ==, 0);
  }
}

static void test_a_surface_keeps_to_its_budget(void)
{
  g_autoptr(WtCase) setup = read_case(tank, NULL);
  for (uint32_t budget = 1500; budget < 10000; budget *= 4) {
    g_autoptr(WtFrame) frame =
        frame_of(setup, slope, FINE_ABOVE, (WtFrameView){.parts = water.parts, .budget = budget});
    g_assert_true(frame->parts_are_reduced);
    g_assert_cmpuint(g_bytes_get_size(frame->parts[WT_PART_WATER]), <=, budget);
    const Measures measures = measure_part(setup, frame, WT_PART_WATER);
    g_assert_cmpint(measures.open_edges, ==, 0);
    g_assert_cmpfloat_with_epsilon(measures.volume, 0.75, 1e-3);
  }
}

static void test_vortices_enclose_their_level(void)
{
  g_autoptr(WtCase) setup = read_case(tank, NULL);
  g_autoptr(WtFrame) frame =
      frame_of(setup, all_water, ALL_FINE, (WtFrameView){.parts = 1 << WT_PART_VORTICES, .vorticity = spin});
  const Measures measures = measure_part(setup, frame, WT_PART_VORTICES);
  g_assert_cmpint(measures.open_edges, ==, 0);
  g_assert_cmpfloat_with_epsilon(measures.area / (4 * G_PI * radius * radius), 1, 0.01);
}

/* Whatever passes the check must be safe to draw. */
static void test_damaged_contours(void)
{
  g_autoptr(WtCase) setup = read_case(tank, NULL);
  g_autoptr(WtFrame) frame = frame_of(setup, drop, ALL_FINE, water);
  size_t size = 0;
  const uint8_t *whole = g_bytes_get_data(frame->parts[WT_PART_WATER], &size);
  g_autoptr(GBytes) cut = g_bytes_new(whole, size - 1);
  g_assert_false(wt_contour_is_valid(cut));
  for (size_t place = 0; place < 160; place++) {
    uint8_t *bytes = g_memdup2(whole, size);
    bytes[place] ^= 0x80;
    g_autoptr(GBytes) damaged = g_bytes_new_take(bytes, size);
    g_auto(WtTriangles) surface = wt_triangles();
    if (wt_contour_is_valid(damaged))
      wt_contour_triangles(damaged, setup, NULL, &surface, NULL);
    for (guint i = 0; i < surface.corners->len; i++)
      g_assert_cmpuint(g_array_index(surface.corners, uint32_t, i), <, surface.points->len);
  }
}

static void test_thinning_keeps_a_linear_field(void)
{
  g_autoptr(WtFrame) frame = wt_frame_new((WtFrameView){0}, 16, 1, 0);
  for (int k = 0; k < 18; k++)
    for (int i = 0; i < 18; i++)
      frame->phi[18 * k + i] = (float)((i - 0.5) + 3 * (k - 0.5));
  g_autoptr(WtFrame) thinned = wt_frame_downsampled(frame, 4);
  for (int k = 0; k < 6; k++)
    for (int i = 0; i < 6; i++)
      g_assert_cmpfloat_with_epsilon(thinned->phi[6 * k + i], 4 * ((i - 0.5) + 3 * (k - 0.5)), 1e-4);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/contour/drop", test_a_drop_is_a_closed_sphere);
  g_test_add_func("/contour/sides", test_sides_close_the_water_across_levels);
  g_test_add_func("/contour/spray", test_spray_is_closed);
  g_test_add_func("/contour/levels", test_a_surface_crosses_levels_with_no_crack);
  g_test_add_func("/contour/images", test_mirror_images_close_the_water);
  g_test_add_func("/contour/blend", test_a_blend_across_a_regrid_is_closed_and_in_between);
  g_test_add_func("/contour/thin-wall", test_water_ends_within_a_thin_wall);
  g_test_add_func("/contour/budget", test_a_surface_keeps_to_its_budget);
  g_test_add_func("/contour/vortices", test_vortices_enclose_their_level);
  g_test_add_func("/contour/damaged", test_damaged_contours);
  g_test_add_func("/contour/thinning", test_thinning_keeps_a_linear_field);
  return g_test_run();
}
