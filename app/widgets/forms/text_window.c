#include "widgets/forms/text_window.h"
#include "editor/edits.h"
#include "widgets/common/small_widgets.h"
#include <adwaita.h>

static void on_typed(GtkTextBuffer *buffer, WtEditor *editor)
{
  g_autofree char *text = NULL;
  g_object_get(buffer, "text", &text, NULL);
  wt_editor_set_text(editor, text);
}

static void show_error(WtEditor *editor, GtkLabel *label)
{
  const WtFinding *finding = wt_editor_finding(editor, "", true);
  const bool is_error = finding && finding->severity == WT_ERROR;
  gtk_widget_set_visible(GTK_WIDGET(label), is_error);
  if (!is_error)
    return;
  g_autofree char *valid = g_utf8_make_valid(finding->text, -1);
  g_autofree char *text =
      finding->line > 0 ? g_strdup_printf("Line %d: %s", finding->line, valid) : wt_sentence(valid);
  wt_label_show(label, text);
}

void wt_text_window_show(GtkWindow *parent, WtEditor *editor)
{
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(WT_RESOURCES "/ui/text-window.ui");
  GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "window"));
  GtkLabel *error = GTK_LABEL(gtk_builder_get_object(builder, "error"));
  GtkTextView *view = GTK_TEXT_VIEW(gtk_builder_get_object(builder, "view"));
  GtkTextBuffer *buffer = gtk_text_view_get_buffer(view);
  gtk_text_buffer_set_text(buffer, wt_editor_text(editor), -1);
  const WtFinding *finding = wt_editor_finding(editor, "", true);
  GtkTextIter place;
  gtk_text_buffer_get_iter_at_line_offset(buffer, &place, finding ? MAX(0, finding->line - 1) : 0,
                                          finding ? MAX(0, finding->column - 1) : 0);
  gtk_text_buffer_place_cursor(buffer, &place);
  gtk_text_view_scroll_mark_onscreen(view, gtk_text_buffer_get_insert(buffer));
  show_error(editor, error);

  wt_editor_begin_gesture(editor, WT_GESTURE_TYPING);
  g_signal_connect_object(buffer, "end-user-action", G_CALLBACK(on_typed), editor, 0);
  g_signal_connect_object(buffer, "undo", G_CALLBACK(on_typed), editor, G_CONNECT_AFTER);
  g_signal_connect_object(buffer, "redo", G_CALLBACK(on_typed), editor, G_CONNECT_AFTER);
  g_signal_connect_object(editor, "changed", G_CALLBACK(show_error), error, 0);
  g_signal_connect_object(window, "unmap", G_CALLBACK(wt_editor_end_gesture), editor, G_CONNECT_SWAPPED);
  gtk_window_set_transient_for(window, parent);
  gtk_window_present(window);
  gtk_widget_grab_focus(GTK_WIDGET(view));
}
