/* The actions that edit the case. */
#include "editor/extrude.h"
#include "editor/objects.h"
#include "widgets/common/file_prompt.h"
#include "widgets/forms/text_window.h"
#include "widgets/window/window_private.h"

static void undo(WtWindow *window)
{
  wt_editor_undo(window->editor, -1);
}

static void redo(WtWindow *window)
{
  wt_editor_undo(window->editor, 1);
}

static void duplicate(WtWindow *window)
{
  g_autofree char *path = g_strdup(wt_editor_selection(window->editor));
  if (path)
    wt_objects_duplicate(window->editor, path);
}

static void delete_selection(WtWindow *window)
{
  g_autofree char *path = g_strdup(wt_editor_selection(window->editor));
  if (!path)
    return;
  wt_editor_select(window->editor, NULL);
  wt_editor_set(window->editor, path, "null");
}

static void combine(WtWindow *window, GVariant *way)
{
  g_autofree char *path = g_strdup(wt_editor_selection(window->editor));
  int kind = 0;
  const char *other = NULL;
  g_variant_get(way, "(i&s)", &kind, &other);
  if (path && wt_figure_kind_is_compound(kind))
    wt_objects_combine(window->editor, path, other, kind);
}

static void add(WtWindow *window, GVariant *what)
{
  wt_objects_add(window->editor, g_variant_get_string(what, NULL));
}

/* The body that is selected, or one of whose parts or springs is; NULL if there is none. */
static char *selected_body(WtWindow *window)
{
  const char *path = wt_editor_selection(window->editor);
  if (!path || !wt_path_is_within(path, "bodies"))
    return NULL;
  return g_strndup(path, strlen("bodies.") + strcspn(path + strlen("bodies."), "."));
}

static void add_spring(WtWindow *window)
{
  g_autofree char *body = selected_body(window);
  if (body)
    wt_objects_add_spring(window->editor, body, (WtVertex){0},
                          (WtVertex){wt_objects_position(wt_editor_case_values(window->editor), body).x, 0});
}

static void make_3d(WtWindow *window)
{
  const WtDocument *document = wt_editor_document(window->editor);
  g_autofree char *error = NULL;
  g_autofree char *text = wt_widen(document->text, document->setup, &error);
  if (!text) {
    wt_editor_refuse(window->editor, error);
    return;
  }
  AdwToast *toast =
      wt_report_news(GTK_WIDGET(window), "The tank is now %g m wide%s", document->setup->tank.size[2],
                     document->setup->change_count ? ", and its live changes are gone" : "");
  g_object_set(toast, "button-label", "_Undo", "action-name", "win.undo", NULL);
  wt_editor_set_text(window->editor, text);
  wt_editor_restart(window->editor, false);
}

static void forget_changes(WtWindow *window)
{
  const bool playing = wt_player_is_playing(window->player);
  wt_editor_forget_changes(window->editor);
  wt_editor_restart(window->editor, playing);
}

static void edit_text(WtWindow *window)
{
  wt_window_finish_typing(window);
  wt_text_window_show(GTK_WINDOW(window), window->editor);
}

static void update_actions(WtWindow *window)
{
  const bool has_selection = wt_editor_selection(window->editor) != NULL;
  wt_window_enable(window, "undo", wt_editor_can_undo(window->editor, -1));
  wt_window_enable(window, "redo", wt_editor_can_undo(window->editor, 1));
  const WtDocument *document = wt_editor_document(window->editor);
  g_autofree char *body = selected_body(window);
  wt_window_enable(window, "add-spring", body != NULL);
  wt_window_enable(window, "make-3d", document && document->setup && document->setup->dimensions == 2);
  wt_window_enable(window, "duplicate", has_selection);
  wt_window_enable(window, "delete", has_selection);
}

void wt_window_add_edit_actions(WtWindow *window)
{
  wt_window_add_command(window, "undo", NULL, G_CALLBACK(undo));
  wt_window_add_command(window, "redo", NULL, G_CALLBACK(redo));
  wt_window_add_command(window, "add", "s", G_CALLBACK(add));
  wt_window_add_command(window, "add-spring", NULL, G_CALLBACK(add_spring));
  wt_window_add_command(window, "make-3d", NULL, G_CALLBACK(make_3d));
  wt_window_add_command(window, "duplicate", NULL, G_CALLBACK(duplicate));
  wt_window_add_command(window, "delete", NULL, G_CALLBACK(delete_selection));
  wt_window_add_command(window, "combine", "(is)", G_CALLBACK(combine));
  wt_window_add_command(window, "forget-changes", NULL, G_CALLBACK(forget_changes));
  wt_window_add_command(window, "edit-text", NULL, G_CALLBACK(edit_text));
  g_signal_connect_object(window->editor, "changed", G_CALLBACK(update_actions), window, G_CONNECT_SWAPPED);
  update_actions(window);
}
