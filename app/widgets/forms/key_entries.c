/* A field's text entries. What is typed goes into the text at once. A running case gets it only on Enter or
 * on leaving the field, since it would act on every digit. */
#include "base/text.h"
#include "case/yaml_text.h"
#include "editor/profile.h"
#include "widgets/common/file_prompt.h"
#include "widgets/common/small_widgets.h"
#include "widgets/forms/field_private.h"
#include <math.h>

static const double step_factor = 1.25;

static bool is_named(const WtField *field, const char *name)
{
  return g_str_equal(wt_case_key_name(field->key), name);
}

/* `0,5` can only be a half. `1,000` and `1,5` among several numbers are left for the check. */
static char *entry_text(const WtField *field, int index)
{
  char *text = g_strstrip(g_strdup(gtk_editable_get_text(field->entries[index])));
  const bool is_one_number = field->entry_count > 1 || field->key->type == WT_KEY_NUMBER;
  const char *pattern = is_one_number ? "^[-+]?(0?,\\d*|\\d+,(?!\\d{3}$)\\d*)([eE][-+]?\\d+)?$" : "^0,\\d+$";
  if (field->key->type != WT_KEY_TEXT && g_regex_match_simple(pattern, text, 0, 0))
    g_strdelimit(text, ",", '.');
  return text;
}

/* NULL while an entry that is needed is empty. */
static char *typed_yaml(const WtField *field, bool finished)
{
  if (field->entry_count == 1) {
    g_autofree char *text = entry_text(field, 0);
    return *text ? wt_yaml_typed(field->key, text) : g_strdup(finished ? "null" : NULL);
  }
  g_autoptr(GString) list = g_string_new(NULL);
  int given = 0;
  for (int i = 0; i < field->entry_count; i++) {
    g_autofree char *text = entry_text(field, i);
    g_autofree char *yaml = *text ? wt_yaml_text(text) : g_strdup("0");
    given += *text != '\0';
    g_string_append_printf(list, "%s%s", list->len ? ", " : "", yaml);
  }
  if (given == 0)
    return g_strdup(finished ? "null" : NULL);
  return g_strdup_printf("[%s]", list->str);
}

static void on_typed(WtField *field)
{
  if (field->showing)
    return;
  if (!field->typing)
    wt_editor_begin_gesture(field->editor, WT_GESTURE_TYPING);
  field->typing = true;
  g_autofree char *yaml = typed_yaml(field, false);
  if (!yaml || is_named(field, "name"))
    return;
  if (wt_editor_is_live(field->editor, field->path)) {
    g_autofree char *objection = wt_editor_objection(field->editor, field->path, yaml);
    wt_finding_show(field->message, objection ? &(WtFinding){WT_ERROR, .text = objection} : NULL,
                    field->title);
  } else if (wt_editor_mode(field->editor) != WT_EDITOR_STEERING) {
    wt_editor_set(field->editor, field->path, yaml);
  }
}

static void finish_typing(WtField *field)
{
  if (!field->typing)
    return;
  field->typing = false;
  g_autofree char *yaml = typed_yaml(field, true);
  if (is_named(field, "name")) {
    g_autofree char *item = wt_path_parent(field->path);
    g_autofree char *name = entry_text(field, 0);
    wt_editor_rename(field->editor, item, name);
  } else {
    wt_editor_set(field->editor, field->path, yaml);
  }
  if (wt_editor_gesture(field->editor) == WT_GESTURE_TYPING)
    wt_editor_end_gesture(field->editor);
}

static void step(WtField *field, double factor)
{
  finish_typing(field);
  double value = 0;
  if (wt_case_values_numbers(wt_editor_case_values(field->editor), field->path, &value, 1) != 1)
    return;
  const WtVertex tank = wt_case_values_point(wt_editor_case_values(field->editor), "tank", "size");
  g_autofree char *rounded = wt_text_format("%.2g", value == 0 && factor > 1 ? tank.z / 50 : value * factor);
  g_autofree char *yaml = wt_yaml_number(g_ascii_strtod(rounded, NULL));
  wt_editor_set(field->editor, field->path, yaml);
}

