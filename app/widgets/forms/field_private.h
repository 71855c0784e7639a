/* field_private.h: what a field shares with its two kinds of control. */
#pragma once
#include "widgets/forms/form_field.h"

struct _WtField {
  GtkListBoxRow parent;
  WtEditor *editor;
  const WtCaseKey *key;
  char *path, *title;
  GtkBox *lines, *first_line;
  GtkWidget *restart_mark;
  GtkLabel *message;
  bool showing; /* the controls are being set from the case, and not by the user */

  GtkEditable *entries[3];
  int entry_count;
  bool typing; /* the entries hold what the user is typing, which the case may not have yet */

  GtkDropDown *words;
  GtkToggleButton *modes[3]; /* of a DOF, by WtDofMode */
  GtkWidget *formula_line;
};

/** Each adds its controls. Entries go on `line`, unless they need one of their own. */
void wt_field_add_entries(WtField *field, GtkBox *line);
void wt_field_show_entries(WtField *field);
