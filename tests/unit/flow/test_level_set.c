/* The smoothed step, and redistancing. */
#include "flow/redistance.h"
#include "solver/support.h"

static void test_heaviside_is_its_formula(void)
{
  for (int n = -1000; n <= 1000; n++) {
    const double s = n / 1000.0;
    assert_near(wt_heaviside(s), (1 + s + sin(M_PI * s) / M_PI) / 2, 1e-9);
    assert_near(wt_heaviside(s) + wt_heaviside(-s), 1, 1e-15);
    g_assert_cmpfloat(wt_heaviside(s), >=, wt_heaviside(s - 0.001));
  }
  const double beyond[] = {1, 1.001, 1e300, INFINITY};
  for (size_t n = 0; n < G_N_ELEMENTS(beyond); n++) {
    g_assert_cmpfloat(wt_heaviside(beyond[n]), ==, 1);
    g_assert_cmpfloat(wt_heaviside(-beyond[n]), ==, 0);
  }
}

static void redistance(WtFlow *flow, int times)
{
  for (int n = 0; n < times; n++) {
    wt_redistance(flow, (WtRedistancing){.beside_surface = 1});
    wt_flow_survey(flow);
  }
}

/* In metres. It holds both the surface's shift and the error in |grad phi|. */
static double redistancing_error(int cells)
{
  g_autoptr(WtFlow) flow = periodic_flow(cells, NULL);
  set_ball(flow, 0.51, 2);
  g_assert_cmpfloat(ball_error(flow, 0.51, 2), >, 1);
  redistance(flow, 40);
  const double error = ball_error(flow, 0.51, 2);
  g_assert_cmpfloat(error, <, 1 / (cells * TEST_BALL_RADIUS));
  return error / cells;
}

static void test_redistancing_finds_the_distance_to_second_order(void)
{
  const double coarse = redistancing_error(3 * WT_CELLS), fine = redistancing_error(6 * WT_CELLS);
  assert_order(coarse, fine, 1.8);
}

/* In metres, over as many passes as a run starts with. */
static double surface_shift(int cells)
{
  g_autoptr(WtFlow) flow = periodic_flow(cells, NULL);
  set_ball(flow, 0.51, 1);
  redistance(flow, 24);
  const double shift = ball_error(flow, 0.51, 0.5);
  g_assert_cmpfloat(shift, <, 0.05);
  return shift / cells;
}

/* Each pass takes the surface afresh from phi, so this error adds up over the passes. */
static void test_redistancing_holds_the_surface_to_third_order(void)
{
  const double coarse = surface_shift(3 * WT_CELLS), fine = surface_shift(6 * WT_CELLS);
  assert_order(coarse, fine, 2.7);
}

static void test_redistancing_leaves_a_flat_surface_exactly_in_place(void)
{
  g_autoptr(WtFlow) flow = periodic_flow(4 * WT_CELLS, NULL);
  for (Entry e = entries(flow->mesh, &flow->phi); next_entry(&e);)
    *e.value = wt_clamp(0.5 * (fabs(e.x[WT_UP] - 0.5) - 0.243), -flow->band, flow->band);
  wt_flow_survey(flow);
  redistance(flow, 100);
  const double h = flow->mesh->h_min;
  for (Entry e = entries(flow->mesh, &flow->phi); next_entry(&e);)
    if (fabs(*e.value) < 2 * h)
      assert_near(*e.value, fabs(e.x[WT_UP] - 0.5) - 0.243, 1e-3 * h);
}

void add_level_set_tests(void)
{
  g_test_add_func("/level-set/heaviside", test_heaviside_is_its_formula);
  g_test_add_func("/level-set/redistance-order", test_redistancing_finds_the_distance_to_second_order);
  g_test_add_func("/level-set/redistance-drift", test_redistancing_holds_the_surface_to_third_order);
  g_test_add_func("/level-set/redistance-flat", test_redistancing_leaves_a_flat_surface_exactly_in_place);
}
