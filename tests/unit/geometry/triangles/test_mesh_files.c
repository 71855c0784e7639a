/* STL and OBJ files as programs write them, damaged ones, and how a case finds them. */
#include "case/case_files.h"
#include "check/change.h"
#include "geometry/triangles/import.h"
#include "geometry/triangles/mesh_cache.h"
#include "support/meshes.h"
#include <glib/gstdio.h>

/* An L of three unit cubes, whose ends are concave faces. */
#define ELL                                                                                                  \
  "mtllib absent.mtl\no ell\n"                                                                               \
  "v 2 0 0\nv 2 0 1\nv 1 0 1\nv 1 0 2\nv 0 0 2\nv 0 0 0\nv 2 1 0\nv 2 1 1\nv 1 1 1\nv 1 1 2\nv 0 1 2\nv 0 "  \
  "1 0\n"                                                                                                    \
  "vt 0 0\nvn 0 0 1\nusemtl paint\nf 1 2 3 4 5 6\nf 7 8 9 10 11 12\n"                                        \
  "f 1/1/1 2/1/1 8/1/1 7/1/1\nf 2//1 3//1 9//1 8//1\nf 3 4 \\\n 10 9 # step\nf -9 -8 -2 -3\ng other\n"       \
  "f 5 6 12 11\nl 1 2\nf 6 1 7 12"

static GArray *brick(double length)
{
  return add_box(NULL, POINT(-length / 2, -0.5, -0.25), POINT(length / 2, 0.5, 0.25));
}

static void assert_volume(const void *bytes, size_t size, WtMeshFormat format, double volume)
{
  g_autoptr(GBytes) file = g_bytes_new(bytes, size);
  g_autofree char *fault = NULL;
  g_autoptr(WtTriangleMesh) mesh = wt_triangle_mesh_from_file(file, format, &fault);
  g_assert_cmpstr(fault, ==, NULL);
  assert_within(mesh->volume, volume, 1e-6);
  g_assert_cmpuint(mesh->notes->len, ==, 0);
}

static void assert_refused(const void *bytes, size_t size, WtMeshFormat format, const char *words)
{
  g_autoptr(GBytes) file = g_bytes_new(bytes, size);
  g_autofree char *fault = NULL;
  g_assert_null(wt_triangle_mesh_from_file(file, format, &fault));
  assert_holds(fault, words);
}

static void test_ascii_stl(void)
{
  static const char *const spellings[][2] = {
      {"\n", "\r\n"},
      {"\n", "\r"},
      {".", ","},
      {"vertex ", "VERTEX\t"},
      {"e-01", "E-001"},
      {"normal 0 0 0", "normal nan -1.#IND nan"},
      {"5.000000e-01", ".5"},
      {"solid part\n facet", "\xEF\xBB\xBFsolid Sk\xC3\xA4rg\xC3\xA5rd vertex\n facet"},
      {"endfacet\n facet", "endfacet\nendsolid\nsolid next\n facet"},
  };
  g_autoptr(GArray) mesh = brick(3);
  g_autofree char *text = ascii_stl(mesh);
  for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++) {
    g_autofree char *spelt = replaced(text, spellings[i][0], spellings[i][1]);
    assert_volume(spelt, strlen(spelt), WT_FORMAT_STL, 1.5);
  }
  size_t size = 0;
  g_autofree char *wide = g_convert(text, -1, "UTF-16", "UTF-8", NULL, &size, NULL);
  assert_volume(wide, size, WT_FORMAT_STL, 1.5);

  for (size_t kept = 11; kept < strlen(text) - strlen("endsolid part\n"); kept += 7)
    assert_refused(text, kept, WT_FORMAT_STL, "line");
  g_autofree char *spoilt = replaced(text, "-2.500000e-01", "nan");
  assert_refused(spoilt, strlen(spoilt), WT_FORMAT_STL, "`nan` on line 4");
  assert_refused("", 0, WT_FORMAT_STL, "empty");
  assert_refused("solid\nendsolid\n", 15, WT_FORMAT_STL, "no faces");
  assert_refused("<!DOCTYPE html>", 15, WT_FORMAT_STL, "`<!DOCTYPE` on line 1");
}

