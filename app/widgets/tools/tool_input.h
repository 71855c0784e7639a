/* tool_input.h: the pointer and the keys, for tools. They see them before the canvas's navigation does, and
 * leave it what they do not use. */
#pragma once
#include <gtk/gtk.h>

/** Handlers of GTK's signals, with the tools as their data. */
typedef struct {
  GCallback motion, drag_begin, drag_update;
  GCallback leave, drag_end, key; /* these take the tools first; `leave` may be NULL */
} WtToolInput;

/** `tools` must last as long as the canvas. */
void wt_tool_input_add(GtkWidget *canvas, WtToolInput input, void *tools);
