#include "render/view/ticks.h"
#include "render/view/viewport.h"
#include <glib.h>
#include <math.h>

static void assert_ticks(double low, double high, double most, const char *expected)
{
  const WtTicks ticks = wt_ticks(low, high, most);
  g_autoptr(GString) texts = g_string_new(NULL);
  for (int i = 0; i < ticks.count; i++)
    g_string_append_printf(texts, "%s%s", i ? " " : "", wt_tick_text(ticks, i).text);
  g_assert_cmpstr(texts->str, ==, expected);
}

static void test_ticks_are_round(void)
{
  assert_ticks(0, 3.2, 4, "0 1 2 3");
  assert_ticks(-0.3, 0.3, 6, "−0.3 −0.2 −0.1 0 0.1 0.2 0.3");
  assert_ticks(1.2344, 1.2356, 3, "1.2345 1.2350 1.2355");
  assert_ticks(0, 45000, 3, "0 20000 40000");
  assert_ticks(1, 1, 5, "");
  assert_ticks(0, INFINITY, 5, "");
}

static WtViewport fitted(double exaggeration)
{
  WtViewport viewport = {.area = {50, 20, 800, 400}, .tank_size = {8, 1}, .exaggeration = exaggeration};
  wt_viewport_fit(&viewport);
  return viewport;
}

static void assert_visible(const WtViewport *viewport, WtRect expected)
{
  const WtRect seen = wt_viewport_visible(viewport);
  g_assert_cmpfloat(seen.x, ==, expected.x);
  g_assert_cmpfloat(seen.y, ==, expected.y);
  g_assert_cmpfloat(seen.width, ==, expected.width);
  g_assert_cmpfloat(seen.height, ==, expected.height);
}

static void test_fitting_centres_the_tank(void)
{
  const WtViewport plain = fitted(1), stretched = fitted(2), tall = fitted(8);
  assert_visible(&plain, (WtRect){50, 170, 800, 100});
  assert_visible(&stretched, (WtRect){50, 120, 800, 200});
  assert_visible(&tall, (WtRect){250, 20, 400, 400});
  g_assert_cmpfloat(wt_viewport_to_pixel(&plain, 1, 0), ==, 270);
}

static void test_zoom_holds_the_point_under_the_pointer(void)
{
  WtViewport viewport = fitted(4);
  wt_viewport_zoom(&viewport, 5, 250, 120);
  g_assert_cmpfloat_with_epsilon(wt_viewport_scale(&viewport, 0), 500, 1e-9);
  g_assert_cmpfloat_with_epsilon(wt_viewport_to_tank(&viewport, 0, 250), 2, 1e-12);
  g_assert_cmpfloat_with_epsilon(wt_viewport_to_tank(&viewport, 1, 120), 0.75, 1e-12);
}

static void test_the_tank_cannot_be_lost(void)
{
  WtViewport viewport = fitted(1);
  wt_viewport_zoom(&viewport, 2, 450, 220);
  wt_viewport_pan(&viewport, 1e6, -1e6);
  assert_visible(&viewport, (WtRect){50, 120, 800, 200});
  g_assert_cmpfloat(wt_viewport_to_tank(&viewport, 0, 50), ==, 0);
  wt_viewport_zoom(&viewport, 1e-3, 0, 0);
  assert_visible(&viewport, (WtRect){50, 170, 800, 100});
}

static double exaggeration_of(double length, double height, bool body_is_fixed)
{
  WtBodySetup body = {.fixed = body_is_fixed};
  return wt_automatic_exaggeration(
      &(WtCase){.tank.size = {length, 1, height}, .bodies = &body, .body_count = 1});
}

static void test_only_flumes_are_exaggerated(void)
{
  g_assert_cmpfloat(exaggeration_of(6, 1, true), ==, 1);
  g_assert_cmpfloat(exaggeration_of(8, 0.8, true), ==, 2);
  g_assert_cmpfloat(exaggeration_of(30, 0.6, true), ==, 10);
  g_assert_cmpfloat(exaggeration_of(30, 0.6, false), ==, 2);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/ticks/round", test_ticks_are_round);
  g_test_add_func("/viewport/fit", test_fitting_centres_the_tank);
  g_test_add_func("/viewport/zoom", test_zoom_holds_the_point_under_the_pointer);
  g_test_add_func("/viewport/limits", test_the_tank_cannot_be_lost);
  g_test_add_func("/viewport/exaggeration", test_only_flumes_are_exaggerated);
  return g_test_run();
}
