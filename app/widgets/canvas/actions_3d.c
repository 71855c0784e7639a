#include "widgets/canvas/actions_3d.h"
#include "base/text.h"
#include "widgets/canvas/canvas_private.h"
#include "widgets/canvas/tank_overlay.h"
#include "widgets/common/small_widgets.h"
#include <epoxy/gl.h>
#include <math.h>

enum { REST_MS = 250, MOST_QUICK_SAMPLES = 600000 };

void wt_canvas_space_update(WtCanvas *canvas)
{
  WtSpaceView *space = &canvas->picture.space;
  const bool is_solid = canvas->setup && canvas->setup->dimensions == 3;
  space->shown = is_solid && !canvas->wants_flat;
  gtk_widget_set_visible(canvas->view_menu, is_solid);
  if (!canvas->player)
    return;
  /* The slice comes and goes with what is drawn on it, and in between obeys its switch. */
  const bool needs_slice = wt_picture_needs_slice(&canvas->picture, wt_player_view(canvas->player).field) ||
                           wt_tank_overlay_is_inspecting(wt_tank_overlay_of(GTK_WIDGET(canvas)));
  if (needs_slice != canvas->needed_slice) {
    canvas->needed_slice = needs_slice;
    g_object_set(canvas, "show-slice", needs_slice, NULL);
  }
  wt_player_set_parts(canvas->player, wt_picture_parts(&canvas->picture));
}

static gboolean on_rest(void *data)
{
  WtCanvas *canvas = data;
  if (wt_player_is_playing(canvas->player))
    return G_SOURCE_CONTINUE;
  canvas->rest_timer = 0;
  canvas->is_at_rest = true;
  gtk_gl_area_queue_render(canvas->gl_area);
  return G_SOURCE_REMOVE;
}

/* Software OpenGL pays for every sample, so it takes few of them until the picture has come to rest. */
void wt_canvas_space_draw(WtCanvas *canvas)
{
  g_autoptr(GError) error = NULL;
  if (!canvas->space)
    canvas->space = wt_space_new(canvas->scene, &error);
  if (!canvas->space) {
    gtk_gl_area_set_error(canvas->gl_area, error);
    return;
  }
  const char *renderer = (const char *)glGetString(GL_RENDERER);
  const bool is_quick = !canvas->is_at_rest && (strstr(renderer, "llvmpipe") || strstr(renderer, "softpipe"));
  const int ratio = gtk_widget_get_scale_factor(GTK_WIDGET(canvas));
  const WtRect size = canvas->picture.space.canvas;
  const double per_logical_pixel =
      is_quick ? fmin(1, sqrt(MOST_QUICK_SAMPLES / (size.width * size.height))) : MAX(2, ratio);
  wt_space_draw(canvas->space, &canvas->picture,
                wt_tank_overlay_memory(wt_tank_overlay_of(GTK_WIDGET(canvas))), ratio,
                per_logical_pixel / ratio);
  g_clear_handle_id(&canvas->rest_timer, g_source_remove);
  if (is_quick)
    canvas->rest_timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, REST_MS, on_rest, canvas, NULL);
}

void wt_canvas_orbit(WtCanvas *canvas, double right, double down)
{
  wt_orbit_turn(&canvas->picture.space.orbit, right, down);
  wt_canvas_redraw(canvas);
}

void wt_canvas_look(WtCanvas *canvas, int view)
{
  canvas->picture.space.orbit = wt_orbit_from(wt_standard_view(view));
  g_object_set(canvas, "flat", FALSE, NULL);
}

void wt_canvas_move_slice(WtCanvas *canvas, WtFramePlane plane, double place)
{
  if (!canvas->setup || canvas->setup->dimensions != 3)
    return;
  wt_player_set_plane(canvas->player, plane,
                      CLAMP(place, 0, canvas->setup->tank.size[wt_plane_axis(plane, 2)]));
  if (canvas->picture.space.shown && !canvas->picture.space.show_slice)
    g_object_set(canvas, "show-slice", TRUE, NULL);
}

void wt_canvas_hold_body(WtCanvas *canvas, const char *name, const WtPose *pose)
{
  if (!name && !canvas->held)
    return;
  g_autofree char *previous G_GNUC_UNUSED = canvas->held;
  canvas->picture.space.held = canvas->held = g_strdup(name);
  if (name)
    canvas->picture.space.held_pose = *pose;
  wt_canvas_render(canvas);
}

void wt_canvas_set_space_painter(WtCanvas *canvas, WtCanvasPainter painter, void *data)
{
  canvas->space_painting = (WtPainting){painter, data};
}

static void look(WtCanvas *canvas, GVariant *name)
{
  const int view = wt_text_find(g_variant_get_string(name, NULL), wt_standard_view_names());
  if (view >= 0)
    wt_canvas_look(canvas, view);
}