static void step_down(WtField *field)
{
  step(field, 1 / step_factor);
}

static void step_up(WtField *field)
{
  step(field, step_factor);
}

static void add_step_button(WtField *field, GtkBox *line, bool up)
{
  g_autofree char *name = g_strconcat(up ? "Increase " : "Decrease ", field->title, NULL);
  GtkWidget *button = wt_icon_button_new(up ? "list-add-symbolic" : "list-remove-symbolic", name);
  g_signal_connect_swapped(button, "clicked", up ? G_CALLBACK(step_up) : G_CALLBACK(step_down), field);
  gtk_box_append(line, button);
}

static void take_file(GtkWidget *widget, const char *path)
{
  const WtField *field = WT_FIELD(widget);
  g_autofree char *name = wt_editor_name_for(field->editor, path);
  g_autofree char *yaml = wt_yaml_text(name);
  wt_editor_set(field->editor, field->path, yaml);
}

static void choose_file(GtkWidget *field)
{
  wt_prompt_for_mesh(field, take_file);
}

static GtkWidget *new_entry(WtField *field, const char *name, int width, bool is_number)
{
  GtkWidget *entry =
      g_object_new(GTK_TYPE_ENTRY, "width-chars", width, "max-width-chars", width, "xalign",
                   is_number ? 1.0f : 0.0f, "enable-undo", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                 GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, field->key->help, -1);
  if (is_number && !is_named(field, "cell_size"))
    gtk_entry_set_input_purpose(GTK_ENTRY(entry), GTK_INPUT_PURPOSE_NUMBER);
  g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_typed), field);
  g_signal_connect_swapped(entry, "activate", G_CALLBACK(finish_typing), field);
  field->entries[field->entry_count++] = GTK_EDITABLE(entry);
  return entry;
}

static const char *unit_text(const char *unit)
{
  static const char *const typeset[][2] = {
      {"m/s2", "m/s²"}, {"kg/m3", "kg/m³"}, {"kg m2", "kg m²"}, {"degrees", "°"}, {"degrees/s", "°/s"}};
  for (size_t i = 0; unit && i < G_N_ELEMENTS(typeset); i++)
    if (g_str_equal(unit, typeset[i][0]))
      return typeset[i][1];
  return unit ? unit : "";
}

static void add_unit(const WtField *field, GtkBox *line)
{
  GtkWidget *unit = g_object_new(GTK_TYPE_LABEL, "label", unit_text(field->key->unit), "xalign", 0.0f,
                                 "css-classes", (const char *[]){"dim-label", "unit", NULL}, NULL);
  gtk_box_append(line, unit);
}

/* The names of a vector's entries, ended by NULL; NULL for a key that has one entry. */
static const char *const *component_names(const WtField *field)
{
  static const char *const extents[][4] = {{"Length", "Height"}, {"Length", "Width", "Height"}};
  static const char *const axes[][4] = {{"x", "z"}, {"x", "y", "z"}, {"x", "y"}, {"Roll", "Pitch", "Yaw"}};
  const WtCaseValues *case_values = wt_editor_case_values(field->editor);
  const bool is_3d = wt_case_values_dimensions(case_values) == 3;
  if (field->key->type == WT_KEY_FORMULAS)
    return axes[is_3d];
  if (field->key->type != WT_KEY_NUMBERS || is_named(field, "cell_size"))
    return NULL;
  if (is_named(field, "size"))
    return extents[is_3d];
  if (is_named(field, "rotation"))
    return is_3d ? axes[3] : NULL;
  g_autofree char *item = wt_path_parent(field->path);
  g_autofree char *type = is_named(field, "at") ? wt_path_value(case_values, item, "type") : NULL;
  if (type && g_ascii_strcasecmp(type, "elevation") == 0)
    return is_3d ? axes[2] : NULL;
  return axes[is_3d];
}

