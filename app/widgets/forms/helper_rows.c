#include "widgets/forms/helper_rows.h"
#include "case/yaml_text.h"
#include "check/hydrostatics.h"
#include "editor/edits.h"
#include "editor/profile.h"
#include "render/view/ticks.h"
#include "widgets/common/small_widgets.h"
#include <math.h>

enum { DRAFT, NORMAL, FINE, RESOLUTION_COUNT };

static const struct {
  const char *name;
  double density;
} materials[] = {{"Foam", 50},     {"Cork", 240},      {"Pine", 500},       {"Oak", 750},   {"Ice", 917},
                 {"Rubber", 1100}, {"Concrete", 2400}, {"Aluminium", 2700}, {"Steel", 7850}};

/* Belongs to its first row. */
typedef struct {
  WtEditor *editor;
  char *path;
  bool showing;
  GtkDropDown *material;
  GtkLabel *mass, *waterline;
  GtkToggleButton *resolutions[RESOLUTION_COUNT];
  double normal_size[3]; /* the cell size as it was opened or typed */
  int size_count, normal_levels;
} Helper;

static void free_helper(void *data)
{
  g_free(((Helper *)data)->path);
  g_free(data);
}

static Helper *helper_of(GtkWidget *row)
{
  return g_object_get_data(G_OBJECT(row), "helper");
}

static Helper *new_helper(WtEditor *editor, const char *path)
{
  Helper *helper = g_new0(Helper, 1);
  helper->editor = editor;
  helper->path = g_strdup(path);
  return helper;
}

static void follow(GtkListBox *list, GtkWidget *row, Helper *helper, void (*show)(GtkWidget *row))
{
  g_object_set_data_full(G_OBJECT(row), "helper", helper, free_helper);
  g_signal_connect_object(helper->editor, "changed", G_CALLBACK(show), row, G_CONNECT_SWAPPED);
  gtk_list_box_append(list, row);
  show(row);
}

static const WtBodySetup *body_of(const Helper *helper)
{
  const WtCase *setup = wt_editor_setup(helper->editor);
  g_autofree char *name = wt_path_owner(wt_editor_case_values(helper->editor), helper->path);
  for (int i = 0; setup && i < setup->body_count; i++)
    if (g_strcmp0(setup->bodies[i].name, name) == 0 && setup->bodies[i].shape)
      return &setup->bodies[i];
  return NULL;
}

static void show_material(GtkWidget *row)
{
  Helper *helper = helper_of(row);
  const WtBodySetup *body = body_of(helper);
  double density = body ? body->mass / wt_shape_moments(body->shape).volume : 0;
  wt_case_values_numbers(wt_editor_case_values(helper->editor), helper->path, &density, 1);
  guint chosen = 0;
  while (chosen < G_N_ELEMENTS(materials) && fabs(density / materials[chosen].density - 1) > 1e-6)
    chosen++;
  helper->showing = true;
  gtk_drop_down_set_selected(helper->material, chosen);
  helper->showing = false;
}

static void on_material_chosen(Helper *helper)
{
  const guint chosen = gtk_drop_down_get_selected(helper->material);
  if (helper->showing || chosen >= G_N_ELEMENTS(materials))
    return;
  g_autofree char *yaml = wt_yaml_number(materials[chosen].density);
  wt_editor_set(helper->editor, helper->path, yaml);
}

static void add_material(GtkListBox *list, Helper *helper)
{
  GtkStringList *names = gtk_string_list_new(NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(materials); i++)
    gtk_string_list_append(names, materials[i].name);
  gtk_string_list_append(names, "Other");
  helper->material = GTK_DROP_DOWN(gtk_drop_down_new(G_LIST_MODEL(names), NULL));
  wt_widget_set_accessible_name(helper->material, "Material");
  wt_drop_down_name_button(helper->material);
  g_signal_connect_swapped(helper->material, "notify::selected", G_CALLBACK(on_material_chosen), helper);
  follow(list, wt_form_row_new("Material", GTK_WIDGET(helper->material)), helper, show_material);
}

static char *waterline_text(const WtCase *setup, const WtBodySetup *body)
{
  static const char *const remarks[] = {
      [WT_FLOATING_UNKNOWN] = "None",     [WT_SINKS] = "Sinks",
      [WT_RISES] = "Rises into the air",  [WT_GROUNDS] = "Rests on the bed",
      [WT_FLOATS_UPRIGHT] = "",           [WT_FLOATS_ANY_WAY_UP] = "",
      [WT_FLOATS_HEELED] = "; will heel", [WT_CAPSIZES] = "; will capsize",
  };
  const WtHydrostatics rest = wt_hydrostatics(setup, body);
  return rest.floating < WT_FLOATS_UPRIGHT
             ? g_strdup(remarks[rest.floating])
             : g_strdup_printf("%s m draft%s", wt_number_text(rest.draft).text, remarks[rest.floating]);
}

