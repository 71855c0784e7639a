#include "widgets/window/mesh_import.h"
#include "editor/objects.h"
#include "widgets/common/actions.h"
#include "widgets/common/file_prompt.h"
#include "widgets/common/small_widgets.h"

typedef struct {
  char *path, *error;
  double low[3], high[3];
} Import;

static void free_import(void *data)
{
  Import *import = data;
  g_free(import->path);
  g_free(import->error);
  g_free(import);
}

static void measure(GTask *task, void *window G_GNUC_UNUSED, void *data,
                    GCancellable *cancellable G_GNUC_UNUSED)
{
  Import *import = data;
  g_task_return_boolean(task, wt_shape_file_bounds(import->path, import->low, import->high, &import->error));
}

static void on_measured(GObject *source, GAsyncResult *result, void *data G_GNUC_UNUSED)
{
  GtkWidget *window = GTK_WIDGET(source);
  const Import *import = g_task_get_task_data(G_TASK(result));
  if (!gtk_widget_get_mapped(window))
    return;
  gtk_widget_set_cursor(window, NULL);
  if (!g_task_propagate_boolean(G_TASK(result), NULL)) {
    g_autofree char *valid = g_utf8_make_valid(import->error, -1);
    g_autofree char *text = wt_sentence(valid);
    wt_show_error(window, "Could Not Import", text);
    return;
  }
  const double scale =
      wt_objects_add_mesh(wt_workspace_of(window)->editor, import->path, import->low, import->high);
  if (scale == 1 || scale == 1e-3)
    wt_show_toast(window, "The file was taken to be in %s", scale == 1 ? "metres" : "millimetres");
  else
    wt_show_toast(window, "The mesh was scaled by %g to suit the tank", scale);
}

static void import_file(GtkWidget *window, const char *path)
{
  Import *import = g_new0(Import, 1);
  import->path = g_strdup(path);
  g_autoptr(GTask) task = g_task_new(window, NULL, on_measured, NULL);
  g_task_set_task_data(task, import, free_import);
  gtk_widget_set_cursor_from_name(window, "progress");
  g_task_run_in_thread(task, measure);
}

static void import_mesh(GtkWidget *window, GVariant *path)
{
  import_file(window, g_variant_get_bytestring(path));
}

static void choose_mesh(GtkWidget *window)
{
  wt_prompt_for_mesh(window, import_file);
}

void wt_mesh_import_add_actions(WtWorkspace *workspace)
{
  wt_action_add(workspace->actions, "import-mesh", "ay", G_CALLBACK(import_mesh), workspace->window);
  wt_action_add(workspace->actions, "choose-mesh", NULL, G_CALLBACK(choose_mesh), workspace->window);
}
