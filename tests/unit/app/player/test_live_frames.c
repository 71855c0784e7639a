/* Frames from the real engine, on two ranks. */
#include "player/player.h"
#include "render/overlays/sampler.h"
#include "support/surface_measures.h"
#include <glib/gstdio.h>

static const char solid[] = "tank: {size: [1, 0.5, 1], depth: 0.8}\n"
                            "initial: {surface: 0.2 * (y - 0.25) + 0.1 * (x - 0.5)}\n"
                            "mesh: {cell_size: 0.03125, levels: 1}\n";

static WtPlayer *open_text(const char *text)
{
  g_autofree char *path = NULL;
  g_close(g_file_open_tmp("case-XXXXXX.yaml", &path, NULL), NULL);
  g_assert_true(g_file_set_contents(path, text, -1, NULL));
  WtPlayer *player = wt_player_new((WtEngineOptions){.ranks = 2, .threads = 1});
  wt_player_open(player, path, NULL);
  while (wt_player_phase(player) == WT_PLAYER_READING)
    g_main_context_iteration(NULL, TRUE);
  g_remove(path);
  return player;
}

static WtFrame *await_frame(WtPlayer *player)
{
  while (!wt_player_is_settled(player)) {
    g_assert_cmpstr(wt_player_problem(player), ==, "");
    g_main_context_iteration(NULL, TRUE);
  }
  return wt_player_frame(player);
}

static double phi_at(const WtFrame *frame, double right, double up)
{
  WtSampler sampler = {.frame = frame};
  g_assert_true(wt_sampler_move(&sampler, (double[2]){right, up}));
  return wt_sampler_read(&sampler, frame->phi);
}

static void test_water_and_planes(void)
{
  g_autoptr(WtPlayer) player = open_text(solid);
  wt_player_set_parts(player, 1 << WT_PART_WATER | 1 << WT_PART_BLOCKS);
  const WtFrame *frame = await_frame(player);
  g_auto(WtTriangles) surface = wt_triangles(), sides = wt_triangles();
  wt_contour_triangles(frame->parts[WT_PART_WATER], frame->setup, NULL, &surface, &sides);
  const Measures measures = measure((WtTriangles[2]){surface, sides}, 2);
  g_assert_cmpint(measures.open_edges, ==, 0);
  g_assert_cmpfloat_with_epsilon(measures.volume, 0.4, 1e-3);
  size_t size = 0;
  const WtVolumeBlock *blocks = g_bytes_get_data(frame->parts[WT_PART_BLOCKS], &size);
  g_assert_cmpuint(size, ==, 32 * sizeof *blocks);
  g_assert_cmpuint(blocks[31].rank, ==, 1);

  /* Each plane holds the point (0.8, 0.4, 0.86) of the surface. */
  const double point[3] = {0.8, 0.4, 0.86};
  for (WtFramePlane plane = 0; plane < WT_PLANE_COUNT; plane++) {
    wt_player_set_plane(player, plane, point[wt_plane_axis(plane, 2)]);
    g_assert_cmpfloat_with_epsilon(
        phi_at(await_frame(player), point[wt_plane_axis(plane, 0)], point[wt_plane_axis(plane, 1)]), 0, 1e-3);
  }
}

static void test_a_large_plane_is_thinned_or_cropped(void)
{
  enum { BUDGET = 2000 };
  g_setenv("WAVETANK_FRAME_BUDGET", "2000", TRUE);
  g_autoptr(WtPlayer) player =
      open_text("tank: {size: [2, 1], depth: 0.6}\nmesh: {cell_size: 0.015625, levels: 1}\n");
  g_unsetenv("WAVETANK_FRAME_BUDGET");
  const WtFrame *frame = await_frame(player);
  g_assert_cmpint(frame->block_count, ==, 32);
  g_assert_cmpuint(frame->block_count * wt_frame_tile_size(frame), <=, BUDGET);
  g_assert_cmpfloat_with_epsilon(phi_at(frame, 1.3, 0.6), 0, 1e-3);

  wt_player_set_window(player, (WtFrameWindow){{1.2, 0.45}, {0.2, 0.2}});
  frame = await_frame(player);
  g_assert_cmpint(frame->block_count, ==, 4);
  g_assert_cmpint(frame->block_cells, ==, WT_BLOCK_CELLS_2D);
  g_assert_cmpfloat_with_epsilon(phi_at(frame, 1.3, 0.62), 0.02, 1e-5);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/live-frames/water-and-planes", test_water_and_planes);
  g_test_add_func("/live-frames/budget", test_a_large_plane_is_thinned_or_cropped);
  return g_test_run();
}
