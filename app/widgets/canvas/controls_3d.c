#include "widgets/canvas/controls_3d.h"
#include "widgets/common/small_widgets.h"
#include <math.h>

typedef struct {
  GtkWidget *group;
  GtkAdjustment *place, *level;
  GtkLabel *place_readout;
  bool is_following; /* the player, so that a change is not the user's */
} Controls;

static void follow_player(WtPlayer *player, GObject *group)
{
  Controls *controls = g_object_get_data(group, "controls");
  const WtCase *setup = wt_player_setup(player);
  if (!setup)
    return;
  gtk_widget_set_visible(controls->group, setup->dimensions == 3);
  const WtFrameView view = wt_player_view(player);
  const int axis = wt_plane_axis(view.plane, 2);
  const double cell = setup->mesh.cell_size[axis];
  controls->is_following = true;
  gtk_adjustment_configure(controls->place, view.section, 0, setup->tank.size[axis], cell,
                           WT_BLOCK_CELLS_3D * cell, 0);
  gtk_adjustment_set_value(controls->level, view.vorticity);
  controls->is_following = false;
  g_autofree char *text = g_strdup_printf("%.3f m", view.section);
  wt_label_show(controls->place_readout, text);
}

static void on_adjusted(GtkAdjustment *adjustment, Controls *controls)
{
  if (!controls->is_following)
    gtk_widget_activate_action(controls->group,
                               adjustment == controls->place ? "win.slice-place" : "win.vortex-level", "d",
                               gtk_adjustment_get_value(adjustment));
}

static void add_row(const Controls *controls, GtkWidget *content)
{
  g_object_set(content, "margin-start", 12, "margin-end", 12, "margin-top", 8, "margin-bottom", 8, NULL);
  adw_preferences_group_add(ADW_PREFERENCES_GROUP(controls->group),
                            g_object_new(ADW_TYPE_PREFERENCES_ROW, "child", content, "activatable", FALSE,
                                         "focusable", FALSE, NULL));
}

static GtkWidget *axis_buttons_new(void)
{
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_widget_add_css_class(box, "linked");
  for (char axis[2] = "x"; axis[0] <= 'z'; axis[0]++) {
    GtkWidget *button = gtk_toggle_button_new_with_label(axis);
    g_autofree char *name = g_strconcat("Slice Across ", axis, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", axis);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.slice-axis");
    gtk_widget_set_tooltip_text(button, name);
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    wt_widget_set_accessible_name(button, name);
    gtk_box_append(GTK_BOX(box), button);
  }
  return box;
}

static void add_slice_row(Controls *controls)
{
  GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6),
            *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  controls->place_readout = g_object_new(GTK_TYPE_LABEL, "hexpand", TRUE, "xalign", 1.0f, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(controls->place_readout), "numeric");
  gtk_box_append(GTK_BOX(line), axis_buttons_new());
  gtk_box_append(GTK_BOX(line), GTK_WIDGET(controls->place_readout));
  GtkWidget *slider = gtk_scale_new(GTK_ORIENTATION_HORIZONTAL, controls->place);
  gtk_range_set_round_digits(GTK_RANGE(slider), -1);
  wt_widget_set_accessible_name(slider, "Place of the Slice");
  gtk_widget_set_tooltip_text(slider, "Place of the Slice (Page Up and Page Down on the Tank)");
  gtk_box_append(GTK_BOX(box), line);
  gtk_box_append(GTK_BOX(box), slider);
  add_row(controls, box);
}

static gboolean write_level(GtkSpinButton *spin)
{
  const double level = gtk_spin_button_get_value(spin);
  g_autofree char *text = level > 0 ? g_strdup_printf("%g", level) : g_strdup("auto");
  gtk_editable_set_text(GTK_EDITABLE(spin), text);
  return TRUE;
}

static int read_level(GtkSpinButton *spin, double *level)
{
  *level = 0;
  return g_str_equal(gtk_editable_get_text(GTK_EDITABLE(spin)), "auto");
}

static void add_level_row(const Controls *controls)
{
  GtkWidget *spin =
      g_object_new(GTK_TYPE_SPIN_BUTTON, "adjustment", controls->level, "digits", 3, "width-chars", 4,
                   "valign", GTK_ALIGN_CENTER, "update-policy", GTK_UPDATE_IF_VALID, NULL);
  g_signal_connect(spin, "output", G_CALLBACK(write_level), NULL);
  g_signal_connect(spin, "input", G_CALLBACK(read_level), NULL);
  write_level(GTK_SPIN_BUTTON(spin));
  wt_widget_set_accessible_name(spin, "Least Vorticity");
  GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", "Above", "subtitle", "1/s", NULL);
  adw_action_row_add_suffix(ADW_ACTION_ROW(row), spin);
  adw_preferences_group_add(ADW_PREFERENCES_GROUP(controls->group), row);
}

void wt_controls_3d_add(AdwPreferencesGroup *group, WtPlayer *player)
{
  Controls *controls = g_new(Controls, 1);
  *controls = (Controls){.group = GTK_WIDGET(group),
                         .place = gtk_adjustment_new(0, 0, 1, 0, 0, 0),
                         .level = gtk_adjustment_new(0, 0, 1e6, 1, 10, 0)};
  g_object_set_data_full(G_OBJECT(group), "controls", controls, g_free);
  wt_switch_row_add(group, "win.flat", "Flat Section", "The slice alone, face on");
  wt_switch_row_add(group, "win.show-water", "Water", "Its surface and its sides");
  wt_switch_row_add(group, "win.show-slice", "Slice", "Bears fields and overlays");
  add_slice_row(controls);
  wt_switch_row_add(group, "win.show-vortices", "Vortices", "Where the water spins fast");
  add_level_row(controls);
  g_signal_connect(controls->place, "value-changed", G_CALLBACK(on_adjusted), controls);
  g_signal_connect(controls->level, "value-changed", G_CALLBACK(on_adjusted), controls);
  g_signal_connect_object(player, "view-changed", G_CALLBACK(follow_player), group, 0);
}
