#include "widgets/window/window_private.h"

static const double zoom_per_press = 1.5;

void wt_window_finish_typing(WtWindow *window)
{
  if (GTK_IS_EDITABLE(gtk_window_get_focus(GTK_WINDOW(window))) &&
      !gtk_widget_grab_focus(GTK_WIDGET(window->canvas)))
    gtk_window_set_focus(GTK_WINDOW(window), NULL);
}

static void toggle_play(WtWindow *window)
{
  const bool playing = !wt_player_is_playing(window->player);
  if (wt_editor_gesture(window->editor) == WT_GESTURE_TYPING)
    wt_window_finish_typing(window);
  if (playing && wt_editor_is_ahead(window->editor))
    wt_editor_restart(window->editor, true);
  else
    wt_player_set_playing(window->player, playing);
}

static void step(WtWindow *window)
{
  wt_player_step(window->player);
}

/* It stays at the start, which is where a case is reshaped. */
static void reset(WtWindow *window)
{
  if (wt_editor_is_ahead(window->editor)) {
    wt_editor_restart(window->editor, false);
  } else {
    wt_player_set_playing(window->player, false);
    wt_player_reset(window->player);
  }
}

static void show_page(WtWindow *window, GVariant *name)
{
  adw_flap_set_reveal_flap(window->flap, TRUE);
  adw_view_stack_set_visible_child_name(window->side_pages, g_variant_get_string(name, NULL));
  gtk_window_set_focus(GTK_WINDOW(window), NULL);
  gtk_widget_child_focus(adw_view_stack_get_visible_child(window->side_pages), GTK_DIR_TAB_FORWARD);
}

static void focus_canvas(WtWindow *window)
{
  gtk_widget_grab_focus(GTK_WIDGET(window->canvas));
}

static void fill_screen(GSimpleAction *action, GVariant *state, WtWindow *window)
{
  const bool full = g_variant_get_boolean(state);
  g_simple_action_set_state(action, state);
  g_object_set(window, "fullscreened", full, NULL);
  adw_flap_set_reveal_flap(window->flap, !full);
  gtk_widget_set_visible(window->tool_bar, !full);
  if (full)
    gtk_widget_add_css_class(GTK_WIDGET(window), "large-type");
  else
    gtk_widget_remove_css_class(GTK_WIDGET(window), "large-type");
}

static void zoom_in(WtWindow *window)
{
  wt_canvas_zoom(window->canvas, zoom_per_press, NULL);
}

static void zoom_out(WtWindow *window)
{
  wt_canvas_zoom(window->canvas, 1 / zoom_per_press, NULL);
}

static void zoom_to_fit(WtWindow *window)
{
  wt_canvas_fit(window->canvas);
}

static void show_shortcuts(WtWindow *window)
{
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(WT_RESOURCES "/ui/shortcuts.ui");
  GtkWindow *shortcuts = GTK_WINDOW(gtk_builder_get_object(builder, "shortcuts"));
  gtk_window_set_transient_for(shortcuts, GTK_WINDOW(window));
  gtk_window_present(shortcuts);
}

static void show_about(WtWindow *window)
{
  adw_show_about_window(
      GTK_WINDOW(window), "application-name", "Wavetank", "application-icon", WT_APP_ID, "version",
      WT_VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments",
      "A numerical wave tank: water, air and floating bodies on an adaptive mesh, by the method of "
      "Nangia, Patankar and Bhalla (2019).",
      NULL);
}

static void change_field(GSimpleAction *action, GVariant *name, WtWindow *window)
{
  for (WtFrameField field = 0; field < WT_FIELD_COUNT; field++)
    if (g_str_equal(wt_frame_field_name(field), g_variant_get_string(name, NULL))) {
      g_simple_action_set_state(action, name);
      wt_player_set_field(window->player, field);
    }
}

void wt_window_add_command(WtWindow *window, const char *name, const char *parameter_type, GCallback run)
{
  g_autoptr(GSimpleAction) action =
      g_simple_action_new(name, parameter_type ? G_VARIANT_TYPE(parameter_type) : NULL);
  g_signal_connect_swapped(action, "activate", run, window);
  g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
}

static void add_switch(WtWindow *window, const char *name, void *object, const char *property)
{
  g_autoptr(GPropertyAction) action = g_property_action_new(name, object, property);
  g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
}

/* shortcuts.ui lists the same keys. */
static void add_shortcuts(GtkApplication *application)
{
  static const struct {
    const char *action, *keys[4];
  } shortcuts[] = {
      {"win.reset", {"<Control>r"}},
      {"win.open", {"<Control>o"}},
      {"win.open-run", {"<Control><Shift>o"}},
      {"win.new", {"<Control>n"}},
      {"win.save", {"<Control>s"}},
      {"win.save-as", {"<Control><Shift>s"}},
      {"win.reload", {"F5"}},
      {"win.run-in-batch", {"<Control><Shift>b"}},
      {"win.undo", {"<Control>z"}},
      {"win.redo", {"<Control><Shift>z", "<Control>y"}},
      {"win.duplicate", {"<Control>d"}},
      {"win.edit-text", {"<Control>t"}},
      {"win.page::presets", {"<Control>1"}},
      {"win.page::case", {"<Control>2"}},
      {"win.page::waves", {"<Control>3"}},
      {"win.page::objects", {"<Control>4"}},
      {"win.page::view", {"<Control>5"}},
      {"win.page::analysis", {"<Control>6"}},
      {"win.focus-canvas", {"F6"}},
      {"win.full-screen", {"F11"}},
      {"win.field::water", {"<Alt>1"}},
      {"win.field::speed", {"<Alt>2"}},
      {"win.field::vorticity", {"<Alt>3"}},
      {"win.field::pressure", {"<Alt>4"}},
      {"win.field::density", {"<Alt>5"}},
      {"win.show-blocks", {"<Control>b"}},
      {"win.zoom-in", {"<Control>plus", "<Control>equal", "<Control>KP_Add"}},
      {"win.zoom-out", {"<Control>minus", "<Control>KP_Subtract"}},
      {"win.zoom-to-fit", {"<Control>0", "<Control>KP_0"}},
      {"win.show-plots", {"F8"}},
      {"win.show-sidebar", {"F9"}},
      {"win.shortcuts", {"<Control>question"}},
      {"window.close", {"<Control>w", "<Control>q"}},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++)
    gtk_application_set_accels_for_action(application, shortcuts[i].action, shortcuts[i].keys);
}

