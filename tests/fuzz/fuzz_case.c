/* The case reader. Lines after a line `#set` are also given as settings. A case that is accepted must be
 * usable, and its text must read back as the same case. */
#include "check/check.h"
#include "check/load.h"
#include "target.h"
#include "waves/instant.h"
#include <math.h>
#include <string.h>

static const double MEMORY_BYTES = 1e12;

static void assert_usable(const WtCase *setup)
{
  const double *size = setup->tank.size;
  const double middle[3] = {size[0] / 2, setup->dimensions == 2 ? 0 : size[1] / 2, size[2] / 2};
  g_assert_true(isfinite(wt_case_initial_level_set(setup, middle)));
  for (int a = 0; a < 3; a++)
    g_assert_true(setup->mesh.root_blocks[a] > 0 && setup->mesh.cell_size[a] > 0);
  for (int i = 0; i < setup->body_count; i++) {
    const WtBodySetup *body = &setup->bodies[i];
    g_assert_true(isfinite(wt_shape_distance(body->shape, middle)));
    g_assert_true(body->mass > 0 && body->inertia[1][1] > 0);
  }
  if (setup->waves.train) {
    const double speed = wt_wave_velocity(setup->waves.train, 0, middle[0], size[2], 1);
    g_assert_true(isfinite(speed + wt_wave_elevation(setup->waves.train, middle[0], 1)));
  }
}

static void assert_reads_back(const WtCase *setup, const WtReport *report)
{
  g_autoptr(WtReport) again =
      wt_check_text(wt_case_text(setup), "again", (WtCheckOptions){.memory_bytes = MEMORY_BYTES});
  g_autofree char *errors = wt_report_errors(again);
  g_autofree char *first = wt_report_text(report), *second = wt_report_text(again);
  g_assert_cmpstr(errors, ==, "");
  g_assert_cmpstr(second, ==, first);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
  static const char mark[] = "\n#set\n";
  g_autofree char *text = g_strndup((const char *)bytes, size);
  const char *marked = text ? strstr(text, mark) : NULL;
  g_auto(GStrv) settings = marked ? g_strsplit(marked + strlen(mark), "\n", 8) : NULL;
  const WtCheckOptions options = {.settings = (const char *const *)settings, .memory_bytes = MEMORY_BYTES};
  g_autoptr(WtReport) report =
      wt_check_bytes((const char *)bytes, marked ? (size_t)(marked - text) : size, "case", options);

  g_autofree char *json = wt_report_json(report);
  g_assert_true(g_utf8_validate(json, -1, NULL));
  g_assert_false(g_regex_match_simple("^ *(\"\\w+\" : )?-?(nan|inf)", json, G_REGEX_MULTILINE, 0));
  WtCase *setup = wt_report_take_case(report);
  g_assert_true((setup == NULL) == wt_report_has_errors(report));
  if (setup) {
    assert_usable(setup);
    assert_reads_back(setup, report);
  }
  wt_case_free(setup);
  return 0;
}
