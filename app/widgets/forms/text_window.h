/* text_window.h: the case's text, for reading and for what no form can mend. */
#pragma once
#include "editor/editor.h"
#include <gtk/gtk.h>

/** Modal. All that is typed in it is one edit. */
void wt_text_window_show(GtkWindow *parent, WtEditor *editor);
