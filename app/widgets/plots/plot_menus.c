#include "render/export/plot_file.h"
#include "widgets/common/file_prompt.h"
#include "widgets/plots/plot_private.h"

enum { EXPORT_WIDTH = 1600, EXPORT_HEIGHT = 800, LONGEST_NAME = 28 };

/* Each check button turns over one flag of a chart or of the measurements, which outlive it. */
static void on_toggled(GtkCheckButton *check, bool *flag)
{
  *flag = !*flag;
  wt_plot_pane_refresh(WT_PLOT_PANE(gtk_widget_get_ancestor(GTK_WIDGET(check), WT_TYPE_PLOT_PANE)));
}

static void add_check(GtkBox *list, const char *name, bool active, bool *flag)
{
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0f, "ellipsize",
                                  PANGO_ELLIPSIZE_END, "max-width-chars", LONGEST_NAME, NULL);
  GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", label, "active", active, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(check), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  g_signal_connect(check, "toggled", G_CALLBACK(on_toggled), flag);
  gtk_box_append(list, check);
}

static void clear_list(GtkBox *list)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(list)));)
    gtk_box_remove(list, child);
}

void wt_plot_pane_list_series(WtPlotPane *pane)
{
  clear_list(pane->series_list);
  clear_list(pane->measured_list);
  WtChart *chart = wt_plot_pane_chart(pane);
  for (guint i = 0; chart && i < chart->series->len; i++) {
    WtChartSeries *series = &g_array_index(chart->series, WtChartSeries, i);
    add_check(pane->series_list, series->label ? series->label : chart->title, !series->hidden,
              &series->hidden);
  }
  if (chart && chart->theory)
    add_check(pane->series_list, "theory", !chart->theory_hidden, &chart->theory_hidden);
  const bool measured = chart && wt_plot_pane_plot(pane).measured;
  for (int i = 0; measured && i < pane->measured->series_count; i++) {
    WtMeasuredSeries *series = &pane->measured->series[i];
    add_check(pane->measured_list, series->name, series->shown, &series->shown);
  }
  gtk_widget_set_visible(pane->measured_tools, measured);
  gtk_widget_action_set_enabled(GTK_WIDGET(pane), "plot.remove-measured", measured);
}

/* Takes the measurements, which may be NULL. */
static void lay_over(WtPlotPane *pane, WtMeasured *measured)
{
  g_clear_pointer(&pane->measured, wt_measured_free);
  g_clear_pointer(&pane->measured_title, g_free);
  const WtChart *chart = wt_plot_pane_chart(pane);
  pane->measured = measured;
  if (measured && chart) {
    pane->measured_title = g_strdup(chart->title);
    wt_measured_match(measured, chart);
  }
  gtk_spin_button_set_value(pane->delay, 0);
  wt_plot_pane_list_series(pane);
  wt_plot_pane_refresh(pane);
}

static void read_table(GTask *task, void *pane G_GNUC_UNUSED, void *path,
                       GCancellable *cancellable G_GNUC_UNUSED)
{
  GError *error = NULL;
  WtMeasured *measured = wt_measured_read(path, &error);
  if (measured)
    g_task_return_pointer(task, measured, (GDestroyNotify)wt_measured_free);
  else
    g_task_return_error(task, error);
}

static void on_table_read(GObject *pane, GAsyncResult *result, void *data G_GNUC_UNUSED)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(WtMeasured) measured = g_task_propagate_pointer(G_TASK(result), &error);
  if (!measured)
    wt_report_trouble(GTK_WIDGET(pane), "Could Not Read the Measurements", error->message);
  else if (gtk_widget_get_root(GTK_WIDGET(pane)))
    lay_over(WT_PLOT_PANE(pane), g_steal_pointer(&measured));
}

static void on_table_chosen(GtkWidget *pane, const char *path)
{
  g_autoptr(GTask) task = g_task_new(pane, NULL, on_table_read, NULL);
  g_task_set_task_data(task, g_strdup(path), g_free);
  g_task_run_in_thread(task, read_table);
}

static void add_measured(GtkWidget *pane, const char *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED)
{
  wt_prompt_for_table(pane, "Compare with Measurements", on_table_chosen);
}

static void remove_measured(GtkWidget *pane, const char *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED)
{
  lay_over(WT_PLOT_PANE(pane), NULL);
}

static void on_delay_changed(WtPlotPane *pane)
{
  if (pane->measured)
    pane->measured->delay = gtk_spin_button_get_value(pane->delay);
  wt_plot_pane_refresh(pane);
}

/* In the light colours, whatever the window's: an exported plot is bound for paper. */
static void write_plot(GtkWidget *widget, const char *path)
{
  WtPlotPane *pane = WT_PLOT_PANE(widget);
  if (!wt_plot_pane_chart(pane))
    return;
  const WtPlot plot = wt_plot_pane_plot(pane);
  g_autoptr(GBytes) bytes =
      wt_plot_file(&plot, wt_plot_format_of(path), wt_theme(false), EXPORT_WIDTH, EXPORT_HEIGHT);
  wt_export_bytes(widget, path, bytes);
}

static void export_plot(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *suffix)
{
  const WtChart *chart = wt_plot_pane_chart(WT_PLOT_PANE(widget));
  if (chart)
    wt_prompt_for_export(widget, "Export Plot", chart->title,
                         g_intern_string(g_variant_get_string(suffix, NULL)), write_plot);
}

static void unzoom(GtkWidget *pane, const char *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED)
{
  wt_plot_pane_set_zoom(WT_PLOT_PANE(pane), (WtRange){0, 0});
}

void wt_plot_pane_install_menus(GtkWidgetClass *class)
{
  gtk_widget_class_install_action(class, "plot.add-measured", NULL, add_measured);
  gtk_widget_class_install_action(class, "plot.remove-measured", NULL, remove_measured);
  gtk_widget_class_install_action(class, "plot.export", "s", export_plot);
  gtk_widget_class_install_action(class, "plot.unzoom", NULL, unzoom);
  gtk_widget_class_bind_template_callback(class, on_delay_changed);
}
