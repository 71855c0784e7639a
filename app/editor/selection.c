#include "editor/selection.h"

void wt_selection_want(WtSelection *selection, const char *path, const char *owner)
{
  const WtSelection next = {g_strdup(path), g_strdup(owner), g_steal_pointer(&selection->path)};
  wt_selection_clear(selection);
  *selection = next;
}

void wt_selection_resolve(WtSelection *selection, const WtCaseValues *case_values)
{
  g_clear_pointer(&selection->path, g_free);
  if (selection->wanted)
    selection->path = wt_path_renumbered(case_values, selection->wanted, selection->owner);
  if (selection->path && !wt_case_values_has(case_values, selection->path))
    g_clear_pointer(&selection->path, g_free);
}

void wt_selection_clear(WtSelection *selection)
{
  g_free(selection->wanted);
  g_free(selection->owner);
  g_free(selection->path);
  *selection = (WtSelection){0};
}
