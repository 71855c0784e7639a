/* Damaged and joined meshes, against the volumes and areas of the solids that they stand for. */
#include "geometry/triangles/distance_field.h"
#include "support/meshes.h"

#define ORIGIN POINT(0, 0, 0)

static GArray *brick(void)
{
  return add_box(NULL, ORIGIN, POINT(3, 2, 1));
}

/* As it stands, and turned so that no coordinate is round. Takes over the mesh. */
static void assert_solid(GArray *mesh, double volume, double area, const char *note)
{
  GArray *turned = g_array_copy(mesh);
  WtPose pose = {{5, -3, 2}, {1, 0, 0, 0}};
  wt_pose_set_angles(&pose, POINT(0.3, 0.7, 1.9));
  move(turned, &pose);
  for (int i = 0; i < 2; i++) {
    g_autoptr(WtTriangleMesh) repaired = mesh_of(i ? turned : mesh);
    assert_within(repaired->volume, volume, 2e-5);
    assert_within(surface_area(repaired), area, 1e-4);
    g_assert_cmpuint(repaired->notes->len, ==, note != NULL);
    if (note)
      assert_holds((char *)repaired->notes->pdata[0], note);
  }
}

static void test_normals_are_not_trusted(void)
{
  for (guint flipped = 0; flipped <= 12; flipped++) {
    GArray *mesh = brick();
    flip(mesh, 0, flipped);
    assert_solid(mesh, 6, 22, NULL);
  }
  GArray *two_sided = add_box(brick(), ORIGIN, POINT(3, 2, 1));
  flip(two_sided, 12, 12);
  wt_triangle_array_add(two_sided, ORIGIN, ORIGIN, POINT(3, 2, 1), 0);
  assert_solid(two_sided, 6, 22, NULL);
}

static void test_corners_are_welded(void)
{
  static const double cracks[] = {1e-6, 5e-4};
  for (int i = 0; i < 2; i++) {
    GArray *mesh = brick();
    for (guint t = 0; t < mesh->len; t++)
      for (int k = 0; k < 9; k++)
        wt_triangle_at(mesh, t)->corners[k / 3][k % 3] +=
            (float)g_test_rand_double_range(-cracks[i], cracks[i]);
    g_autoptr(WtTriangleMesh) repaired = mesh_of(mesh);
    assert_near(repaired->volume, 6, 22 * cracks[i]);
    g_assert_cmpuint(repaired->notes->len, ==, 0);
  }
}

/* The top and the bottom are meshed in strips, whose corners their neighbours lack. */
static void test_faces_meshed_apart_are_stitched(void)
{
  GArray *mesh = g_array_set_size(brick(), 8);
  for (int z = 0; z < 2; z++)
    for (int strips = 4 + 3 * z, i = 0; i < strips; i++) {
      const double from = 3.0 * i / strips, to = 3.0 * (i + 1) / strips;
      add_quad(mesh, POINT(from, 0, z), POINT(to, 0, z), POINT(to, 2, z), POINT(from, 2, z));
    }
  assert_solid(mesh, 6, 22, NULL);
}

static void test_small_holes_are_closed(void)
{
  assert_solid(g_array_remove_index(g_array_remove_index(brick(), 9), 0), 6, 22, "2 small holes");

  g_autoptr(WtTriangleMesh) whole = mesh_of(add_ball(NULL, ORIGIN, 1, 24));
  GArray *holed = add_ball(NULL, ORIGIN, 1, 24);
  for (guint first = holed->len - 100; first > 211; first -= 211)
    g_array_remove_range(holed, first, 1 + first % 5);
  g_autoptr(WtTriangleMesh) mended = mesh_of(holed);
  assert_within(mended->volume, whole->volume, 1e-3);
}