/* Ahead of a focused button, which Enter presses, but never while text is typed. */
static gboolean on_space(GtkWidget *window, GVariant *arguments G_GNUC_UNUSED, void *data G_GNUC_UNUSED)
{
  GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
  if (GTK_IS_TEXT_VIEW(focus) ||
      (GTK_IS_TEXT(focus) && gtk_text_get_input_purpose(GTK_TEXT(focus)) != GTK_INPUT_PURPOSE_NUMBER))
    return FALSE;
  return gtk_widget_activate_action(window, "win.play", NULL);
}

/* The application's own shortcuts would take these from an entry. */
static void add_plain_keys(WtWindow *window)
{
  static const char *const keys[][3] = {
      {"period", "win.step"},      {"Delete", "win.delete"},     {"s", "win.snap"},
      {"v", "win.tool", "select"}, {"b", "win.tool", "box"},     {"c", "win.tool", "cylinder"},
      {"w", "win.tool", "wedge"},  {"p", "win.tool", "polygon"}, {"a", "win.tool", "water"},
      {"g", "win.tool", "probe"},  {"m", "win.tool", "spring"},
  };
  GtkEventController *late = gtk_shortcut_controller_new(), *early = gtk_shortcut_controller_new();
  for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
    GtkShortcut *shortcut =
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys[i][0]), gtk_named_action_new(keys[i][1]));
    gtk_shortcut_set_arguments(shortcut, keys[i][2] ? g_variant_new_string(keys[i][2]) : NULL);
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(late), shortcut);
  }
  gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(early),
                                       gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_space, 0),
                                                        gtk_callback_action_new(on_space, NULL, NULL)));
  gtk_event_controller_set_propagation_phase(early, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller(GTK_WIDGET(window), late);
  gtk_widget_add_controller(GTK_WIDGET(window), early);
}

void wt_window_add_actions(WtWindow *window)
{
  wt_window_add_command(window, "play", NULL, G_CALLBACK(toggle_play));
  wt_window_add_command(window, "step", NULL, G_CALLBACK(step));
  wt_window_add_command(window, "reset", NULL, G_CALLBACK(reset));
  wt_window_add_command(window, "page", "s", G_CALLBACK(show_page));
  wt_window_add_command(window, "focus-canvas", NULL, G_CALLBACK(focus_canvas));
  wt_window_add_command(window, "zoom-in", NULL, G_CALLBACK(zoom_in));
  wt_window_add_command(window, "zoom-out", NULL, G_CALLBACK(zoom_out));
  wt_window_add_command(window, "zoom-to-fit", NULL, G_CALLBACK(zoom_to_fit));
  wt_window_add_command(window, "shortcuts", NULL, G_CALLBACK(show_shortcuts));
  wt_window_add_command(window, "about", NULL, G_CALLBACK(show_about));

  add_switch(window, "field-in-air", window->canvas, "field-in-air");
  add_switch(window, "show-blocks", window->canvas, "show-blocks");
  add_switch(window, "show-markings", window->canvas, "show-markings");
  add_switch(window, "show-plots", window->plots, "visible");
  add_switch(window, "whole-run", window->first_plot, "whole-run");
  add_switch(window, "show-sidebar", window->flap, "reveal-flap");

  g_autoptr(GSimpleAction) field =
      g_simple_action_new_stateful("field", G_VARIANT_TYPE_STRING, g_variant_new_string("water"));
  g_signal_connect(field, "change-state", G_CALLBACK(change_field), window);
  g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(field));
  g_autoptr(GSimpleAction) full =
      g_simple_action_new_stateful("full-screen", NULL, g_variant_new_boolean(FALSE));
  g_signal_connect(full, "change-state", G_CALLBACK(fill_screen), window);
  g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(full));
  add_plain_keys(window);
  add_shortcuts(gtk_window_get_application(GTK_WINDOW(window)));
}

void wt_window_enable(WtWindow *window, const char *name, bool enabled)
{
  g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(window), name)),
                              enabled);
}

void wt_window_update_actions(WtWindow *window)
{
  const WtPlayerPhase phase = wt_player_phase(window->player);
  const WtDocument *document = wt_editor_document(window->editor);
  const bool can_run = !document || document->setup;
  wt_window_enable(window, "play", can_run || wt_player_is_playing(window->player));
  wt_window_enable(window, "reset", can_run);
  wt_window_enable(window, "run-in-batch", document && document->setup);
  wt_window_enable(window, "field", phase != WT_PLAYER_DIED);
  wt_window_enable(window, "step", phase == WT_PLAYER_LIVE && !wt_editor_is_ahead(window->editor));
}
