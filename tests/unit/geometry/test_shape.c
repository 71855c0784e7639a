#include "base/vector.h"
#include "geometry/polygon.h"
#include "support/cases.h"

#define ELL_POINTS "[[0, 0], [1, 0], [1, 0.5], [0.5, 0.5], [0.5, 1], [0, 1]]"
#define ELL_POLYGON "shape: polygon, points: " ELL_POINTS
#define ELL_CLOCKWISE                                                                                        \
  "shape: polygon, points: [[0, 0], [0, 1], [0.5, 1], [0.5, 0.5], [1, 0.5], [1, 0], [0, 0]]"
#define ELL_ABUTTING                                                                                         \
  "shape: union, parts: [{shape: box, size: [1, 0.5], position: [0.5, 0.25]},"                               \
  " {shape: box, size: [0.5, 0.5], position: [0.25, 0.75]}]"
#define ELL_OVERLAPPING                                                                                      \
  "shape: union, parts: [{shape: box, size: [1, 0.5], position: [0.5, 0.25]},"                               \
  " {shape: box, size: [1, 0.5], position: [0.25, 0.5], rotation: 90}]"
#define ELL_CUT                                                                                              \
  "shape: difference, parts: [{shape: box, size: [1, 1], position: [0.5, 0.5]},"                             \
  " {shape: box, size: [0.5, 0.5], position: [0.75, 0.75]}]"
#define HEMISPHERE                                                                                           \
  "shape: intersection, parts: [{shape: sphere, radius: 1}, {shape: box, size: [3, 3, 2], position: [0, 0, " \
  "1]}]"

static WtShapeMoments moments_of(int dimensions, const char *keys)
{
  g_autoptr(WtCase) setup = read_body(dimensions, keys);
  return wt_shape_moments(setup->bodies[0].shape);
}

static double distance_to(int dimensions, const char *keys, const double point[3])
{
  g_autoptr(WtCase) setup = read_body(dimensions, keys);
  return wt_shape_distance(setup->bodies[0].shape, point);
}

static void test_distances_of_primitives(void)
{
  assert_near(distance_to(2, "shape: box, size: [2, 1]", POINT(1.3, 7, 0.9)), 0.5, 1e-15);
  assert_near(distance_to(2, "shape: box, size: [4, 3]", POINT(0, 0, 0.1)), -1.4, 1e-15);
  assert_near(distance_to(3, "shape: box, size: [2, 1, 1]", POINT(2, 2.5, -2.5)), 3, 1e-15);
  assert_near(distance_to(2, "shape: cylinder, radius: 1", POINT(0.3, 9, 0.4)), -0.5, 1e-15);
  assert_near(distance_to(3, "shape: cylinder, radius: 1, length: 2", POINT(0, 1.3, 1.4)), 0.5, 1e-15);
  assert_near(distance_to(3, "shape: sphere, radius: 1", POINT(1, 2, 2)), 2, 1e-15);
  /* The keel is 2/3 of the height below the centroid. */
  assert_near(distance_to(2, "shape: wedge, width: 3, deadrise: 45", POINT(0, 0, -1.2)), 0.2, 1e-15);
  assert_near(distance_to(2, "shape: wedge, width: 3, deadrise: 45", POINT(0, 0, -0.8)), -0.2 / sqrt(2),
              1e-15);
  assert_near(distance_to(2, ELL_POLYGON, POINT(0.47, 0, 0.46)), -0.05, 1e-15);
  assert_near(distance_to(2, ELL_CLOCKWISE, POINT(0.8, 0, 0.7)), 0.2, 1e-15);
}

static void test_moments_of_primitives(void)
{
  const WtShapeMoments box = moments_of(3, "shape: box, size: [1, 2, 3]");
  assert_within(box.volume, 6, 1e-14);
  assert_near(
      wt_vector_distance(POINT(box.inertia[0][0], box.inertia[1][1], box.inertia[2][2]), POINT(6.5, 5, 2.5)),
      0, 1e-13);
  const WtShapeMoments rod = moments_of(3, "shape: cylinder, radius: 0.5, length: 2");
  assert_within(rod.inertia[1][1], rod.volume * 0.25 / 2, 1e-14);
  assert_within(rod.inertia[0][0], G_PI / 2 * (3 * 0.25 + 4) / 12, 1e-14);
  assert_within(moments_of(3, "shape: sphere, radius: 1").inertia[2][2], 8 * G_PI / 15, 1e-14);
  const WtShapeMoments wedge = moments_of(2, "shape: wedge, width: 2, deadrise: 45");
  assert_within(wedge.volume, 1, 1e-14);
  assert_near(wt_vector_length(wedge.centroid), 0, 1e-15);
  assert_within(wedge.inertia[1][1], 4.0 / 24 + 1.0 / 18, 1e-14);
}

