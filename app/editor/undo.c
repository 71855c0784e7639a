#include "editor/undo.h"

enum { MOST_BYTES = 64 << 20 };

struct WtUndo {
  GPtrArray *versions;
  int present;
};

WtUndo *wt_undo_new(const char *text)
{
  WtUndo *undo = g_new0(WtUndo, 1);
  undo->versions = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(undo->versions, g_strdup(text));
  return undo;
}

void wt_undo_free(WtUndo *undo)
{
  g_ptr_array_unref(undo->versions);
  g_free(undo);
}

const char *wt_undo_text(const WtUndo *undo)
{
  return g_ptr_array_index(undo->versions, undo->present);
}

void wt_undo_push(WtUndo *undo, const char *text, bool amend)
{
  char *copy = g_strdup(text);
  g_ptr_array_set_size(undo->versions, amend && undo->present > 0 ? undo->present : undo->present + 1);
  g_ptr_array_add(undo->versions, copy);
  while (undo->versions->len > 3 && undo->versions->len * strlen(copy) > MOST_BYTES)
    g_ptr_array_remove_index(undo->versions, 1);
  undo->present = (int)undo->versions->len - 1;
}

bool wt_undo_can_move(const WtUndo *undo, int steps)
{
  return undo->present + steps >= 0 && undo->present + steps < (int)undo->versions->len;
}

void wt_undo_move(WtUndo *undo, int steps)
{
  if (wt_undo_can_move(undo, steps))
    undo->present += steps;
}
