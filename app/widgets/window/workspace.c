#include "widgets/window/workspace.h"
#include "case/presets.h"

WtWorkspace *wt_workspace_attach(GtkApplicationWindow *window, WtEditor *editor, GtkWidget *canvas)
{
  WtWorkspace *workspace = g_new(WtWorkspace, 1);
  *workspace =
      (WtWorkspace){GTK_WINDOW(window), G_ACTION_MAP(window), editor, wt_editor_player(editor), canvas};
  g_object_set_data_full(G_OBJECT(window), "workspace", workspace, g_free);
  return workspace;
}

WtWorkspace *wt_workspace_of(GtkWidget *window)
{
  WtWorkspace *workspace = g_object_get_data(G_OBJECT(window), "workspace");
  g_assert(workspace);
  return workspace;
}

void wt_workspace_finish_typing(const WtWorkspace *workspace)
{
  if (GTK_IS_EDITABLE(gtk_window_get_focus(workspace->window)) && !gtk_widget_grab_focus(workspace->canvas))
    gtk_window_set_focus(workspace->window, NULL);
}

char *wt_workspace_file_stem(const WtWorkspace *workspace)
{
  const char *file = wt_editor_file(workspace->editor)->path;
  const WtDocument *document = wt_editor_document(workspace->editor);
  if (!file && document && wt_preset_text(document->source))
    return g_strdup(document->source);
  char *stem = file ? g_filename_display_basename(file) : g_strdup("tank");
  if (strrchr(stem, '.') > stem)
    *strrchr(stem, '.') = '\0';
  return stem;
}
