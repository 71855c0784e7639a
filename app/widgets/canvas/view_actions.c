#include "widgets/canvas/view_actions.h"
#include "widgets/canvas/actions_3d.h"
#include "widgets/canvas/view_export.h"
#include "widgets/common/actions.h"
#include <math.h>

static WtPlayer *player_of(GtkWidget *canvas)
{
  return wt_canvas_player(WT_CANVAS(canvas));
}

static void step_to_regrid(GtkWidget *canvas)
{
  g_object_set(canvas, "show-blocks", TRUE, NULL);
  wt_player_step_to_regrid(player_of(canvas));
}

/* By a twentieth of what there is, but at most a second. */
static void seek_by(WtPlayer *player, int direction)
{
  const double newest = wt_player_newest_time(player);
  wt_player_seek(player, CLAMP(wt_player_time(player) + direction * fmin(1, newest / 20), 0, newest));
}

static void seek_back(GtkWidget *canvas)
{
  seek_by(player_of(canvas), -1);
}

static void seek_forward(GtkWidget *canvas)
{
  seek_by(player_of(canvas), 1);
}

static void seek_newest(GtkWidget *canvas)
{
  wt_player_seek(player_of(canvas), wt_player_newest_time(player_of(canvas)));
}

static void run_from_here(GtkWidget *canvas)
{
  wt_player_branch(player_of(canvas));
  wt_player_set_playing(player_of(canvas), true);
}

static void clear_old_branches(GtkWidget *canvas)
{
  wt_player_clear_old_branches(player_of(canvas));
}

static void show_overlay(GSimpleAction *action, GVariant *state, GtkWidget *canvas)
{
  g_simple_action_set_state(action, state);
  for (WtOverlay kind = 0; kind < WT_OVERLAY_COUNT; kind++)
    if (g_str_has_suffix(g_action_get_name(G_ACTION(action)), wt_overlay_name(kind)))
      wt_tank_overlay_show(wt_tank_overlay_of(canvas), kind, g_variant_get_boolean(state));
}

static void inspect(GSimpleAction *action, GVariant *state, GtkWidget *canvas)
{
  g_simple_action_set_state(action, state);
  wt_tank_overlay_inspect(wt_tank_overlay_of(canvas), g_variant_get_boolean(state));
}

static void color_blocks(GSimpleAction *action, GVariant *state, GtkWidget *canvas)
{
  for (WtBlockColors colors = 0; colors < WT_BLOCKS_BY_COUNT; colors++)
    if (g_str_equal(g_variant_get_string(state, NULL), wt_block_colors_name(colors))) {
      g_simple_action_set_state(action, state);
      g_object_set(canvas, "show-blocks", TRUE, NULL);
      wt_tank_overlay_color_blocks(wt_tank_overlay_of(canvas), colors);
    }
}

static void update(WtPlayer *player, GActionMap *map)
{
  const bool has_frame = wt_player_frame(player) != NULL, in_past = wt_player_is_in_past(player);
  const bool is_live = wt_player_phase(player) == WT_PLAYER_LIVE && !wt_player_folder(player);
  wt_action_enable(map, "export-picture", has_frame);
  wt_action_enable(map, "export-video", has_frame);
  wt_action_enable(map, "step-to-regrid", has_frame && is_live && wt_player_setup(player)->mesh.levels > 1);
  wt_action_enable(map, "seek-back", has_frame);
  wt_action_enable(map, "seek-forward", in_past);
  wt_action_enable(map, "seek-newest", in_past);
  wt_action_enable(map, "run-from-here", in_past && wt_player_can_change(player));
  wt_action_enable(map, "clear-ghosts", wt_player_old_branch(player, 0) != NULL);
}

static void add_commands(GActionMap *map, GtkWidget *canvas)
{
  static const struct {
    const char *name;
    void (*run)(GtkWidget *canvas);
  } commands[] = {
      {"export-picture", wt_export_picture}, {"export-video", wt_export_video},
      {"step-to-regrid", step_to_regrid},    {"seek-back", seek_back},
      {"seek-forward", seek_forward},        {"seek-newest", seek_newest},
      {"run-from-here", run_from_here},      {"clear-ghosts", clear_old_branches},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
    wt_action_add(map, commands[i].name, NULL, G_CALLBACK(commands[i].run), canvas);
}

/* shortcuts.ui lists the same keys. */
static void add_keys(GtkApplication *application)
{
  static const char *const keys[][2] = {
      {"win.export-picture", "<Control>e"},
      {"win.export-video", "<Control><Shift>e"},
      {"win.step-to-regrid", "<Control>period"},
      {"win.run-from-here", "<Control>Return"},
      {"win.seek-back", "<Alt>Left"},
      {"win.seek-forward", "<Alt>Right"},
      {"win.seek-newest", "<Alt>End"},
      {"win.inspect", "<Control>i"},
      {"win.show-arrows", "<Alt>6"},
      {"win.show-tracers", "<Alt>7"},
      {"win.show-forces", "<Alt>8"},
      {"win.show-grid", "<Alt>9"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
    gtk_application_set_accels_for_action(application, keys[i][0], (const char *[]){keys[i][1], NULL});
}

void wt_view_actions_add(GtkApplicationWindow *window, GtkWidget *canvas)
{
  GActionMap *map = G_ACTION_MAP(window);
  add_commands(map, canvas);
  for (WtOverlay kind = 0; kind < WT_OVERLAY_COUNT; kind++) {
    g_autofree char *name = g_strconcat("show-", wt_overlay_name(kind), NULL);
    wt_action_add_setting(map, name, g_variant_new_boolean(FALSE), G_CALLBACK(show_overlay), canvas);
  }
  wt_action_add_setting(map, "inspect", g_variant_new_boolean(FALSE), G_CALLBACK(inspect), canvas);
  wt_action_add_setting(map, "block-colors", g_variant_new_string("level"), G_CALLBACK(color_blocks), canvas);
  wt_action_add_property(map, "exaggeration", canvas, "exaggeration");
  wt_canvas_add_actions_3d(WT_CANVAS(canvas), window);
  add_keys(gtk_window_get_application(GTK_WINDOW(window)));

  WtPlayer *player = player_of(canvas);
  g_signal_connect_object(player, "changed", G_CALLBACK(update), window, 0);
  g_signal_connect_object(player, "advanced", G_CALLBACK(update), window, 0);
  update(player, map);
}