static void test_a_plane_opening_is_closed(void)
{
  assert_solid(g_array_set_size(brick(), 10), 6, 22, "flat lid");
  g_autoptr(WtTriangleMesh) boat = mesh_of(g_array_set_size(brick(), 10));
  assert_holds((char *)boat->notes->pdata[0], "z = 1");

  /* The wetted surface of a square ring: its lid must leave the well open. */
  static const double square[5][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}};
  GArray *ring = wt_triangle_array_new(0);
  for (int k = 0; k < 4; k++) {
    const double x = square[k][0], y = square[k][1], u = square[k + 1][0], v = square[k + 1][1];
    add_quad(ring, POINT(x, y, 0), POINT(u, v, 0), POINT(2 * u, 2 * v, 0), POINT(2 * x, 2 * y, 0));
    for (int r = 1; r <= 2; r++)
      add_quad(ring, POINT(r * x, r * y, 0), POINT(r * u, r * v, 0), POINT(r * u, r * v, 1),
               POINT(r * x, r * y, 1));
  }
  g_autoptr(WtTriangleMesh) repaired = mesh_of(g_array_copy(ring));
  assert_near(wt_box_tree_distance(repaired->surface, POINT(0, 0, 1), 9, 0, &(WtOpenings){.count = 0}), 1,
              1e-6);
  g_assert_false(wt_box_tree_encloses(repaired->closed, POINT(0, 0, 0.5), WT_ALL_PARTS));
  g_assert_true(wt_box_tree_encloses(repaired->closed, POINT(1.5, 0, 0.5), WT_ALL_PARTS));
  assert_solid(ring, 12, 48, "flat lid");
}

static void test_other_openings_are_refused(void)
{
  g_autofree char *tube = fault_of(g_array_set_size(brick(), 8));
  assert_holds(tube, "open in 2 places");
  assert_holds(tube, "[1.5, 1, 0]");
  assert_holds(tube, "[1.5, 1, 1]");
  g_autofree char *scoop = fault_of(g_array_remove_range(g_array_set_size(brick(), 10), 0, 2));
  assert_holds(scoop, "no one plane");
  g_autofree char *sheet = fault_of(g_array_set_size(brick(), 2));
  assert_holds(sheet, "no volume");
}

static void test_parts_are_united(void)
{
  assert_solid(add_box(brick(), POINT(4, 0, 0), POINT(5, 1, 1)), 7, 28, NULL);       /* apart */
  assert_solid(add_box(brick(), POINT(3, 2, 0), POINT(4, 3, 1)), 7, 28, NULL);       /* along an edge */
  assert_solid(add_box(brick(), POINT(3, 0, 0), POINT(4, 2, 1)), 8, 28, NULL);       /* face to face */
  assert_solid(add_box(brick(), POINT(1, 0.5, 1), POINT(2, 1.5, 2)), 7, 26, NULL);   /* standing on it */
  assert_solid(add_box(brick(), POINT(1, 0.5, 0.5), POINT(2, 1.5, 2)), 7, 26, NULL); /* sunk into it */
  assert_solid(add_box(brick(), ORIGIN, POINT(1, 4, 1)), 8, 30, NULL); /* flush, sharing a corner */
  assert_solid(add_box(brick(), ORIGIN, POINT(4, 2, 1)), 8, 28, NULL); /* sharing a whole end */
}

/* The order of the triangles then says nothing of which part each belongs to. */
static void test_shuffled_parts_are_united(void)
{
  static const double others[][7] = {{3, 2, 0, 4, 3, 1, 28}, {3, 0, 0, 4, 2, 1, 28}, {0, 0, 0, 1, 4, 1, 30}};
  for (int i = 0; i < 30; i++) {
    const double *other = others[i % 3];
    GArray *mesh = add_box(brick(), other, other + 3);
    for (guint left = mesh->len; left > 0; left--) {
      const guint chosen = (guint)g_test_rand_int_range(0, (gint32)left);
      flip(mesh, chosen, g_test_rand_bit());
      const WtTriangle triangle = *wt_triangle_at(mesh, chosen);
      g_array_append_val(g_array_remove_index(mesh, chosen), triangle);
    }
    assert_solid(mesh, i % 3 ? 8 : 7, other[6], NULL);
  }
}

