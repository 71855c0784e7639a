#include "editor/pairs.h"
#include "base/rounding.h"
#include "editor/edits.h"
#include <math.h>

GPtrArray *wt_pairs_new(void)
{
  return g_ptr_array_new_with_free_func(g_free);
}

void wt_pairs_put(GPtrArray *pairs, const char *name, char *yaml)
{
  g_ptr_array_add(pairs, g_strdup(name));
  g_ptr_array_add(pairs, yaml);
}

char *wt_pairs_yaml(const GPtrArray *pairs)
{
  GString *text = g_string_new("{");
  for (guint i = 0; i < pairs->len; i += 2)
    g_string_append_printf(text, "%s%s: %s", i ? ", " : "", (char *)pairs->pdata[i],
                           (char *)pairs->pdata[i + 1]);
  return g_string_free(g_string_append_c(text, '}'), FALSE);
}

void wt_pairs_prefix(GPtrArray *pairs, const char *path)
{
  for (guint i = 0; i < pairs->len; i += 2) {
    g_autofree char *name = pairs->pdata[i];
    pairs->pdata[i] = wt_path_join(path, name);
  }
}

void wt_pairs_set(WtEditor *editor, const char *path, GPtrArray *pairs)
{
  wt_pairs_prefix(pairs, path);
  g_ptr_array_add(pairs, NULL);
  wt_editor_set_all(editor, (const char *const *)pairs->pdata);
}

double wt_without_round_off(double metres)
{
  return round(metres * 1e9) / 1e9 + 0.0;
}

double wt_two_digits(double value)
{
  return value > 0 ? wt_round_to_digits(value, 2) : round(value);
}

char *wt_vector_yaml(const WtCaseValues *case_values, WtVertex point, double y)
{
  const bool is_3d = wt_case_values_dimensions(case_values) == 3;
  const double values[3] = {wt_without_round_off(point.x), wt_without_round_off(is_3d ? y : point.z),
                            wt_without_round_off(point.z)};
  return wt_yaml_numbers(values, is_3d ? 3 : 2);
}

double wt_case_values_y(const WtCaseValues *case_values, const char *path, const char *name)
{
  double values[3] = {0};
  g_autofree char *whole = wt_path_join(path, name);
  wt_case_values_numbers(case_values, whole, values, 3);
  return wt_case_values_dimensions(case_values) == 3 ? values[1] : 0;
}

void wt_pairs_add(WtEditor *editor, const char *list, const char *stem, GPtrArray *pairs)
{
  g_autofree char *name = stem ? wt_case_values_unused_name(wt_editor_case_values(editor), stem) : NULL;
  if (name) {
    g_ptr_array_insert(pairs, 0, g_strdup("name"));
    g_ptr_array_insert(pairs, 1, wt_yaml_text(name));
  }
  g_autofree char *item = wt_pairs_yaml(pairs);
  wt_editor_add(editor, list, name, item);
}
