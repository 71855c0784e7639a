#include "widgets/analysis/result_list.h"
#include "analysis/analysis_text.h"
#include "render/view/ticks.h"
#include "widgets/common/small_widgets.h"

enum { MOST_SUMMARY_ROWS = 40 };

static void append_row(GtkListBox *list)
{
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *title = wt_text_label_new("", NULL), *value = gtk_label_new("");
  gtk_widget_set_hexpand(title, TRUE);
  gtk_widget_add_css_class(value, "numeric");
  gtk_box_append(GTK_BOX(box), title);
  gtk_box_append(GTK_BOX(box), value);
  wt_list_append_inert(list, box, "");
}

static void show_row(GtkListBox *list, int index, const char *title, const WtResult *result)
{
  if (!gtk_list_box_get_row_at_index(list, index))
    append_row(list);
  GtkListBoxRow *row = gtk_list_box_get_row_at_index(list, index);
  GtkWidget *box = gtk_list_box_row_get_child(row);
  const char *unit = g_str_equal(result->unit, "deg") ? "°" : result->unit;
  const char *gap = g_ascii_isalpha(*unit) ? " " : "";
  g_autofree char *value = g_strconcat(wt_number_text(result->value).text, gap, unit, NULL);
  g_autofree char *both = g_strdup_printf("%s: %s", title, value);
  wt_label_show(GTK_LABEL(gtk_widget_get_first_child(box)), title);
  wt_label_show(GTK_LABEL(gtk_widget_get_last_child(box)), value);
  wt_widget_set_accessible_name(row, both);
}

static void end_list(GtkListBox *list, int count)
{
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, count));)
    gtk_list_box_remove(list, GTK_WIDGET(row));
  gtk_widget_set_visible(GTK_WIDGET(list), count > 0);
}

static char *capitalised(const char *label)
{
  return g_strdup_printf("%c%s", g_ascii_toupper(label[0]), label + 1);
}

/* The loads on a body that moves are mostly its weight, and are left to the details. */
void wt_list_show_summary(GtkListBox *list, const WtAnalysis *analysis)
{
  int count = 0;
  const char *responding = NULL;
  for (guint g = 0; analysis && g < analysis->groups->len; g++) {
    const WtResultGroup *group = analysis->groups->pdata[g];
    if (group->subject == WT_OF_LOAD && g_strcmp0(group->owner, responding) == 0)
      continue;
    for (guint r = 0; r < group->results->len && count < MOST_SUMMARY_ROWS; r++) {
      const WtResult *result = &g_array_index(group->results, WtResult, r);
      const WtResultRank rank = wt_result_rank(group, result, analysis->drive);
      if (rank == WT_RANK_DETAIL)
        continue;
      g_autofree char *subject = wt_result_group_title(group);
      g_autofree char *title =
          group->owner ? g_strdup_printf("%s, %s", subject, result->label) : capitalised(result->label);
      show_row(list, count++, title, result);
      responding = group->subject == WT_OF_MOTION && rank == WT_RANK_FIRST ? group->owner : responding;
    }
  }
  end_list(list, count);
}

void wt_list_show_group(GtkListBox *list, const WtResultGroup *group)
{
  const int count = (int)group->results->len;
  for (int r = 0; r < count; r++) {
    const WtResult *result = &g_array_index(group->results, WtResult, r);
    g_autofree char *title = capitalised(result->label);
    show_row(list, r, title, result);
  }
  end_list(list, count);
}

GtkListBox *wt_sentence_list_new(const char *accessible_name)
{
  GtkWidget *list =
      g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "visible", FALSE, NULL);
  gtk_widget_add_css_class(list, "boxed-list");
  gtk_widget_add_css_class(list, "messages");
  wt_widget_set_accessible_name(list, accessible_name);
  return GTK_LIST_BOX(list);
}

void wt_list_show_sentences(GtkListBox *list, const GPtrArray *sentences, bool are_warnings)
{
  const guint count = sentences ? sentences->len : 0;
  g_autofree char **texts = g_new0(char *, count + 1);
  for (guint i = 0; i < count; i++)
    texts[i] = sentences->pdata[i];
  g_autofree char *all = g_strjoinv("\n", texts);
  if (g_strcmp0(all, g_object_get_data(G_OBJECT(list), "shown")) == 0)
    return;
  g_object_set_data_full(G_OBJECT(list), "shown", g_steal_pointer(&all), g_free);
  wt_list_show_messages(list, texts, are_warnings ? "dialog-warning-symbolic" : "dialog-information-symbolic",
                        are_warnings ? "warning" : "dim-label");
}