static void add_components(WtField *field, GtkBox *line, const char *const *names)
{
  const bool are_numbers = field->key->type == WT_KEY_NUMBERS;
  const bool is_short = are_numbers && !names[2] && strlen(names[0]) == 1;
  if (!is_short) {
    line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    gtk_box_append(field->lines, GTK_WIDGET(line));
  }
  for (; *names; names++) {
    g_autofree char *name = g_strdup_printf("%s %s", field->title, *names);
    GtkWidget *caption = g_object_new(GTK_TYPE_LABEL, "label", *names, "css-classes",
                                      (const char *[]){"dim-label", "caption", NULL}, "xalign", 0.0f, NULL);
    GtkWidget *cell =
        gtk_box_new(is_short ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL, is_short ? 3 : 1);
    gtk_widget_set_hexpand(cell, !is_short);
    gtk_box_append(GTK_BOX(cell), caption);
    GtkWidget *entry = new_entry(field, name, is_short ? 6 : 4, are_numbers);
    gtk_entry_set_placeholder_text(GTK_ENTRY(entry), is_named(field, "center_of_mass") ? "auto" : "0");
    gtk_box_append(GTK_BOX(cell), entry);
    gtk_box_append(line, cell);
  }
  add_unit(field, line);
  g_object_set(gtk_widget_get_last_child(GTK_WIDGET(line)), "valign", GTK_ALIGN_END, "margin-bottom", 5,
               NULL);
}

void wt_field_add_entries(WtField *field, GtkBox *line)
{
  const char *const *names = component_names(field);
  const WtCaseKeyType type = field->key->type;
  const bool is_text = type == WT_KEY_TEXT || type == WT_KEY_TABLE || type == WT_KEY_FORMULA;
  if (names) {
    add_components(field, line, names);
  } else {
    const bool has_steps =
        g_str_equal(field->path, "waves.height") || g_str_equal(field->path, "waves.period");
    g_autofree char *name = g_strconcat(field->title, field->modes[0] ? " Speed" : "", NULL);
    if (has_steps) {
      add_step_button(field, line, false);
      add_step_button(field, line, true);
    }
    GtkWidget *entry = new_entry(field, name, is_text ? 13 : 7, !is_text);
    gtk_entry_set_placeholder_text(GTK_ENTRY(entry), field->key->required || type == WT_KEY_TEXT ? ""
                                                     : is_named(field, "rotation")               ? "0"
                                                                                                 : "auto");
    gtk_widget_set_hexpand(entry, type == WT_KEY_TEXT || type == WT_KEY_TABLE);
    gtk_box_append(line, entry);
    if (type != WT_KEY_TEXT)
      add_unit(field, line);
  }
  if (is_named(field, "file")) {
    GtkWidget *button = wt_icon_button_new("document-open-symbolic", "Choose a Mesh File");
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(choose_file), field);
    gtk_box_append(line, button);
  }
  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(finish_typing), field);
  gtk_widget_add_controller(GTK_WIDGET(field), focus);
}

static void show_text(GtkEditable *entry, const char *text)
{
  if (!g_str_equal(gtk_editable_get_text(entry), text))
    gtk_editable_set_text(entry, text);
}

void wt_field_show_entries(WtField *field)
{
  /* Undo ends the gesture, and what was being typed with it. */
  field->typing = field->typing && wt_editor_gesture(field->editor) == WT_GESTURE_TYPING;
  if (field->typing)
    return;
  const WtCaseValues *case_values = wt_editor_case_values(field->editor);
  g_auto(GStrv) items = wt_path_entries(case_values, field->path);
  if (field->entry_count == 1) {
    g_autofree char *text = field->key->type == WT_KEY_NUMBERS
                                ? g_strjoinv(", ", items)
                                : wt_case_values_text(case_values, field->path);
    show_text(field->entries[0], text ? text : "");
    return;
  }
  for (guint i = 0; i < (guint)field->entry_count; i++)
    show_text(field->entries[i], i < g_strv_length(items) ? items[i] : "");
}
