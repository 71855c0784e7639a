#include "editor/wave_edits.h"
#include "editor/pairs.h"
#include <math.h>

void wt_waves_add(WtEditor *editor)
{
  const WtCaseValues *case_values = wt_editor_case_values(editor);
  const WtVertex tank = wt_case_values_point(case_values, "tank", "size");
  const double given_depth = wt_case_values_number(case_values, "tank", "depth");
  const double depth = given_depth > 0 && given_depth < tank.z ? given_depth : wt_two_digits(tank.z / 2);
  const double length = fmin(tank.x / 4, 6 * depth), k = 2 * G_PI / length;
  const double omega =
      sqrt(fmax(wt_case_values_number(case_values, "tank", "gravity"), 1e-3) * k * tanh(k * depth));
  g_autoptr(GPtrArray) pairs = wt_pairs_new();
  wt_pairs_put(pairs, "waves.height",
               wt_yaml_number(wt_two_digits(fmin(length / 15, fmin(depth / 5, (tank.z - depth) / 2)))));
  wt_pairs_put(pairs, "waves.period", wt_yaml_number(wt_two_digits(2 * G_PI / omega)));
  if (depth != given_depth)
    wt_pairs_put(pairs, "tank.depth", wt_yaml_number(depth));
  if (wt_case_values_number(case_values, "tank.absorbers", "right") == 0)
    wt_pairs_put(pairs, "tank.absorbers.right", wt_yaml_number(wt_two_digits(1.15 * length)));
  wt_pairs_set(editor, "", pairs);
}

static void put_if_missing(GPtrArray *pairs, const WtCaseValues *case_values, const char *path, double value)
{
  if (!wt_case_values_has(case_values, path))
    wt_pairs_put(pairs, path, wt_yaml_number(wt_two_digits(value)));
}

void wt_waves_set_theory(WtEditor *editor, int theory)
{
  const WtCaseValues *case_values = wt_editor_case_values(editor);
  const WtCase *setup = wt_editor_setup(editor);
  const WtVertex tank = wt_case_values_point(case_values, "tank", "size");
  const bool known = setup && setup->waves.train;
  const double height = known ? setup->waves.height : tank.z / 20,
               period = known ? setup->waves.period : 4 * sqrt(tank.z / 2);
  g_autoptr(GPtrArray) pairs = wt_pairs_new();
  wt_pairs_put(pairs, "waves.theory",
               g_strdup(wt_case_values_key(case_values, "waves.theory")->words[theory]));
  g_autoptr(GPtrArray) keys = wt_case_key_children(wt_case_values_key(case_values, "waves"));
  for (guint i = 0; i < keys->len; i++) {
    const WtCaseKey *key = keys->pdata[i];
    if (key->theories && !(key->theories >> theory & 1)) {
      wt_pairs_put(pairs, key->path, g_strdup("null"));
    } else if (g_str_equal(key->path, "waves.height")) {
      put_if_missing(pairs, case_values, key->path, height);
    } else if (g_str_equal(key->path, "waves.period")) {
      put_if_missing(pairs, case_values, key->path, period);
    } else if (g_str_equal(key->path, "waves.focus")) {
      put_if_missing(pairs, case_values, "waves.focus.x", tank.x / 2);
      put_if_missing(pairs, case_values, "waves.focus.time", 10 * period);
      put_if_missing(pairs, case_values, "waves.focus.amplitude", height / 2);
    }
  }
  wt_pairs_set(editor, "", pairs);
}
