#include "editor/joint_edits.h"
#include "editor/pairs.h"

static void put_name(GPtrArray *pairs, const WtCaseValues *case_values, const char *key, const char *body)
{
  g_autofree char *name = wt_path_owner(case_values, body);
  wt_pairs_put(pairs, key, wt_yaml_text(name ? name : ""));
}

void wt_joint_add_hinge(WtEditor *editor, const char *body, const char *other, const double at[3])
{
  const WtCaseValues *case_values = wt_editor_case_values(editor);
  g_autoptr(GPtrArray) pairs = wt_pairs_new();
  /* Named here and not by wt_pairs_add, which would offer it to a running case. */
  g_autofree char *name = wt_case_values_unused_name(case_values, "hinge");
  wt_pairs_put(pairs, "name", wt_yaml_text(name));
  wt_pairs_put(pairs, "type", g_strdup("hinge"));
  put_name(pairs, case_values, "body", body);
  if (other)
    put_name(pairs, case_values, "to", other);
  wt_pairs_put(pairs, "at", wt_vector_yaml(case_values, (WtVertex){at[0], at[2]}, at[1]));
  if (wt_case_values_dimensions(case_values) == 3)
    wt_pairs_put(pairs, "axis", g_strdup("[0, 1, 0]"));
  wt_pairs_add(editor, "joints", NULL, pairs);
}

void wt_joint_set_type(WtEditor *editor, const char *path, WtJointType type)
{
  const WtCaseValues *case_values = wt_editor_case_values(editor);
  const bool is_3d = wt_case_values_dimensions(case_values) == 3;
  g_autoptr(GPtrArray) pairs = wt_pairs_new();
  wt_pairs_put(pairs, "type", g_strdup(wt_case_values_key(case_values, "joints.1.type")->words[type]));
  if (type == WT_SLIDER)
    wt_pairs_put(pairs, "axis", wt_vector_yaml(case_values, (WtVertex){0, 1}, 0));
  else
    wt_pairs_put(pairs, "axis", g_strdup(type == WT_HINGE && is_3d ? "[0, 1, 0]" : "null"));
  /* Their units go with the type. */
  wt_pairs_put(pairs, "limits", g_strdup("null"));
  wt_pairs_put(pairs, "drive", g_strdup("null"));
  if (type == WT_FIXED) {
    wt_pairs_put(pairs, "stiffness", g_strdup("null"));
    wt_pairs_put(pairs, "damping", g_strdup("null"));
  }
  wt_pairs_set(editor, path, pairs);
}

char *wt_path_of_named_body(const WtCaseValues *case_values, const char *path, const char *key)
{
  g_autofree char *name = wt_path_value(case_values, path, key);
  return name ? wt_path_renumbered(case_values, "bodies.1", name) : NULL;
}
