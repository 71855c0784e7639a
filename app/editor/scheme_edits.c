#include "editor/scheme_edits.h"
#include "base/text.h"
#include "editor/edits.h"
#include "editor/item_path.h"

static const char scheme_path[] = "numerics.scheme";
static const char *const marker_keys[] = {"numerics.transport", "numerics.gravity", "numerics.smearing",
                                          "numerics.cycles", NULL};

WtSchemeKind wt_scheme_of(const WtCaseValues *case_values)
{
  if (!wt_case_values_has(case_values, scheme_path))
    for (const char *const *path = marker_keys; *path; path++)
      if (wt_case_values_has(case_values, *path))
        return WT_SCHEME_REFINED;
  g_autofree char *word = wt_case_values_text(case_values, scheme_path);
  const int index = wt_text_find(word ? word : "", wt_case_values_key(case_values, scheme_path)->words);
  return index < 0 ? WT_SCHEME_SHARP : (WtSchemeKind)index;
}

bool wt_scheme_uses_key(WtSchemeKind scheme, const char *key_path)
{
  return scheme == WT_SCHEME_SHARP ? !g_strv_contains(marker_keys, key_path)
                                   : !g_str_equal(key_path, "bodies.inside");
}

static void remove_if_given(GPtrArray *edits, const WtCaseValues *case_values, const char *path)
{
  if (!wt_case_values_has(case_values, path))
    return;
  g_ptr_array_add(edits, g_strdup(path));
  g_ptr_array_add(edits, g_strdup("null"));
}

void wt_scheme_set(WtEditor *editor, WtSchemeKind scheme)
{
  const WtCaseValues *case_values = wt_editor_case_values(editor);
  g_autoptr(GPtrArray) edits = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(edits, g_strdup(scheme_path));
  g_ptr_array_add(edits, g_strdup(wt_case_values_key(case_values, scheme_path)->words[scheme]));
  for (const char *const *path = marker_keys; *path && scheme == WT_SCHEME_SHARP; path++)
    remove_if_given(edits, case_values, *path);
  for (int i = 0; i < wt_case_values_count(case_values, "bodies") && scheme != WT_SCHEME_SHARP; i++) {
    g_autofree char *body = wt_path_of_item("bodies", i), *path = wt_path_join(body, "inside");
    remove_if_given(edits, case_values, path);
  }
  g_ptr_array_add(edits, NULL);
  wt_editor_set_all(editor, (const char *const *)edits->pdata);
}
