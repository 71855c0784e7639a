#include "widgets/plots/plot_private.h"
#include <math.h>

static const double zoom_per_notch = 1.3, pixels_per_notch = 25, most_zoom = 1e4;
enum { PIXELS_PER_KEY = 4, LEAST_DRAG = 4 };

static double span_of(WtRange range)
{
  return range.high - range.low;
}

static double time_at(const WtPlotPane *pane, double x)
{
  const WtPlotAxes *axes = &pane->axes;
  return axes->times.low + span_of(axes->times) * CLAMP((x - axes->box.x) / axes->box.width, 0, 1);
}

/* Times that take in everything are no zoom. */
void wt_plot_pane_set_zoom(WtPlotPane *pane, WtRange times)
{
  pane->zoom = (WtRange){0, 0};
  if (wt_plot_pane_chart(pane) && span_of(times) > 0) {
    WtPlot whole = wt_plot_pane_plot(pane);
    whole.whole_run = true;
    const double end = fmax(wt_plot_times(&whole).high, wt_plot_reach(&whole)),
                 span = fmax(span_of(times), end / most_zoom);
    const double low = CLAMP(times.low, 0, end - span);
    if (span < end * (1 - 1e-9))
      pane->zoom = pane->axes.times = (WtRange){low, low + span};
  }
  gtk_widget_set_visible(pane->unzoom_button, span_of(pane->zoom) > 0);
  wt_plot_pane_refresh(pane);
}

static void zoom_about(WtPlotPane *pane, double time, double factor)
{
  const WtRange times = pane->axes.times;
  wt_plot_pane_set_zoom(pane,
                        (WtRange){time + (times.low - time) / factor, time + (times.high - time) / factor});
}

static void seek(WtPlotPane *pane, double time)
{
  if (wt_player_frame(pane->player))
    wt_player_seek(pane->player, CLAMP(time, 0, wt_player_newest_time(pane->player)));
}

static void on_motion(WtPlotPane *pane, double x)
{
  pane->pointer_x = x;
  pane->reading = time_at(pane, x);
  wt_plot_pane_refresh(pane);
}

static void stop_reading(WtPlotPane *pane)
{
  pane->pointer_x = pane->reading = NAN;
  wt_plot_pane_refresh(pane);
}

static gboolean on_scroll(GtkEventControllerScroll *scroll, double right G_GNUC_UNUSED, double down,
                          WtPlotPane *pane)
{
  const bool wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
  if (!isnan(pane->pointer_x))
    zoom_about(pane, time_at(pane, pane->pointer_x),
               pow(zoom_per_notch, wheel ? -down : -down / pixels_per_notch));
  return TRUE;
}

static void on_drag_begin(WtPlotPane *pane)
{
  pane->zoom_at_press = pane->zoom;
  pane->panning = false;
  gtk_widget_grab_focus(GTK_WIDGET(pane->area));
}

/* A drag pans a zoomed plot, and scrubs through any other. */
static void on_drag_update(GtkGestureDrag *drag, double right, double down G_GNUC_UNUSED, WtPlotPane *pane)
{
  const WtRange zoom = pane->zoom_at_press;
  double start;
  gtk_gesture_drag_get_start_point(drag, &start, NULL);
  pane->panning |= span_of(zoom) > 0 && fabs(right) >= LEAST_DRAG;
  const double shift = right * span_of(zoom) / pane->axes.box.width;
  if (pane->panning)
    wt_plot_pane_set_zoom(pane, (WtRange){zoom.low - shift, zoom.high - shift});
  else if (span_of(zoom) == 0)
    seek(pane, time_at(pane, start + right));
}

static void on_drag_end(GtkGestureDrag *drag, double right, double down G_GNUC_UNUSED, WtPlotPane *pane)
{
  double start;
  gtk_gesture_drag_get_start_point(drag, &start, NULL);
  if (!pane->panning)
    seek(pane, time_at(pane, start + right));
}

/* The reading is drawn, so a screen reader gets it as the plot's description. */
static void read_at(WtPlotPane *pane, double time)
{
  const WtRange times = pane->axes.times;
  const double beyond = time - CLAMP(time, times.low, times.high);
  if (beyond != 0 && span_of(pane->zoom) > 0)
    wt_plot_pane_set_zoom(pane, (WtRange){times.low + beyond, times.high + beyond});
  pane->pointer_x = NAN;
  pane->reading = CLAMP(time, pane->axes.times.low, pane->axes.times.high);
  const WtPlot plot = wt_plot_pane_plot(pane);
  g_autofree char *text = wt_plot_describe(&plot, pane->reading);
  gtk_accessible_update_property(GTK_ACCESSIBLE(pane->area), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
  wt_plot_pane_refresh(pane);
}

static gboolean on_key(WtPlotPane *pane, guint key, guint code G_GNUC_UNUSED, GdkModifierType modifiers)
{
  if (!wt_plot_pane_chart(pane) || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  const double time = isnan(pane->reading) ? wt_player_time(pane->player) : pane->reading;
  const double stride = PIXELS_PER_KEY * span_of(pane->axes.times) / pane->axes.box.width;
  if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    read_at(pane, time + (key == GDK_KEY_Left ? -stride : stride));
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    zoom_about(pane, time, 2);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    zoom_about(pane, time, 0.5);
  else if (key == GDK_KEY_0 || key == GDK_KEY_KP_0)
    wt_plot_pane_set_zoom(pane, (WtRange){0, 0});
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    seek(pane, time);
  else
    return FALSE;
  return TRUE;
}

void wt_plot_pane_add_navigation(WtPlotPane *pane)
{
  GtkWidget *area = GTK_WIDGET(pane->area);
  pane->pointer_x = pane->reading = NAN;
  pane->axes = (WtPlotAxes){.box = {0, 0, 1, 1}, .times = {0, 1}};

  GtkEventController *motion = gtk_event_controller_motion_new();
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), pane);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(stop_reading), pane);
  gtk_widget_add_controller(area, motion);

  GtkEventController *scroll = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), pane);
  gtk_widget_add_controller(area, scroll);

  GtkGesture *drag = gtk_gesture_drag_new();
  g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), pane);
  g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), pane);
  g_signal_connect(drag, "drag-end", G_CALLBACK(on_drag_end), pane);
  gtk_widget_add_controller(area, GTK_EVENT_CONTROLLER(drag));

  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), pane);
  gtk_widget_add_controller(area, keys);

  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(stop_reading), pane);
  gtk_widget_add_controller(area, focus);
}
