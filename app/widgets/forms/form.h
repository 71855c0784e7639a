/* form.h: the fields of a section or an item, made from the table of keys: the common ones first, and the
 * advanced ones folded away. Lists are left to the list of objects. */
#pragma once
#include "editor/editor.h"
#include <gtk/gtk.h>

#define WT_TYPE_FORM (wt_form_get_type())
G_DECLARE_FINAL_TYPE(WtForm, wt_form, WT, FORM, GtkBox)

/** `heading` may be NULL. With a NULL path it shows the editor's selection. */
GtkWidget *wt_form_new(WtEditor *editor, const char *path, const char *heading);