/* A unit square less a quarter, by the parallel-axis theorem. */
static void assert_is_the_ell(const char *keys, double share)
{
  const WtShapeMoments ell = moments_of(2, keys);
  assert_within(ell.volume, 0.75, share);
  assert_near(wt_vector_distance(ell.centroid, POINT(5.0 / 12, 0, 5.0 / 12)), 0, share);
  assert_within(ell.inertia[1][1], 11.0 / 96, share);
  assert_within(ell.inertia[0][2], 1.0 / 48, share);
}

static void test_one_shape_made_in_five_ways(void)
{
  assert_is_the_ell(ELL_POLYGON, 1e-14);
  assert_is_the_ell(ELL_CLOCKWISE, 1e-14);
  assert_is_the_ell(ELL_ABUTTING, 1e-14);
  assert_is_the_ell(ELL_OVERLAPPING, 1e-5);
  assert_is_the_ell(ELL_CUT, 1e-5);
}

static void test_moments_of_compounds_in_3d(void)
{
  const WtShapeMoments dome = moments_of(3, HEMISPHERE);
  assert_within(dome.volume, 2 * G_PI / 3, 1e-3);
  assert_near(wt_vector_distance(dome.centroid, POINT(0, 0, 3.0 / 8)), 0, 1e-3);
  assert_within(dome.inertia[0][0], dome.volume * 83 / 320, 1e-3);

  const WtShapeMoments shell = moments_of(
      3, "shape: difference, parts: [{shape: box, size: [3, 1, 1]}, {shape: box, size: [2.98, 0.98, 0.98]}]");
  assert_within(shell.volume, 3 - 2.98 * 0.98 * 0.98, 1e-3);

  /* Steinmetz's solid. */
  assert_within(moments_of(3, "shape: intersection, parts: [{shape: cylinder, radius: 1, length: 3},"
                              " {shape: cylinder, radius: 1, length: 3, rotation: [0, 0, 90]}]")
                    .volume,
                16.0 / 3, 1e-3);
}

static void test_nested_parts_take_both_poses(void)
{
  const char *keys = "shape: union, parts: [{shape: union, position: [1, 0], rotation: 90, parts: ["
                     "{shape: cylinder, radius: 0.1, position: [1, 0]}, {shape: cylinder, radius: 0.1}]},"
                     " {shape: cylinder, radius: 0.1}]";
  assert_near(distance_to(2, keys, POINT(1, 0, -1)), -0.1, 1e-14);
  assert_near(wt_vector_distance(moments_of(2, keys).centroid, POINT(2.0 / 3, 0, -1.0 / 3)), 0, 1e-14);
}

/* Near a corner a compound's distance may be short of the true one by up to the square root of 2. */
static void test_compounds_have_no_seams_or_films(void)
{
  g_autoptr(WtCase) exact = read_body(2, ELL_POLYGON);
  const char *const compounds[] = {ELL_ABUTTING, ELL_OVERLAPPING, ELL_CUT};
  for (size_t n = 0; n < G_N_ELEMENTS(compounds); n++) {
    g_autoptr(WtCase) made = read_body(2, compounds[n]);
    for (int i = -4; i <= 20; i++)
      for (int k = -4; k <= 20; k++) {
        const double truth = wt_shape_distance(exact->bodies[0].shape, POINT(i / 16.0, 0, k / 16.0));
        const double found = wt_shape_distance(made->bodies[0].shape, POINT(i / 16.0, 0, k / 16.0));
        g_assert_cmpfloat(fabs(found), <=, fabs(truth) + 1e-12);
        assert_near(found, truth, fabs(truth) * (1 - 1 / sqrt(2)) + 1e-12);
      }
  }
  assert_near(
      distance_to(3,
                  "shape: union, parts: [{shape: cylinder, radius: 0.3, length: 1, position: [0, 0.5, 0]},"
                  " {shape: box, size: [1, 1, 1], position: [0, -0.5, 0]}]",
                  POINT(0, 0, 0)),
      -0.3, 1e-14);
}