static void show_flotation(GtkWidget *row)
{
  const Helper *helper = helper_of(row);
  const WtCase *setup = wt_editor_setup(helper->editor);
  const WtBodySetup *body = body_of(helper);
  if (wt_editor_gesture(helper->editor) == WT_GESTURE_DRAG)
    return;
  g_autofree char *mass = body ? g_strdup_printf("%s kg%s", wt_number_text(body->mass).text,
                                                 setup->dimensions == 2 ? " per metre" : "")
                               : NULL;
  g_autofree char *waterline = body ? waterline_text(setup, body) : NULL;
  wt_label_show(helper->mass, body ? mass : "–");
  wt_label_show(helper->waterline, body ? waterline : "–");
}

static double size_factor(int resolution)
{
  return ldexp(1, NORMAL - resolution);
}

static void show_resolution(GtkWidget *row)
{
  Helper *helper = helper_of(row);
  const WtCaseValues *case_values = wt_editor_case_values(helper->editor);
  double size[3] = {0};
  const int count = wt_case_values_numbers(case_values, helper->path, size, 3);
  int chosen = DRAFT;
  while (chosen <= FINE && !(fabs(size[0] / (helper->normal_size[0] * size_factor(chosen)) - 1) < 1e-4))
    chosen++;
  if (chosen > FINE || chosen == NORMAL || count != helper->size_count ||
      !wt_editor_can_undo(helper->editor, -1)) {
    chosen = NORMAL;
    memcpy(helper->normal_size, size, sizeof size);
    helper->size_count = count;
    helper->normal_levels = (int)wt_case_values_number(case_values, "mesh", "levels");
  }
  helper->showing = true;
  gtk_toggle_button_set_active(helper->resolutions[chosen], TRUE);
  helper->showing = false;
}

/* A level more or less keeps the coarsest blocks, which are known to fit the tank. */
static void on_resolution_chosen(GtkToggleButton *button, Helper *helper)
{
  if (helper->showing || !gtk_toggle_button_get_active(button) || helper->size_count == 0)
    return;
  const int chosen = button == helper->resolutions[DRAFT]  ? DRAFT
                     : button == helper->resolutions[FINE] ? FINE
                                                           : NORMAL;
  double size[3];
  for (int i = 0; i < 3; i++)
    size[i] = helper->normal_size[i] * size_factor(chosen);
  g_autofree char *cells =
      helper->size_count == 1 ? wt_yaml_number(size[0]) : wt_yaml_numbers(size, helper->size_count);
  g_autofree char *levels = wt_yaml_number(CLAMP(helper->normal_levels + chosen - NORMAL, 1, 12));
  wt_editor_set_all(helper->editor, (const char *[]){helper->path, cells, "mesh.levels", levels, NULL});
}

static void add_resolution(GtkListBox *list, Helper *helper)
{
  static const char *const texts[][2] = {{"Draft", "Cells twice as large, for a quick look"},
                                         {"Normal", "The cell size as it was opened or typed"},
                                         {"Fine", "Cells half as large, to see whether the result holds"}};
  GtkWidget *buttons =
      g_object_new(GTK_TYPE_BOX, "css-classes", (const char *[]){"linked", "choices", NULL}, NULL);
  for (int i = 0; i < RESOLUTION_COUNT; i++) {
    helper->resolutions[i] = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", texts[i][0], "tooltip-text",
                                          texts[i][1], "group", i > 0 ? helper->resolutions[0] : NULL, NULL);
    g_signal_connect(helper->resolutions[i], "toggled", G_CALLBACK(on_resolution_chosen), helper);
    gtk_box_append(GTK_BOX(buttons), GTK_WIDGET(helper->resolutions[i]));
  }
  follow(list, wt_form_row_new("Resolution", buttons), helper, show_resolution);
}

static bool is_density(WtEditor *editor, const char *path)
{
  return g_str_equal(wt_case_values_key(wt_editor_case_values(editor), path)->path, "bodies.density");
}

void wt_helper_rows_add_before(GtkListBox *list, WtEditor *editor, const char *path)
{
  if (is_density(editor, path))
    add_material(list, new_helper(editor, path));
  else if (g_str_equal(path, "mesh.cell_size"))
    add_resolution(list, new_helper(editor, path));
}

void wt_helper_rows_add_after(GtkListBox *list, WtEditor *editor, const char *path)
{
  if (!is_density(editor, path))
    return;
  Helper *helper = new_helper(editor, path);
  gtk_list_box_append(list, wt_fact_row_new("Mass", &helper->mass));
  follow(list, wt_fact_row_new("Waterline", &helper->waterline), helper, show_flotation);
}