/* Two unit spheres one radius apart share a lens of 5 pi / 12. */
static void test_round_parts_are_united(void)
{
  g_autoptr(WtTriangleMesh) one = mesh_of(add_ball(NULL, ORIGIN, 1, 40));
  g_autoptr(WtTriangleMesh) two = mesh_of(add_ball(add_ball(NULL, ORIGIN, 1, 40), POINT(0.6, 0, 0.8), 1, 40));
  assert_within(two->volume / one->volume, 2 - 5.0 / 16, 1e-3);
  assert_within(surface_area(two) / surface_area(one), 1.5, 1e-3);
  /* Half of a sphere stands out of a face that is a thousand times the size of its own. */
  g_autoptr(WtTriangleMesh) dome = mesh_of(add_ball(brick(), POINT(1.5, 1, 1), 0.5, 40));
  assert_within(dome->volume, 6 + one->volume / 16, 1e-5);
}

static void test_what_lies_within_is_solid(void)
{
  for (guint flipped = 0; flipped <= 12; flipped += 12) {
    GArray *mesh = add_box(brick(), POINT(0.2, 0.2, 0.2), POINT(2.8, 1.8, 0.8));
    flip(mesh, 12, flipped);
    assert_solid(mesh, 6, 22, "sealed within");
  }
  GArray *divided = g_array_remove_range(add_box(brick(), POINT(3, 0, 0), POINT(4, 2, 1)), 12, 2);
  g_autoptr(WtTriangleMesh) repaired = mesh_of(divided);
  WtDistanceField *field = wt_distance_field_new(repaired, 0.05, &(WtOpenings){.count = 0});
  assert_near(wt_distance_field_at(field, POINT(3, 1, 0.3)), -0.3, 1e-3);
  wt_distance_field_unref(field);
}

static void test_sheets_are_left_out(void)
{
  GArray *mesh = brick();
  add_quad(mesh, ORIGIN, POINT(3, 0, 0), POINT(3, -1, -1), POINT(0, -1, -1));
  assert_solid(mesh, 6, 22, "sheets");
}

/* Rays through the corners and edges of a mesh must meet it once each way. */
static void count_hit(void *count, G_GNUC_UNUSED const WtTriangle *triangle, G_GNUC_UNUSED double s,
                      bool leaves)
{
  ((int *)count)[leaves]++;
}

static void test_no_ray_slips_through(void)
{
  g_autoptr(WtTriangleMesh) repaired = mesh_of(add_ball(NULL, ORIGIN, 1, 12));
  for (guint t = 0; t < repaired->closed->triangles->len; t++)
    for (int half = 0; half < 2; half++) {
      double corners[3][3];
      wt_triangle_corners(wt_triangle_at(repaired->closed->triangles, t), corners);
      WtRay ray = {.start = -INFINITY};
      wt_vector_lerp(corners[0], corners[1], half / 2.0, ray.direction);
      int count[2] = {0};
      wt_box_tree_cast(repaired->closed, &ray, WT_ALL_PARTS, count_hit, count);
      g_assert_true(count[0] == 1 && count[1] == 1);
    }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/repair/normals", test_normals_are_not_trusted);
  g_test_add_func("/repair/weld", test_corners_are_welded);
  g_test_add_func("/repair/stitch", test_faces_meshed_apart_are_stitched);
  g_test_add_func("/repair/small-holes", test_small_holes_are_closed);
  g_test_add_func("/repair/lid", test_a_plane_opening_is_closed);
  g_test_add_func("/repair/refused", test_other_openings_are_refused);
  g_test_add_func("/repair/round-parts", test_round_parts_are_united);
  g_test_add_func("/repair/within", test_what_lies_within_is_solid);
  g_test_add_func("/repair/sheets", test_sheets_are_left_out);
  g_test_add_func("/repair/rays", test_no_ray_slips_through);
  g_test_add_func("/repair/parts", test_parts_are_united);
  g_test_add_func("/repair/shuffled-parts", test_shuffled_parts_are_united);
  return g_test_run();
}