static void test_no_pinhole_where_three_parts_meet(void)
{
  const char *bricks = "shape: union, parts: [{shape: box, size: [2, 1], position: [0, -0.5]},"
                       " {shape: box, size: [1, 1], position: [-0.5, 0.5]},"
                       " {shape: box, size: [1, 1], position: [0.5, 0.5]}]";
  assert_near(distance_to(2, bricks, POINT(0, 0, 0)), -1, 1e-14);
  g_autofree char *moved =
      g_strdup_printf("shape: union, parts: [{position: [2, 0], rotation: 30, %s}]", bricks);
  assert_near(distance_to(2, moved, POINT(2, 5, 0)), -1, 1e-14);
  assert_near(distance_to(2, bricks, POINT(0, 0, 1.25)), 0.25, 1e-14);
}

/* Points lie on the surface, and none of it is far from one. Returns the distance from `corner` to the
 * nearest. */
static double check_surface_points(int dimensions, const char *keys, const double corner[3])
{
  const double spacing = 0.11;
  g_autoptr(WtCase) setup = read_body(dimensions, keys);
  const WtShape *shape = setup->bodies[0].shape;
  size_t count = 0;
  double(*points)[3] = wt_shape_surface_points(shape, spacing, &count);
  double to_corner = INFINITY;
  for (size_t i = 0; i < count; i++) {
    assert_near(wt_shape_distance(shape, points[i]), 0, 1e-7);
    to_corner = fmin(to_corner, wt_vector_distance(points[i], corner));
  }
  for (int trial = 0; trial < 200; trial++) {
    double probe[3] = {0}, nearest = INFINITY;
    for (int a = 0; a < 3; a = wt_next_axis(a, dimensions))
      probe[a] = g_test_rand_double_range(-1, 1);
    for (size_t i = 0; i < count; i++)
      nearest = fmin(nearest, wt_vector_distance(points[i], probe));
    const double distance = wt_shape_distance(shape, probe);
    g_assert_cmpfloat(nearest, >=, fabs(distance) - 1e-7);
    if (distance < 0)
      g_assert_cmpfloat(nearest, <=, -sqrt(2) * distance + spacing);
  }
  g_free(points);
  return to_corner;
}

static void test_surface_points(void)
{
  assert_near(check_surface_points(2, ELL_CUT, POINT(1, 0, 0.5)), 0, 1e-7);
  assert_near(check_surface_points(2, ELL_ABUTTING, POINT(0.5, 0, 0.5)), 0, 1e-7);
  assert_near(
      check_surface_points(2,
                           "shape: intersection, parts: [{shape: cylinder, radius: 1, position: [0.6, 0]},"
                           " {shape: cylinder, radius: 1, position: [-0.6, 0]}]",
                           POINT(0, 0, -0.8)),
      0, 1e-7);
  assert_near(check_surface_points(3, "shape: box, size: [1, 2, 1.5]", POINT(0.5, -1, 0.75)), 0, 1e-12);
  assert_near(check_surface_points(3, "shape: cylinder, radius: 1, length: 1", POINT(0, 0.5, -1)), 0, 1e-12);
  assert_near(check_surface_points(3, "shape: wedge, width: 3, deadrise: 45, length: 1", POINT(0, 0.5, -1)),
              0, 1e-12);
  assert_near(check_surface_points(3, "shape: sphere, radius: 1", POINT(0, 0, -1)), 0, 1e-12);
  /* What cuts may be far larger than what it leaves. */
  assert_near(check_surface_points(3,
                                   "shape: difference, parts: [{shape: box, size: [2, 2, 2]},"
                                   " {shape: box, size: [1e5, 1e5, 1e5], position: [0, 0, -5e4]},"
                                   " {shape: sphere, radius: 1e4, position: [0, 10000.5, 0]}]",
                                   POINT(1, -1, 0)),
              0, 1e-7);
  assert_near(check_surface_points(3, HEMISPHERE, POINT(0, 0, 1)), 0, 1e-12);
}

static double tank_distance(const char *tank, const char *setting, const double point[3])
{
  g_autoptr(WtCase) setup = read_case(tank, SETTINGS(setting));
  double local[3];
  wt_pose_to_local(&setup->bodies[0].pose, point, local);
  return wt_shape_distance(setup->bodies[0].shape, local);
}

