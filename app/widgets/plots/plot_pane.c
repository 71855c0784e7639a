#include "widgets/common/small_widgets.h"
#include "widgets/plots/plot_private.h"
#include <adwaita.h>
#include <math.h>

enum { PROP_WHOLE_RUN = 1 };

G_DEFINE_FINAL_TYPE(WtPlotPane, wt_plot_pane, GTK_TYPE_BOX)

WtChart *wt_plot_pane_chart(WtPlotPane *pane)
{
  const guint chosen = gtk_drop_down_get_selected(pane->choice);
  return pane->charts && chosen < pane->charts->len ? pane->charts->pdata[chosen] : NULL;
}

WtPlot wt_plot_pane_plot(WtPlotPane *pane)
{
  WtPlot plot = {pane->setup, wt_plot_pane_chart(pane), wt_player_timeline(pane->player), pane->whole_run,
                 .zoom = pane->zoom};
  for (int i = 0; i < WT_PLOT_GHOSTS; i++)
    plot.ghosts[i] = wt_player_ghost(pane->player, i);
  if (plot.chart && g_strcmp0(pane->measured_title, plot.chart->title) == 0)
    plot.measured = pane->measured;
  pane->cursor = wt_player_time(pane->player);
  if (wt_player_is_in_past(pane->player))
    plot.cursor = &pane->cursor;
  if (!isnan(pane->reading))
    plot.reading = &pane->reading;
  return plot;
}

static void draw(GtkDrawingArea *area, cairo_t *cairo, int width, int height, void *data)
{
  WtPlotPane *pane = data;
  if (!wt_plot_pane_chart(pane))
    return;
  const WtPlot plot = wt_plot_pane_plot(pane);
  g_auto(WtPen) pen = wt_pen(cairo, gtk_widget_get_pango_context(GTK_WIDGET(area)),
                             wt_theme(adw_style_manager_get_dark(adw_style_manager_get_default())));
  pane->axes = wt_plot_draw(&pen, &plot, width, height);
}

void wt_plot_pane_refresh(WtPlotPane *pane)
{
  gtk_widget_queue_draw(GTK_WIDGET(pane->area));
}