static void test_binary_stl(void)
{
  g_autoptr(GArray) mesh = brick(3);
  g_autoptr(GByteArray) file = g_bytes_unref_to_array(binary_stl(mesh, "solid, as some programs begin"));
  assert_volume(file->data, file->len, WT_FORMAT_STL, 1.5);
  assert_refused(file->data, file->len - 60, WT_FORMAT_STL, "promises 12 triangles, and it has room for 10");
  assert_refused(file->data, file->len, WT_FORMAT_OBJ, "not text");
  g_byte_array_append(file, (const guint8 *)"\r\n", 2);
  assert_volume(file->data, file->len, WT_FORMAT_STL, 1.5);
  memcpy(file->data + 84 + 2 * 50 + 12, &(float){NAN}, sizeof(float));
  assert_refused(file->data, file->len, WT_FORMAT_STL, "in triangle 3");
}

static void test_obj(void)
{
  assert_volume(ELL, strlen(ELL), WT_FORMAT_OBJ, 3);
  static const char *const mistakes[][3] = {
      {"f 5 6 12 11", "f 5 6 13 11", "`13` on line 26"},
      {"f 5 6 12 11", "f 5 6 0 11", "`0` on line 26"},
      {"f 5 6 12 11", "f 5 6", "third corner"},
      {"v 1 0 2", "v 1 0", "line 6"},
      {"\nf ", "\np ", "no faces"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(mistakes); i++) {
    g_autofree char *text = replaced(ELL, mistakes[i][0], mistakes[i][1]);
    assert_refused(text, strlen(text), WT_FORMAT_OBJ, mistakes[i][2]);
  }
}

static void test_a_file_is_read_once_until_it_changes(void)
{
  g_autofree char *fault = NULL;
  const char *path = save(brick(3), "brick.STL");
  g_autoptr(WtTriangleMesh) first = wt_triangle_mesh_load(path, &fault);
  g_autoptr(WtTriangleMesh) again = wt_triangle_mesh_load(path, &fault);
  g_assert_true(first && first == again);
  save(brick(2), "brick.STL");
  double low[3], high[3];
  g_assert_true(wt_shape_file_bounds(path, low, high, &fault));
  assert_near(high[0] - low[0], 2, 1e-6);
}

#define WITH_FILE(name)                                                                                      \
  EMPTY_3D "bodies: [{name: it, shape: mesh, file: " name ", position: [4, 4, 2], dofs: locked}]\n"

static void test_files_are_found_from_the_case(void)
{
  const char *path = save(brick(3), "hulls/brick.stl");
  g_autofree char *name = g_build_filename(g_get_user_data_dir(), "case.yaml", NULL);
  g_autoptr(WtCase) windows = wt_case_from_text(WITH_FILE("'hulls\\brick.stl'"), name, NULL, NULL);
  g_autoptr(WtCase) setup = wt_case_from_text(WITH_FILE("hulls/brick.stl"), name, NULL, NULL);
  g_assert_true(windows && setup);

  g_autofree char *moved = wt_case_text_moved(wt_case_text(setup), name, "elsewhere/case.yaml");
  g_autoptr(WtCase) elsewhere = wt_case_from_text(moved, "elsewhere/case.yaml", NULL, NULL);
  g_assert_nonnull(elsewhere);

  /* A running case holds on to its files. */
  g_assert_cmpint(g_unlink(path), ==, 0);
  g_autoptr(WtCase) freed = wt_case_changed(setup, 1, "{bodies.it.dofs.heave: free}", NULL);
  assert_within(wt_shape_moments(freed->bodies[0].shape).volume, 1.5, 1e-6);
  g_autoptr(WtReport) missing = check_case(WITH_FILE("hulls/brick.stl"), NULL);
  assert_only_finding(missing, WT_ERROR, "case.yaml:3:40:", "`brick.stl` cannot be read");
  g_autoptr(WtReport) folder = check_case(WITH_FILE("."), NULL);
  assert_only_finding(folder, WT_ERROR, "case.yaml:3:40:", "no plain file");
}

static void test_renaming_files(void)
{
  g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
  g_hash_table_insert(names, "a/b.stl", "b, c.stl");
  g_autofree char *plain =
      wt_case_text_renaming_files("title: a/b.stl # kept\nx: [{file: a/b.stl}]\n", names);
  g_assert_true(g_regex_match_simple("^title: a/b.stl # kept\nx: \\[{file: .b, c.stl.}]\n$", plain, 0, 0));
  g_autofree char *anchored = wt_case_text_renaming_files("x: [{file: &f a/b.stl}, {file: *f}]\n", names);
  g_assert_true(!strstr(anchored, "a/b") && strstr(anchored, "b, c.stl") != g_strrstr(anchored, "b, c.stl"));
}

/* A prism of unit length, as an OBJ whose end faces start at the corner `start`. */
static GString *prism_text(const double (*outline)[2], int count, int start, const WtPose *pose)
{
  GString *text = g_string_new(NULL);
  for (int i = 0; i < 2 * count; i++) {
    double corner[3];
    wt_pose_to_tank(pose, POINT(outline[i % count][0], outline[i % count][1], i >= count), corner);
    g_string_append_printf(text, "v %.9f %.9f %.9f\n", corner[0], corner[1], corner[2]);
  }
  for (int end = 0; end < 2; end++) {
    g_string_append(text, "\nf");
    for (int i = 0; i < count; i++)
      g_string_append_printf(text, " %d", 1 + end * count + (start + (end ? i : count - i)) % count);
  }
  return text;
}

/* Triangles that reach outside a face keep its signed area, but add to the sum of their sizes. */
static void assert_faces_are_covered_once(const double (*outline)[2], int count, double area)
{
  for (int start = 0; start < count; start++)
    for (int turned = 0; turned < 2; turned++) {
      WtPose pose = WT_POSE_IDENTITY;
      wt_pose_turn(&pose, POINT(0.7 * turned, -1.9 * turned, 0.3 * start * turned));
      g_autoptr(GBytes) file = g_string_free_to_bytes(prism_text(outline, count, start, &pose));
      g_autofree char *fault = NULL;
      g_autoptr(GArray) triangles = wt_mesh_import(file, WT_FORMAT_OBJ, &fault);
      double sum = 0, normal[3];
      for (guint i = 0; i < triangles->len; i++)
        sum += wt_triangle_normal(wt_triangle_at(triangles, i), normal);
      assert_within(sum, 2 * area, 1e-5);
    }
}

static void test_concave_faces(void)
{
  static const double ell[][2] = {{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}};
  static const double dart[][2] = {{0, 0}, {2, 1}, {0, 2}, {1, 1}};
  static const double comb[][2] = {{0, 0}, {1, 0}, {2, 0}, {5, 0}, {5, 2}, {4, 2}, {4, 1}, {3, 1},
                                   {3, 2}, {2, 2}, {2, 1}, {2, 1}, {1, 1}, {1, 2}, {0, 2}, {0, 1}};
  static const double slit_frame[][2] = {{0, 0}, {3, 0}, {3, 3}, {0, 3}, {0, 0},
                                         {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}};
  assert_faces_are_covered_once(ell, G_N_ELEMENTS(ell), 3);
  assert_faces_are_covered_once(dart, G_N_ELEMENTS(dart), 1);
  assert_faces_are_covered_once(comb, G_N_ELEMENTS(comb), 8);
  assert_faces_are_covered_once(slit_frame, G_N_ELEMENTS(slit_frame), 8);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/files/ascii-stl", test_ascii_stl);
  g_test_add_func("/files/binary-stl", test_binary_stl);
  g_test_add_func("/files/obj", test_obj);
  g_test_add_func("/files/concave-faces", test_concave_faces);
  g_test_add_func("/files/cache", test_a_file_is_read_once_until_it_changes);
  g_test_add_func("/files/paths", test_files_are_found_from_the_case);
  g_test_add_func("/files/renaming", test_renaming_files);
  return g_test_run();
}