static void test_fixed_bodies_go_on_through_walls(void)
{
  const char *bar = "bodies.it={shape: polygon, points: [[1, 0], [7, 0], [5, 1], [3, 1]], dofs: locked}";
  assert_near(tank_distance(EMPTY_2D, bar, POINT(4, 0, 0)), -1, 1e-14);
  assert_near(tank_distance(EMPTY_2D, bar, POINT(4, 0, -0.1)), -1.1, 1e-14);
  assert_near(tank_distance(EMPTY_2D, bar, POINT(0.7, 0, 0)), 0.3, 1e-14);
  const char *beach = "bodies.it={shape: polygon, points: [[4, 0], [8, 0], [8, 3]], dofs: locked}";
  assert_near(tank_distance(EMPTY_2D, beach, POINT(8, 0, 0)), -2.4, 1e-14);
  const char *turned = "bodies.it={shape: box, size: [1, 3], rotation: 90, position: [4, 0.5], dofs: locked}";
  assert_near(tank_distance(EMPTY_2D, turned, POINT(4, 0, 0)), -1, 1e-14);
  const char *pile = "bodies.it={shape: cylinder, radius: 1, length: 4, rotation: [90, 0, 0], position: [4, "
                     "4, 2], dofs: locked}";
  assert_near(tank_distance(EMPTY_3D, pile, POINT(4, 4, 0)), -1, 1e-14);
  const char *dome = "bodies.it={position: [4, 4, 0], dofs: locked, " HEMISPHERE "}";
  assert_near(tank_distance(EMPTY_3D, dome, POINT(4, 4, 0)), -1, 1e-14);
  const char *hump = "bodies.it={position: [4, 0], dofs: locked, shape: difference, parts: ["
                     "{shape: cylinder, radius: 1}, {shape: box, size: [3, 2], position: [0, -1]}]}";
  assert_near(tank_distance(EMPTY_2D, hump, POINT(4, 0, 0)), -1, 1e-14);

  assert_near(
      tank_distance(EMPTY_2D, "bodies.it={shape: box, size: [3, 1], position: [4, 0.5]}", POINT(4, 0, 0)), 0,
      1e-14);
  g_autoptr(WtCase) setup = read_case(EMPTY_2D, SETTINGS(bar));
  assert_within(wt_shape_moments(setup->bodies[0].shape).volume, 4, 1e-14);
}

/* The L again, with each side cut into many edges. */
static void test_corners_on_a_side_change_no_distance(void)
{
  enum { SIDES = 6, PIECES = 37 };
  static const WtVertex corners[SIDES] = {{0, 0}, {1, 0}, {1, 0.5}, {0.5, 0.5}, {0.5, 1}, {0, 1}};
  WtVertex vertices[SIDES * PIECES];
  for (int i = 0; i < SIDES * PIECES; i++) {
    const WtVertex a = corners[i / PIECES], b = corners[(i / PIECES + 1) % SIDES];
    const double share = (double)(i % PIECES) / PIECES;
    vertices[i] = (WtVertex){a.x + share * (b.x - a.x), a.z + share * (b.z - a.z)};
  }
  WtPolygon plain = wt_polygon_new(corners, SIDES), cut = wt_polygon_new(vertices, SIDES * PIECES);
  for (int i = -16; i <= 48; i++)
    for (int k = -16; k <= 48; k++)
      assert_near(wt_polygon_distance(&cut, i / 32.0, k / 32.0),
                  wt_polygon_distance(&plain, i / 32.0, k / 32.0), 1e-14);
  wt_polygon_clear(&plain);
  wt_polygon_clear(&cut);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/shape/distances", test_distances_of_primitives);
  g_test_add_func("/shape/many-corners", test_corners_on_a_side_change_no_distance);
  g_test_add_func("/shape/moments", test_moments_of_primitives);
  g_test_add_func("/shape/five-ways", test_one_shape_made_in_five_ways);
  g_test_add_func("/shape/compound-moments", test_moments_of_compounds_in_3d);
  g_test_add_func("/shape/nesting", test_nested_parts_take_both_poses);
  g_test_add_func("/shape/seams", test_compounds_have_no_seams_or_films);
  g_test_add_func("/shape/junctions", test_no_pinhole_where_three_parts_meet);
  g_test_add_func("/shape/surface-points", test_surface_points);
  g_test_add_func("/shape/through-walls", test_fixed_bodies_go_on_through_walls);
  return g_test_run();
}
