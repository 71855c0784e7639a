#include "render/view/field_scale.h"
#include "support/cases.h"
#include <math.h>

/* A block of water and one of air. Three cells of the water are wild. */
static double top_after(WtFieldScale *scale, WtFrameField field, double time, float water, bool in_air)
{
  g_autoptr(WtCase) setup = read_case("tank: {size: [1, 1]}\nmesh: {cell_size: 0.02}\n", NULL);
  g_autoptr(WtFrame) frame = wt_frame_new((WtFrameView){.field = field}, 32, 2, 0);
  frame->time = time;
  frame->blocks[0] = frame->blocks[1] = (WtFrameBlock){.size = {1, 1}};
  const size_t size = wt_frame_tile_size(frame);
  for (size_t i = 0; i < 2 * size; i++) {
    frame->phi[i] = i < size ? -1 : 1;
    frame->values[i] = i < size ? water : 50;
  }
  frame->values[40] = 1e6f;
  frame->values[41] = NAN;
  frame->values[42] = INFINITY;
  wt_field_scale_follow(scale, setup, frame, in_air);
  return scale->high;
}

static void test_widens_at_once_and_narrows_late(void)
{
  WtFieldScale scale = {0};
  g_assert_cmpfloat(top_after(&scale, WT_FIELD_SPEED, 0, 0, false), ==, 0.1);
  g_assert_cmpfloat(top_after(&scale, WT_FIELD_SPEED, 1, 3.1f, false), ==, 4);
  g_assert_cmpfloat(top_after(&scale, WT_FIELD_SPEED, 10, 1.5f, false), ==, 4);
  g_assert_cmpfloat(top_after(&scale, WT_FIELD_SPEED, 11, 0.3f, false), ==, 4);
  g_assert_cmpfloat(top_after(&scale, WT_FIELD_SPEED, 14, 0.3f, false), ==, 2);
  g_assert_cmpfloat(top_after(&scale, WT_FIELD_SPEED, 0, 0, false), ==, 0.1); /* a reset */
}

static void test_air_counts_only_when_coloured(void)
{
  WtFieldScale scale = {0};
  g_assert_cmpfloat(top_after(&scale, WT_FIELD_VORTICITY, 1, -7, true), ==, 60);
  g_assert_cmpfloat(top_after(&scale, WT_FIELD_VORTICITY, 1, -7, false), ==, 10);
  g_assert_cmpfloat(scale.low, ==, -10);
  g_assert_cmpfloat(top_after(&scale, WT_FIELD_DENSITY, 1, 1000, false), ==, 1000);
  g_assert_true(scale.in_air);
}

static double lightness(WtColor color)
{
  return 0.2126 * pow(color.red, 2.2) + 0.7152 * pow(color.green, 2.2) + 0.0722 * pow(color.blue, 2.2);
}

/* Then a map can be read without seeing any hue. A signed one runs both ways from its middle. */
static void test_lightness_runs_one_way(void)
{
  for (int dark = 0; dark < 2; dark++)
    for (WtFrameField field = WT_FIELD_SPEED; field < WT_FIELD_COUNT; field++) {
      const WtTheme theme = wt_theme(dark);
      const int zero = wt_field_is_signed(field) ? 12 : 0;
      const double rise =
          lightness(wt_field_color(field, &theme, 1)) - lightness(wt_field_color(field, &theme, zero / 24.0));
      for (int i = 0; i < 24; i++) {
        const double change = lightness(wt_field_color(field, &theme, (i + 1) / 24.0)) -
                              lightness(wt_field_color(field, &theme, i / 24.0));
        g_assert_cmpfloat(change * (i < zero ? -rise : rise), >, 0);
      }
    }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/field-scale/steady", test_widens_at_once_and_narrows_late);
  g_test_add_func("/field-scale/air", test_air_counts_only_when_coloured);
  g_test_add_func("/field-scale/lightness", test_lightness_runs_one_way);
  return g_test_run();
}
