#include "widgets/tools/tool_input.h"

void wt_tool_input_add(GtkWidget *canvas, WtToolInput input, void *tools)
{
  GtkEventController *motion = gtk_event_controller_motion_new();
  g_signal_connect(motion, "motion", input.motion, tools);
  if (input.leave)
    g_signal_connect_swapped(motion, "leave", input.leave, tools);
  GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new());
  g_signal_connect(drag, "drag-begin", input.drag_begin, tools);
  g_signal_connect(drag, "drag-update", input.drag_update, tools);
  g_signal_connect_swapped(drag, "drag-end", input.drag_end, tools);
  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", input.key, tools);
  GtkEventController *controllers[] = {motion, drag, keys};
  for (size_t i = 0; i < G_N_ELEMENTS(controllers); i++) {
    gtk_event_controller_set_propagation_phase(controllers[i], GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(canvas, controllers[i]);
  }
}
