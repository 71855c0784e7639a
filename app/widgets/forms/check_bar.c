#include "widgets/forms/check_bar.h"
#include "widgets/common/small_widgets.h"

struct _WtCheckBar {
  GtkBox parent;
  WtDocument *shown;
  GtkLabel *cost;
  GtkWidget *offer;
  GtkMenuButton *button;
  GtkListBox *errors, *warnings;
};

G_DEFINE_FINAL_TYPE(WtCheckBar, wt_check_bar, GTK_TYPE_BOX)

static char *cost_text(const WtDocument *document, int cores)
{
  if (!document->setup)
    return g_strdup("Cannot run as it is");
  const WtCost cost = document->cost;
  g_autofree char *cells = cost.cells < 995e3 ? g_strdup_printf("%.3g thousand", cost.cells / 1e3)
                                              : g_strdup_printf("%.3g million", cost.cells / 1e6);
  const double speed = wt_cost_speed(&cost, cores);
  if (speed <= 0)
    return g_strdup_printf("%s cells", cells);
  return g_strdup_printf(speed < 10 ? "%s cells\nAbout %.2g× real time" : "%s cells\nAbout %.0f× real time",
                         cells, speed);
}

static void offer_symmetry(WtCheckBar *bar, const WtDocument *document)
{
  const unsigned sides = document->setup ? wt_report_possible_mirrors(document->report) : 0;
  gtk_widget_set_visible(bar->offer, sides != 0);
  gtk_widget_set_tooltip_text(bar->offer, sides & (sides - 1)
                                              ? "The case is symmetric: compute a quarter, and draw the whole"
                                              : "The case is symmetric: compute half, and draw the whole");
}

static void show_case(WtCheckBar *bar, WtEditor *editor)
{
  WtDocument *document = wt_editor_document(editor);
  if (!document || document == bar->shown)
    return;
  g_clear_pointer(&bar->shown, wt_document_unref);
  bar->shown = wt_document_ref(document);
  g_autofree char *cost = cost_text(document, wt_player_cores(wt_editor_player(editor)));
  wt_label_show(bar->cost, cost);
  offer_symmetry(bar, document);
  wt_list_show_messages(bar->errors, document->errors, "dialog-error-symbolic", "error");
  wt_list_show_messages(bar->warnings, document->warnings, "dialog-warning-symbolic", "warning");
  const guint errors = g_strv_length(document->errors),
              count = errors ? errors : g_strv_length(document->warnings);
  g_autofree char *label =
      g_strdup_printf("%u %s%s", count, errors ? "Error" : "Warning", count == 1 ? "" : "s");
  gtk_menu_button_set_label(bar->button, label);
  wt_widget_set_accessible_name(bar->button, label);
  gtk_widget_set_css_classes(gtk_widget_get_first_child(GTK_WIDGET(bar->button)),
                             (const char *[]){"flat", "toggle", errors ? "error" : "warning", NULL});
  gtk_widget_set_visible(GTK_WIDGET(bar->button), count > 0);
}

void wt_check_bar_follow(WtCheckBar *bar, WtEditor *editor)
{
  g_signal_connect_object(editor, "changed", G_CALLBACK(show_case), bar, G_CONNECT_SWAPPED);
}

static void finalize(GObject *object)
{
  g_clear_pointer(&WT_CHECK_BAR(object)->shown, wt_document_unref);
  G_OBJECT_CLASS(wt_check_bar_parent_class)->finalize(object);
}

static void wt_check_bar_class_init(WtCheckBarClass *class)
{
  G_OBJECT_CLASS(class)->finalize = finalize;
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class, WT_RESOURCES "/ui/check-bar.ui");
  gtk_widget_class_bind_template_child(widget_class, WtCheckBar, cost);
  gtk_widget_class_bind_template_child(widget_class, WtCheckBar, offer);
  gtk_widget_class_bind_template_child(widget_class, WtCheckBar, button);
  gtk_widget_class_bind_template_child(widget_class, WtCheckBar, errors);
  gtk_widget_class_bind_template_child(widget_class, WtCheckBar, warnings);
}

static void wt_check_bar_init(WtCheckBar *bar)
{
  gtk_widget_init_template(GTK_WIDGET(bar));
}
