#include "widgets/canvas/navigation.h"
#include <math.h>

static const double zoom_per_notch = 1.2, pixels_per_notch = 25, pixels_per_key = 48;

typedef struct {
  WtCanvas *canvas;
  double pointer[2];
  double dragged[2], pinched; /* of the gesture under way, so far */
} Navigation;

static void on_motion(Navigation *navigation, double x, double y)
{
  navigation->pointer[0] = x;
  navigation->pointer[1] = y;
}

static gboolean on_scroll(GtkEventControllerScroll *scroll, double right G_GNUC_UNUSED, double down,
                          Navigation *navigation)
{
  const bool wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
  wt_canvas_zoom(navigation->canvas, pow(zoom_per_notch, wheel ? -down : -down / pixels_per_notch),
                 navigation->pointer);
  return TRUE;
}

static void on_drag_begin(Navigation *navigation)
{
  navigation->dragged[0] = navigation->dragged[1] = 0;
  gtk_widget_grab_focus(GTK_WIDGET(navigation->canvas));
}

/* In 3D the plain way orbits, and the other pans. */
static void move(WtCanvas *canvas, double right, double down, bool is_plain)
{
  if (is_plain && wt_canvas_picture(canvas)->view_3d.shown)
    wt_canvas_orbit(canvas, right, down);
  else
    wt_canvas_pan(canvas, right, down);
}

static void on_drag_update(Navigation *navigation, double right, double down, GtkGestureSingle *drag)
{
  gtk_widget_set_cursor_from_name(GTK_WIDGET(navigation->canvas), "grabbing");
  move(navigation->canvas, right - navigation->dragged[0], down - navigation->dragged[1],
       gtk_gesture_single_get_current_button(drag) == GDK_BUTTON_PRIMARY &&
           !(gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(drag)) & GDK_SHIFT_MASK));
  navigation->dragged[0] = right;
  navigation->dragged[1] = down;
}

static void on_drag_end(Navigation *navigation)
{
  gtk_widget_set_cursor(GTK_WIDGET(navigation->canvas), NULL);
}

static void on_pinch_begin(Navigation *navigation)
{
  navigation->pinched = 1;
}

static void on_pinch(GtkGesture *pinch, double scale, Navigation *navigation)
{
  gtk_gesture_get_bounding_box_center(pinch, &navigation->pointer[0], &navigation->pointer[1]);
  wt_canvas_zoom(navigation->canvas, scale / navigation->pinched, navigation->pointer);
  navigation->pinched = scale;
}

static bool take_3d_key(WtCanvas *canvas, guint key)
{
  const WtCase *setup = wt_canvas_picture(canvas)->setup;
  if (!setup || setup->dimensions != 3)
    return false;
  const WtFrameView view = wt_player_view(wt_canvas_player(canvas));
  const int cells = (key == GDK_KEY_Page_Up) - (key == GDK_KEY_Page_Down);
  if (cells != 0)
    wt_canvas_move_slice(canvas, view.plane,
                         view.section + cells * setup->mesh.cell_size[wt_plane_axis(view.plane, 2)]);
  else if (key == GDK_KEY_0)
    gtk_widget_activate_action(GTK_WIDGET(canvas), "win.flat", NULL);
  else if (key >= GDK_KEY_1 && key < GDK_KEY_1 + g_strv_length((char **)wt_standard_view_names()))
    wt_canvas_look(canvas, (int)key - GDK_KEY_1);
  else
    return false;
  return true;
}

static gboolean on_key(Navigation *navigation, guint key, guint code G_GNUC_UNUSED, GdkModifierType state)
{
  if (!(state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) && take_3d_key(navigation->canvas, key))
    return TRUE;
  const int right = (key == GDK_KEY_Left) - (key == GDK_KEY_Right),
            down = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
  if (right == 0 && down == 0)
    return FALSE;
  const double pixels =
      wt_canvas_picture(navigation->canvas)->view_3d.shown ? pixels_per_key / 2 : pixels_per_key;
  move(navigation->canvas, right * pixels, down * pixels, !(state & GDK_SHIFT_MASK));
  return TRUE;
}

void wt_canvas_add_navigation(WtCanvas *canvas)
{
  GtkWidget *widget = GTK_WIDGET(canvas);
  Navigation *navigation = g_new0(Navigation, 1);
  navigation->canvas = canvas;
  g_object_set_data_full(G_OBJECT(canvas), "navigation", navigation, g_free);

  GtkEventController *motion = gtk_event_controller_motion_new();
  g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), navigation);
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), navigation);
  gtk_widget_add_controller(widget, motion);

  GtkEventController *scroll = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), navigation);
  gtk_widget_add_controller(widget, scroll);

  GtkGesture *drag = gtk_gesture_drag_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
  g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), navigation);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), navigation);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), navigation);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));

  GtkGesture *pinch = gtk_gesture_zoom_new();
  g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), navigation);
  g_signal_connect(pinch, "scale-changed", G_CALLBACK(on_pinch), navigation);
  gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(pinch));

  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), navigation);
  gtk_widget_add_controller(widget, keys);
  gtk_widget_set_focusable(widget, TRUE);
}
