/* The smoothed step, and the level set's edges, transport and redistancing. */
#include "flow/redistance.h"
#include "scheme/markers/advection.h"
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

typedef struct {
  double low[WT_CELLS], high[WT_CELLS];
} Edges;

/* Of cell means that vary along one axis. `means` starts WT_HALO cells before the block. */
static Edges edges_along(int axis, const double means[WT_TILE_SPAN], double negligible)
{
  g_autoptr(WtMesh) mesh = unit_mesh(WT_CELLS, 1, false);
  double *tile = wt_tile(mesh, 0), *low = wt_tile(mesh, 1), *high = wt_tile(mesh, 2);
  const WtBox all = wt_box_grow(wt_cells(), WT_HALO);
  WT_FOR_EACH (all)
    tile[wt_tile_at(i, j, k)] = means[WT_HALO + wt_along(axis, i, j, k)];
  wt_ppm_edges(tile, axis, (WtPpmLimits){negligible, INFINITY}, low, high);
  Edges edges;
  for (int n = 0; n < WT_CELLS; n++) {
    edges.low[n] = low[n * wt_tile_stride(axis)];
    edges.high[n] = high[n * wt_tile_stride(axis)];
  }
  return edges;
}

/* For sin(x), with x = `middle` in the block's middle; the largest in the four cells there. */
static double edge_error(int axis, double middle, double h)
{
  double means[WT_TILE_SPAN], error = 0;
  const double start = middle - WT_CELLS * h / 2;
  for (int n = -WT_HALO; n < WT_CELLS + WT_HALO; n++)
    means[WT_HALO + n] = (cos(start + n * h) - cos(start + (n + 1) * h)) / h;
  const Edges edges = edges_along(axis, means, 1e-14);
  for (int n = WT_CELLS / 2 - 2; n < WT_CELLS / 2 + 2; n++)
    error += fabs(edges.low[n] - sin(start + n * h)) + fabs(edges.high[n] - sin(start + (n + 1) * h));
  return error;
}

static void test_edges_are_of_seventh_order_on_a_slope_and_fifth_at_a_crest(void)
{
  for (int axis = 0; axis < WT_DIM; axis++) {
    assert_order(edge_error(axis, 0.3, 0.2), edge_error(axis, 0.3, 0.1), 6.8);
    assert_order(edge_error(axis, M_PI / 2 + 0.06, 0.2), edge_error(axis, M_PI / 2 + 0.03, 0.1), 4.8);
  }
}

static void test_edges_do_not_ring_at_a_jump(void)
{
  double means[WT_TILE_SPAN];
  for (int n = 0; n < WT_TILE_SPAN; n++)
    means[n] = n >= WT_TILE_SPAN / 2;
  for (int axis = 0; axis < WT_DIM; axis++) {
    const Edges edges = edges_along(axis, means, 1e-6);
    for (int n = 0; n < WT_CELLS; n++) {
      assert_near(edges.low[n], means[WT_HALO + n], 1e-6);
      assert_near(edges.high[n], means[WT_HALO + n], 1e-6);
    }
  }
}

/* Two cycles a step, as in a run. */
static void advect(WtFlow *flow, double duration, int steps)
{
  const WtStep step = {.size = duration / steps};
  for (int n = 0; n < steps; n++) {
    wt_flow_survey(flow);
    wt_advect_surface(flow, &step, true);
    wt_advect_surface(flow, &step, false);
    wt_field_swap(&flow->phi, &flow->phi_next);
  }
}

static double ripple(const double x[WT_DIM], double shift)
{
  double value = 1;
  for (int axis = 0; axis < WT_DIM; axis++)
    value *= sin(2 * M_PI * (x[axis] - shift));
  return value;
}

/* The mean error of a smooth field, carried at a Courant number of 0.5. */
static double advection_error(int cells)
{
  g_autoptr(WtFlow) flow = periodic_flow(cells, NULL);
  flow->band = 2;
  set_steady_velocity(flow, diagonal_stream, -1);
  for (Entry e = entries(flow->mesh, &flow->phi); next_entry(&e);)
    *e.value = ripple(e.x, 0);
  advect(flow, 0.125, cells * WT_DIM / 4);
  double error = 0;
  for (Entry e = entries(flow->mesh, &flow->phi); next_entry(&e);)
    error += e.volume * fabs(*e.value - ripple(e.x, -0.125));
  return total(flow->mesh, error);
}

