/* Whatever is compressed, another's inflate and the shuffle's inverse must give back. */
#include "output/compression.h"
#include <libdeflate.h>
#include <stdint.h>
#include <string.h>

/* Returns the compressed size. */
static size_t assert_round_trip(const uint32_t *values, size_t count, int period)
{
  g_autoptr(GBytes) compressed = wt_compress_quickly(values, count, period);
  g_autofree uint8_t *planes = g_malloc(4 * count), *bytes = g_malloc(4 * count);
  struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
  g_assert_cmpint(libdeflate_zlib_decompress(decompressor, g_bytes_get_data(compressed, NULL),
                                             g_bytes_get_size(compressed), planes, 4 * count, NULL),
                  ==, LIBDEFLATE_SUCCESS);
  libdeflate_free_decompressor(decompressor);
  for (size_t n = 0; n < 4 * count; n++)
    bytes[n] = planes[n % 4 * count + n / 4];
  g_assert_cmpint(memcmp(bytes, values, 4 * count), ==, 0);
  return g_bytes_get_size(compressed);
}

/* Stretches of noise, of one value and of a repeating row, of every length around the format's limits. */
static void test_any_mixture_comes_back(void)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int trial = 0; trial < 1500; trial++) {
    const int count = g_rand_int_range(random, 1, 1500), period = 1 + trial % 800;
    g_autofree uint32_t *values = g_new(uint32_t, count);
    for (int n = 0, left = 0, back = 0; n < count; n++, left--) {
      if (left == 0) {
        left = g_rand_int_range(random, 1, trial % 2 ? 20 : 600);
        back = (int[]){0, 1, period}[g_rand_int_range(random, 0, 3)];
      }
      values[n] = back > 0 && back <= n ? values[n - back] : g_rand_int(random);
    }
    assert_round_trip(values, count, period);
  }
}

static void test_noise_hardly_grows_and_repeats_vanish(void)
{
  enum { COUNT = 50000 };
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autofree uint32_t *values = g_new(uint32_t, COUNT);
  for (int n = 0; n < COUNT; n++)
    values[n] = g_rand_int(random);
  g_assert_cmpuint(assert_round_trip(values, COUNT, 17), <, 4 * COUNT + 64);
  for (int n = 17; n < COUNT; n++)
    values[n] = values[n - 17];
  g_assert_cmpuint(assert_round_trip(values, COUNT, 17), <, 4 * COUNT / 100);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/compression/any-mixture-comes-back", test_any_mixture_comes_back);
  g_test_add_func("/compression/noise-and-repeats", test_noise_hardly_grows_and_repeats_vanish);
  return g_test_run();
}