static void change_axis(WtCanvas *canvas, GVariant *name)
{
  for (WtFramePlane plane = 0; canvas->setup && plane < WT_PLANE_COUNT; plane++)
    if (g_variant_get_string(name, NULL)[0] == "xyz"[wt_plane_axis(plane, 2)])
      wt_canvas_move_slice(canvas, plane, wt_usual_section(canvas->setup, plane));
}

static void change_place(WtCanvas *canvas, GVariant *place)
{
  if (isfinite(g_variant_get_double(place)))
    wt_canvas_move_slice(canvas, wt_player_view(canvas->player).plane, g_variant_get_double(place));
}

static void change_level(WtCanvas *canvas, GVariant *level)
{
  if (isfinite(g_variant_get_double(level))) {
    wt_player_set_vorticity(canvas->player, fmax(0, g_variant_get_double(level)));
    g_object_set(canvas, "show-vortices", TRUE, NULL);
  }
}

static void set_state(GActionMap *map, const char *name, GVariant *state)
{
  g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(map, name)), state);
}

static void tell_view(WtPlayer *player, GActionMap *map)
{
  const WtFrameView view = wt_player_view(player);
  set_state(map, "slice-axis", g_variant_new_string((char[2]){"xyz"[wt_plane_axis(view.plane, 2)], 0}));
  set_state(map, "slice-place", g_variant_new_double(view.section));
  set_state(map, "vortex-level", g_variant_new_double(view.vorticity));
}

static void add_setting(GActionMap *map, const char *name, GVariant *state, GCallback change,
                        WtCanvas *canvas)
{
  g_autoptr(GSimpleAction) action = g_simple_action_new_stateful(name, g_variant_get_type(state), state);
  g_signal_connect_object(action, "change-state", change, canvas, G_CONNECT_SWAPPED);
  g_action_map_add_action(map, G_ACTION(action));
}

void wt_canvas_add_space_actions(WtCanvas *canvas, GtkApplicationWindow *window)
{
  GActionMap *map = G_ACTION_MAP(window);
  for (const char *const *name = (const char *[]){"flat", "show-water", "show-slice", "show-vortices", NULL};
       *name; name++) {
    g_autoptr(GPropertyAction) action = g_property_action_new(*name, canvas, *name);
    g_action_map_add_action(map, G_ACTION(action));
  }
  g_autoptr(GSimpleAction) action = g_simple_action_new("look", G_VARIANT_TYPE_STRING);
  g_signal_connect_object(action, "activate", G_CALLBACK(look), canvas, G_CONNECT_SWAPPED);
  g_action_map_add_action(map, G_ACTION(action));
  add_setting(map, "slice-axis", g_variant_new_string("y"), G_CALLBACK(change_axis), canvas);
  add_setting(map, "slice-place", g_variant_new_double(0), G_CALLBACK(change_place), canvas);
  add_setting(map, "vortex-level", g_variant_new_double(0), G_CALLBACK(change_level), canvas);
  g_signal_connect_object(canvas->player, "reviewed", G_CALLBACK(tell_view), window, 0);
}

/* The keys are those of canvas_navigation.c. */
static GMenuModel *view_menu_new(void)
{
  static const char *const labels[] = {"_Corner", "_Front", "_Right", "_Top", "_Back", "_Left", "Belo_w"};
  GMenu *menu = g_menu_new();
  g_autoptr(GMenu) views = g_menu_new(), last = g_menu_new();
  for (int i = 0; wt_standard_view_names()[i]; i++) {
    g_autoptr(GMenuItem) item = g_menu_item_new(labels[i], NULL);
    g_menu_item_set_action_and_target(item, "win.look", "s", wt_standard_view_names()[i]);
    g_menu_item_set_attribute(item, "accel", "s", (char[2]){(char)('1' + i), 0});
    g_menu_append_item(views, item);
  }
  g_autoptr(GMenuItem) flat = g_menu_item_new("Flat _Section", "win.flat");
  g_menu_item_set_attribute(flat, "accel", "s", "0");
  g_menu_append_item(last, flat);
  g_menu_append_section(menu, NULL, G_MENU_MODEL(views));
  g_menu_append_section(menu, NULL, G_MENU_MODEL(last));
  return G_MENU_MODEL(menu);
}

void wt_canvas_space_init(WtCanvas *canvas)
{
  canvas->picture.space =
      (WtSpaceView){.orbit = wt_orbit_from(wt_standard_view(0)), .stretch = 1, .show_water = true};
  g_autoptr(GMenuModel) menu = view_menu_new();
  canvas->view_menu =
      g_object_new(GTK_TYPE_MENU_BUTTON, "label", "Look From", "menu-model", menu, "tooltip-text",
                   "Drag to orbit; Shift and drag to pan; scroll to zoom", "visible", FALSE, NULL);
  wt_widget_set_name_aloud(canvas->view_menu, "Look From");
  wt_widget_set_name_aloud(gtk_widget_get_first_child(canvas->view_menu),
                           "Look From"); /* it takes the focus */
  gtk_widget_set_parent(canvas->view_menu, GTK_WIDGET(canvas));
}