static void test_transport_is_of_second_order_in_time(void)
{
  const double coarse = advection_error(2 * WT_CELLS), fine = advection_error(4 * WT_CELLS);
  assert_order(coarse, fine, 1.9);
}

static const double radius = 0.25;

/* `distortion` makes the slope vary by that factor either way around the ball. */
static void set_ball(WtFlow *flow, double centre, double distortion)
{
  for (Entry e = entries(flow->mesh, &flow->phi); next_entry(&e);)
    *e.value = wt_clamp(ball_distance(e.x, centre, radius) * pow(distortion, sin(2 * M_PI * e.x[0])),
                        -flow->band, flow->band);
  wt_flow_survey(flow);
}

/* In cells: the largest error of phi within so many cells of the ball's surface. */
static double ball_error(const WtFlow *flow, double centre, double within)
{
  const double h = flow->mesh->h_min;
  double error = 0;
  for (Entry e = entries(flow->mesh, &flow->phi); next_entry(&e);) {
    const double exact = ball_distance(e.x, centre, radius);
    g_assert_true(isfinite(*e.value));
    if (fabs(exact) < within * h)
      error = fmax(error, fabs(*e.value - exact) / h);
  }
  return largest(flow->mesh, error);
}

static void test_a_ball_is_carried_through_blocks_and_periodic_sides(void)
{
  g_autoptr(WtFlow) flow = periodic_flow(32, NULL);
  set_ball(flow, 0.7, 1);
  set_steady_velocity(flow, diagonal_stream, 1);
  advect(flow, 0.25, 16 * WT_DIM);
  g_assert_cmpfloat(ball_error(flow, 0.95, 1), <, 0.1);
}

static void test_a_stirred_ball_returns_when_the_flow_is_reversed(void)
{
  g_autoptr(WtFlow) flow = periodic_flow(32, NULL);
  set_ball(flow, 0.4, 1);
  set_steady_velocity(flow, vortices, 1);
  advect(flow, 0.1, 8);
  g_assert_cmpfloat(ball_error(flow, 0.4, 1), >, 1);
  set_steady_velocity(flow, vortices, -1);
  advect(flow, 0.1, 8);
  g_assert_cmpfloat(ball_error(flow, 0.4, 1), <, 0.1);
}

static void redistance(WtFlow *flow, int times)
{
  for (int n = 0; n < times; n++) {
    wt_redistance(flow, 1);
    wt_flow_survey(flow);
  }
}

/* In metres. It holds both the surface's shift and what |grad phi| lacks of 1. */
static double redistancing_error(int cells)
{
  g_autoptr(WtFlow) flow = periodic_flow(cells, NULL);
  set_ball(flow, 0.51, 2);
  g_assert_cmpfloat(ball_error(flow, 0.51, 2), >, 1);
  redistance(flow, 40);
  const double error = ball_error(flow, 0.51, 2);
  g_assert_cmpfloat(error, <, 1 / (cells * radius));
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
  g_test_add_func("/level-set/edge-order", test_edges_are_of_seventh_order_on_a_slope_and_fifth_at_a_crest);
  g_test_add_func("/level-set/edge-jump", test_edges_do_not_ring_at_a_jump);
  g_test_add_func("/level-set/transport-order", test_transport_is_of_second_order_in_time);
  g_test_add_func("/level-set/carried", test_a_ball_is_carried_through_blocks_and_periodic_sides);
  g_test_add_func("/level-set/stirred", test_a_stirred_ball_returns_when_the_flow_is_reversed);
  g_test_add_func("/level-set/redistance-order", test_redistancing_finds_the_distance_to_second_order);
  g_test_add_func("/level-set/redistance-drift", test_redistancing_holds_the_surface_to_third_order);
  g_test_add_func("/level-set/redistance-flat", test_redistancing_leaves_a_flat_surface_exactly_in_place);
}
