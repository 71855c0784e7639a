#include "widgets/common/focus_guard.h"
#include <stdbool.h>

static bool focus_is_removed(GtkWindow *window)
{
  GtkWidget *focus = gtk_window_get_focus(window);
  return focus && gtk_widget_get_root(focus) != GTK_ROOT(window);
}

static gboolean move_focus_on(void *window)
{
  if (focus_is_removed(window) && gtk_widget_get_mapped(window))
    gtk_widget_child_focus(window, GTK_DIR_TAB_FORWARD);
  if (focus_is_removed(window))
    gtk_window_set_focus(window, NULL);
  return G_SOURCE_REMOVE;
}

/* When the removal is complete, and ahead of any input. */
static void on_root_changed(GtkWindow *window)
{
  g_idle_add_full(G_PRIORITY_HIGH, move_focus_on, g_object_ref(window), g_object_unref);
}

static void follow_focus(GtkWindow *window)
{
  GtkWidget *focus = gtk_window_get_focus(window);
  if (!focus)
    return;
  g_signal_handlers_disconnect_by_func(focus, on_root_changed, window);
  g_signal_connect_object(focus, "notify::root", G_CALLBACK(on_root_changed), window, G_CONNECT_SWAPPED);
}

void wt_window_guard_focus(GtkWindow *window)
{
  g_signal_connect(window, "notify::focus-widget", G_CALLBACK(follow_focus), NULL);
}
