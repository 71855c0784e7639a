#include "widgets/window/preset_list.h"
#include "case/presets.h"
#include "player/document.h"
#include "widgets/common/small_widgets.h"

enum { SHORT_LINES = 2, THUMBNAIL_HEIGHT = 88 };

struct _WtPresetList {
  AdwBin parent;
  GtkListBox *rows;
  GPtrArray *descriptions; /* the label of each row so far */
  GCancellable *reading;
  char *marked;
};

G_DEFINE_FINAL_TYPE(WtPresetList, wt_preset_list, ADW_TYPE_BIN)

static void show_mark(WtPresetList *list, int index)
{
  const bool open = g_strcmp0(list->marked, wt_preset_name(index)) == 0;
  g_object_set(list->descriptions->pdata[index], "ellipsize",
               open ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END, "lines", open ? -1 : SHORT_LINES, NULL);
  GtkWidget *row = GTK_WIDGET(gtk_list_box_get_row_at_index(list->rows, index));
  gtk_accessible_update_state(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_STATE_SELECTED, open, -1);
  if (open)
    gtk_widget_set_state_flags(row, GTK_STATE_FLAG_SELECTED, FALSE);
  else
    gtk_widget_unset_state_flags(row, GTK_STATE_FLAG_SELECTED);
}

void wt_preset_list_mark(WtPresetList *list, const char *source)
{
  g_free(list->marked);
  list->marked = g_strdup(source);
  for (guint i = 0; i < list->descriptions->len; i++)
    show_mark(list, (int)i);
}

/* NULL if the preset has none. */
static GtkWidget *new_thumbnail(const char *preset)
{
  g_autofree char *path = g_strdup_printf(WT_RESOURCES "/ui/thumbnails/%s.png", preset);
  if (!g_resources_get_info(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL, NULL, NULL))
    return NULL;
  g_autoptr(GdkTexture) texture = gdk_texture_new_from_resource(path);
  GtkWidget *picture =
      g_object_new(GTK_TYPE_PICTURE, "paintable", texture, "content-fit", GTK_CONTENT_FIT_COVER, "overflow",
                   GTK_OVERFLOW_HIDDEN, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_widget_add_css_class(picture, "thumbnail");
  GtkWidget *frame = g_object_new(GTK_TYPE_OVERLAY, "height-request", THUMBNAIL_HEIGHT, NULL);
  gtk_overlay_add_overlay(GTK_OVERLAY(frame), picture); /* so that the image's own size asks for no room */
  return frame;
}

static void add_row(WtPresetList *list, const WtDocument *preset)
{
  /* A label's line limit counts for each paragraph, so there must be only one. */
  const char *text = preset->setup && preset->setup->description ? preset->setup->description : "";
  g_autofree char *paragraph = g_strstrip(g_strdelimit(g_strdup(text), "\n", ' '));
  GtkWidget *description = wt_text_label_new(paragraph, "summary");
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *thumbnail = new_thumbnail(preset->source);
  if (thumbnail)
    gtk_box_append(GTK_BOX(box), thumbnail);
  gtk_box_append(GTK_BOX(box), wt_text_label_new(preset->title, "heading"));
  gtk_box_append(GTK_BOX(box), description);

  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "^ay", preset->source);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "win.open-case");
  gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, preset->title,
                                 GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, paragraph, -1);
  gtk_list_box_append(list->rows, row);
  g_ptr_array_add(list->descriptions, description);
  show_mark(list, (int)list->descriptions->len - 1);
}

static void read_next(WtPresetList *list);

static void on_read(GObject *source G_GNUC_UNUSED, GAsyncResult *result, void *list)
{
  g_autoptr(WtDocument) preset = wt_document_read_finish(result);
  if (!preset)
    return;
  add_row(list, preset);
  read_next(list);
}

static void read_next(WtPresetList *list)
{
  const int next = (int)list->descriptions->len;
  if (next < wt_preset_count())
    wt_document_read_async(wt_preset_name(next), NULL, list->reading, on_read, list);
}

static void dispose(GObject *object)
{
  WtPresetList *list = WT_PRESET_LIST(object);
  g_cancellable_cancel(list->reading);
  g_clear_object(&list->reading);
  g_clear_pointer(&list->descriptions, g_ptr_array_unref);
  g_clear_pointer(&list->marked, g_free);
  G_OBJECT_CLASS(wt_preset_list_parent_class)->dispose(object);
}

static void wt_preset_list_class_init(WtPresetListClass *class)
{
  G_OBJECT_CLASS(class)->dispose = dispose;
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class, WT_RESOURCES "/ui/preset-list.ui");
  gtk_widget_class_bind_template_child(widget_class, WtPresetList, rows);
}

static void wt_preset_list_init(WtPresetList *list)
{
  gtk_widget_init_template(GTK_WIDGET(list));
  list->descriptions = g_ptr_array_new();
  list->reading = g_cancellable_new();
  read_next(list);
}
