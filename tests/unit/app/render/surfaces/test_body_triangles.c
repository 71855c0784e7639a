/* What is drawn of a body is closed, faces outwards, and has the body's volume. */
#include "render/surfaces/body_triangles.h"
#include "support/surface_measures.h"

typedef struct {
  const char *name, *keys;
  double volume, tolerance;
} Example;

static const Example examples[] = {
    {"box", "shape: box, size: [0.4, 0.3, 0.2]", 0.024, 1e-6},
    {"sphere", "shape: sphere, radius: 0.2", 4 * G_PI * 0.008 / 3, 0.01},
    {"cylinder", "shape: cylinder, radius: 0.2, length: 0.3", G_PI * 0.012, 0.005},
    {"notched",
     "shape: polygon, length: 0.2, points: [[0, 0], [0.2, 0], [0.4, 0], [0.4, 0.3], [0.2, 0.1], [0, 0.3]]",
     0.016, 1e-6},
    {"bowl",
     "shape: difference, parts: [{shape: box, size: [0.4, 0.4, 0.4], rotation: [0, 0, 30]}, {shape: sphere, "
     "radius: 0.15, position: [0, 0, 0.2]}]",
     0.064 - 2 * G_PI * 0.15 * 0.15 * 0.15 / 3, 0.005},
    {"through-walls", "shape: cylinder, radius: 0.2, length: 3, dofs: locked", G_PI * 0.04, 0.005},
};

static Measures measure_body(const char *keys)
{
  g_autofree char *text = g_strdup_printf("tank: {size: [1, 1, 1]}\nmesh: {cell_size: 0.03125}\n"
                                          "bodies: [{position: [0.5, 0.5, 0.5], %s}]\n",
                                          keys);
  g_autoptr(WtCase) setup = read_case(text, NULL);
  g_auto(WtTriangles) triangles = wt_body_triangles(setup, &setup->bodies[0]);
  return measure(&triangles, 1);
}

static void test_body(const void *data)
{
  const Example *example = data;
  const Measures measures = measure_body(example->keys);
  g_assert_cmpint(measures.open_edges, ==, 0);
  g_assert_cmpfloat_with_epsilon(measures.volume / example->volume, 1, example->tolerance);
}

/* Its walls are a tenth of a cell thick. Its facets differ in size, so they do not meet corner to corner. */
static void test_thin_walls_are_kept(void)
{
  const Measures measures = measure_body("shape: difference, parts: [{shape: box, size: [0.5, 0.3, 0.2]}, "
                                         "{shape: box, size: [0.494, 0.294, 0.2], position: [0, 0, 0.003]}]");
  g_assert_cmpfloat_with_epsilon(measures.volume / (0.5 * 0.3 * 0.2 - 0.494 * 0.294 * 0.197), 1, 0.02);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(examples); i++) {
    g_autofree char *path = g_strconcat("/bodies/", examples[i].name, NULL);
    g_test_add_data_func(path, &examples[i], test_body);
  }
  g_test_add_func("/bodies/thin-walls", test_thin_walls_are_kept);
  return g_test_run();
}