static void on_chosen(WtPlotPane *pane)
{
  if (pane->relisting)
    return;
  const WtChart *chart = wt_plot_pane_chart(pane);
  g_autofree char *name = g_strdup_printf("Plot of %s against time", chart ? chart->title : "nothing");
  gtk_accessible_update_property(GTK_ACCESSIBLE(pane->area), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  wt_plot_pane_list_series(pane);
  wt_plot_pane_refresh(pane);
}

static void remember_choice(WtPlotPane *pane)
{
  if (pane->relisting || !wt_plot_pane_chart(pane))
    return;
  g_free(pane->wished_title);
  pane->wished_title = g_strdup(wt_plot_pane_chart(pane)->title);
}

/* A list that has not changed is left alone, for it may be open. */
static void list_charts(WtPlotPane *pane, const char *wished_title)
{
  GtkStringList *titles = GTK_STRING_LIST(gtk_drop_down_get_model(pane->choice));
  const guint count = pane->charts ? pane->charts->len : 0,
              count_before = g_list_model_get_n_items(G_LIST_MODEL(titles));
  g_autofree const char **names = g_new0(const char *, count + 1);
  guint chosen = pane->first_choice;
  bool same = count == count_before;
  for (guint i = 0; i < count; i++) {
    names[i] = ((const WtChart *)pane->charts->pdata[i])->title;
    same = same && g_str_equal(names[i], gtk_string_list_get_string(titles, i));
    chosen = g_strcmp0(names[i], wished_title) == 0 ? i : chosen;
  }
  pane->relisting = true;
  if (!same)
    gtk_string_list_splice(titles, 0, count_before, names);
  gtk_drop_down_set_selected(pane->choice, chosen);
  pane->relisting = false;
  on_chosen(pane);
}

static void show_stage(WtPlotPane *pane)
{
  g_autoptr(WtCase) setup_before = pane->setup;
  g_autoptr(GPtrArray) charts_before = pane->charts;
  WtCase *setup = wt_player_setup(pane->player);
  pane->setup = setup ? wt_case_ref(setup) : NULL;
  pane->charts = setup ? wt_charts_new(setup) : NULL;
  if (setup && !wt_player_folder(pane->player))
    wt_charts_add_statistics(pane->charts, setup);
  if (setup && charts_before)
    wt_charts_hide_like(pane->charts, charts_before);
  list_charts(pane, pane->wished_title ? pane->wished_title : pane->measured_title);
}

static void show_case(WtPlotPane *pane)
{
  show_stage(pane);
  wt_plot_pane_set_zoom(pane, (WtRange){0, 0});
}

void wt_plot_pane_follow(WtPlotPane *pane, WtPlayer *player, guint first_choice)
{
  pane->player = g_object_ref(player);
  pane->first_choice = first_choice;
  g_signal_connect_object(player, "opened", G_CALLBACK(show_case), pane, G_CONNECT_SWAPPED);
  g_signal_connect_object(player, "restaged", G_CALLBACK(show_stage), pane, G_CONNECT_SWAPPED);
}

static void get_property(GObject *object, guint id G_GNUC_UNUSED, GValue *value,
                         GParamSpec *spec G_GNUC_UNUSED)
{
  g_value_set_boolean(value, WT_PLOT_PANE(object)->whole_run);
}

static void set_property(GObject *object, guint id G_GNUC_UNUSED, const GValue *value,
                         GParamSpec *spec G_GNUC_UNUSED)
{
  WT_PLOT_PANE(object)->whole_run = g_value_get_boolean(value);
  wt_plot_pane_refresh(WT_PLOT_PANE(object));
}

static void finalize(GObject *object)
{
  WtPlotPane *pane = WT_PLOT_PANE(object);
  g_clear_pointer(&pane->charts, g_ptr_array_unref);
  g_clear_pointer(&pane->setup, wt_case_free);
  g_clear_pointer(&pane->measured, wt_measured_free);
  g_free(pane->measured_title);
  g_free(pane->wished_title);
  g_clear_object(&pane->player);
  G_OBJECT_CLASS(wt_plot_pane_parent_class)->finalize(object);
}

static void wt_plot_pane_class_init(WtPlotPaneClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  object_class->get_property = get_property;
  object_class->set_property = set_property;
  object_class->finalize = finalize;
  g_object_class_install_property(
      object_class, PROP_WHOLE_RUN,
      g_param_spec_boolean("whole-run", NULL, NULL, FALSE, G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));

  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class, WT_RESOURCES "/ui/plot-pane.ui");
  gtk_widget_class_bind_template_child(widget_class, WtPlotPane, choice);
  gtk_widget_class_bind_template_child(widget_class, WtPlotPane, area);
  gtk_widget_class_bind_template_child(widget_class, WtPlotPane, unzoom_button);
  gtk_widget_class_bind_template_child(widget_class, WtPlotPane, measured_tools);
  gtk_widget_class_bind_template_child(widget_class, WtPlotPane, series_list);
  gtk_widget_class_bind_template_child(widget_class, WtPlotPane, measured_list);
  gtk_widget_class_bind_template_child(widget_class, WtPlotPane, delay);
  wt_plot_pane_install_menus(widget_class);
}

static void wt_plot_pane_init(WtPlotPane *pane)
{
  gtk_widget_init_template(GTK_WIDGET(pane));
  wt_drop_down_name_button(pane->choice);
  gtk_drawing_area_set_draw_func(pane->area, draw, pane, NULL);
  wt_plot_pane_add_navigation(pane);
  g_signal_connect_object(pane->choice, "notify::selected", G_CALLBACK(remember_choice), pane,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(pane->choice, "notify::selected", G_CALLBACK(on_chosen), pane, G_CONNECT_SWAPPED);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(wt_plot_pane_refresh),
                          pane, G_CONNECT_SWAPPED);
}
