/* The level set's edges and its transport, by xsPPM7. */
#include "scheme/markers/advection.h"
#include "solver/support.h"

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
static void advect(WtMixture *mixture, double duration, int steps)
{
  const WtStep step = {.size = duration / steps};
  for (int n = 0; n < steps; n++) {
    wt_mixture_survey(mixture);
    wt_advect_surface(mixture, &step, true);
    wt_advect_surface(mixture, &step, false);
    wt_field_swap(&mixture->flow->phi, &mixture->phi_next);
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
  g_autoptr(WtMixture) mixture = periodic_mixture(cells, NULL);
  mixture->flow->band = 2;
  set_steady_velocity(mixture, diagonal_stream, -1);
  for (Entry e = entries(mixture->mesh, &mixture->flow->phi); next_entry(&e);)
    *e.value = ripple(e.x, 0);
  advect(mixture, 0.125, cells * WT_DIM / 4);
  double error = 0;
  for (Entry e = entries(mixture->mesh, &mixture->flow->phi); next_entry(&e);)
    error += e.volume * fabs(*e.value - ripple(e.x, -0.125));
  return total(mixture->mesh, error);
}

static void test_transport_is_of_second_order_in_time(void)
{
  const double coarse = advection_error(2 * WT_CELLS), fine = advection_error(4 * WT_CELLS);
  assert_order(coarse, fine, 1.9);
}

static void test_a_ball_is_carried_through_blocks_and_periodic_sides(void)
{
  g_autoptr(WtMixture) mixture = periodic_mixture(32, NULL);
  set_ball(mixture->flow, 0.7, 1);
  set_steady_velocity(mixture, diagonal_stream, 1);
  advect(mixture, 0.25, 16 * WT_DIM);
  g_assert_cmpfloat(ball_error(mixture->flow, 0.95, 1), <, 0.1);
}

static void test_a_stirred_ball_returns_when_the_flow_is_reversed(void)
{
  g_autoptr(WtMixture) mixture = periodic_mixture(32, NULL);
  set_ball(mixture->flow, 0.4, 1);
  set_steady_velocity(mixture, vortices, 1);
  advect(mixture, 0.1, 8);
  g_assert_cmpfloat(ball_error(mixture->flow, 0.4, 1), >, 1);
  set_steady_velocity(mixture, vortices, -1);
  advect(mixture, 0.1, 8);
  g_assert_cmpfloat(ball_error(mixture->flow, 0.4, 1), <, 0.1);
}

void add_advection_tests(void)
{
  g_test_add_func("/level-set/edge-order", test_edges_are_of_seventh_order_on_a_slope_and_fifth_at_a_crest);
  g_test_add_func("/level-set/edge-jump", test_edges_do_not_ring_at_a_jump);
  g_test_add_func("/level-set/transport-order", test_transport_is_of_second_order_in_time);
  g_test_add_func("/level-set/carried", test_a_ball_is_carried_through_blocks_and_periodic_sides);
  g_test_add_func("/level-set/stirred", test_a_stirred_ball_returns_when_the_flow_is_reversed);
}
