/* Which moment is shown, and what of it. Kept frames answer at once; the engine is sent after them only when
 * the movement has come to rest, as it may have to compute its way there. */
#include "player/player_private.h"

enum { SETTLE_MS = 100 };

double wt_player_time(WtPlayer *player)
{
  return player->time;
}

double wt_player_newest_time(WtPlayer *player)
{
  if (player->folder.reader) {
    const int count = wt_run_reader_snapshot_count(player->folder.reader);
    return count > 0 ? wt_run_reader_snapshot_time(player->folder.reader, count - 1) : 0;
  }
  const bool has_rows =
      player->timeline && player->phase != WT_PLAYER_STARTING && wt_timeline_rows(player->timeline) > 0;
  return has_rows ? wt_timeline_time(player->timeline, wt_timeline_rows(player->timeline) - 1) : 0;
}

bool wt_player_is_in_past(WtPlayer *player)
{
  return player->in_past;
}

bool wt_player_is_settled(WtPlayer *player)
{
  if (!player->frame || player->settle_timer || player->phase == WT_PLAYER_STARTING)
    return false;
  const WtPlayerEngine *engine = &player->engine;
  return !engine->process ||
         (!engine->astray && !engine->owes_frame && wt_frame_view_equal(player->frame->view, player->view));
}

static void go_to(WtPlayer *player, double time)
{
  const double newest = wt_player_newest_time(player);
  player->time = CLAMP(time, 0, newest);
  player->in_past = player->time < newest;
  player->engine.astray = true;
}

static void show_kept_frame(WtPlayer *player, bool always)
{
  WtFrame *frame = wt_time_cache_nearest(player->frames, player->time);
  if (!frame)
    frame = player->frame;
  if (frame && (always || frame != player->frame))
    wt_player_show_frame(player, frame);
}

static gboolean on_settled(void *data)
{
  WtPlayer *player = data;
  player->settle_timer = 0;
  if (player->folder.reader)
    wt_player_folder_show(player);
  else if (player->engine.process)
    wt_player_engine_catch_up(player);
  else
    show_kept_frame(player, true);
  return G_SOURCE_REMOVE;
}

static void settle_soon(WtPlayer *player)
{
  /* A seek from rest, as for each frame of a video, is followed at once. */
  const bool is_moving = player->engine.process && (player->settle_timer || player->engine.owes_frame);
  g_clear_handle_id(&player->settle_timer, g_source_remove);
  player->settle_timer =
      g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, is_moving ? SETTLE_MS : 0, on_settled, player, NULL);
}

static void stop_playing(WtPlayer *player)
{
  const bool was_playing = player->playing;
  player->playing = false;
  wt_player_apply_transport(player);
  if (was_playing)
    g_signal_emit_by_name(player, "changed");
}

static bool has_run(const WtPlayer *player)
{
  return player->frame && player->phase != WT_PLAYER_READING && player->phase != WT_PLAYER_STARTING;
}

void wt_player_seek(WtPlayer *player, double time)
{
  if (!has_run(player))
    return;
  go_to(player, time);
  stop_playing(player);
  settle_soon(player);
  wt_player_show_cell(player, NULL);
  show_kept_frame(player, true);
}

static bool is_growing(const WtPlayer *player)
{
  return player->folder.reader && wt_run_reader_status(player->folder.reader) == WT_FOLDER_GROWING;
}

static gboolean on_replay_tick(void *data)
{
  WtPlayer *player = data;
  const gint64 now = g_get_monotonic_time();
  player->lap.speed = player->pace > 0 ? player->pace : 1;
  go_to(player,
        player->time + player->lap.speed * MIN(0.25, (double)(now - player->replayed_at) / G_USEC_PER_SEC));
  player->replayed_at = now;
  if (player->folder.reader)
    wt_player_folder_show(player);
  else
    show_kept_frame(player, false);
  wt_player_update_phase(player);
  if (player->in_past || is_growing(player))
    return G_SOURCE_CONTINUE;
  if (player->engine.process)
    wt_player_apply_transport(player);
  else
    stop_playing(player);
  return G_SOURCE_CONTINUE; /* either has removed this timer */
}

/* The engine gives every frame, with any view. Kept frames are better only where it would lag. */
static bool should_replay_kept_frames(WtPlayer *player)
{
  if (!player->engine.process)
    return player->in_past || player->folder.reader;
  const WtFrame *kept = wt_time_cache_nearest(player->frames, player->time);
  return player->in_past && kept && wt_frame_view_covers(kept->view, player->view) &&
         player->engine.speed < 0.9 * (player->pace > 0 ? player->pace : 1);
}

void wt_player_apply_transport(WtPlayer *player)
{
  player->lap = (WtLap){0};
  const bool was_replaying = player->replay_timer != 0,
             replays = player->playing && should_replay_kept_frames(player);
  g_clear_handle_id(&player->replay_timer, g_source_remove);
  if (replays) {
    g_clear_handle_id(&player->settle_timer, g_source_remove);
    player->engine.astray = true;
    player->replayed_at = g_get_monotonic_time();
    player->replay_timer =
        g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, WT_FRAME_INTERVAL_MS, on_replay_tick, player, NULL);
    wt_player_show_cell(player, NULL);
  } else if (player->playing || was_replaying) {
    wt_player_engine_catch_up(player);
  }
  const WtMessageType type = player->playing && !replays ? WT_MESSAGE_PLAY : WT_MESSAGE_PAUSE;
  wt_player_engine_send(player, (WtMessage){type, .playback_speed = player->pace});
  if (!player->playing)
    wt_player_engine_ask_for_cell(player);
}

static bool is_at_an_end(WtPlayer *player)
{
  if (player->in_past)
    return false;
  if (player->folder.reader)
    return !is_growing(player);
  return player->phase == WT_PLAYER_FINISHED || player->phase == WT_PLAYER_FAILED ||
         player->phase == WT_PLAYER_DIED;
}

void wt_player_set_playing(WtPlayer *player, bool playing)
{
  if (playing && is_at_an_end(player))
    wt_player_reset(player);
  player->playing = playing && (player->phase != WT_PLAYER_DIED || player->in_past);
  wt_player_apply_transport(player);
  g_signal_emit_by_name(player, "changed");
}

static void step_on(WtPlayer *player, WtMessageType type)
{
  if (player->folder.reader) {
    wt_player_seek(player, wt_player_folder_next_time(player, type == WT_MESSAGE_STEP_TO_REGRID));
    return;
  }
  if (player->playing)
    stop_playing(player);
  wt_player_engine_catch_up(player);
  wt_player_engine_send(player, (WtMessage){.type = type});
}

void wt_player_step(WtPlayer *player)
{
  step_on(player, WT_MESSAGE_STEP);
}

void wt_player_step_to_regrid(WtPlayer *player)
{
  step_on(player, WT_MESSAGE_STEP_TO_REGRID);
}

void wt_player_set_pace(WtPlayer *player, double pace)
{
  player->pace = pace;
  wt_player_apply_transport(player);
}

bool wt_player_can_change(WtPlayer *player)
{
  return player->engine.process && has_run(player);
}

/* If kept frames were playing, the engine takes over from them. */
static void send_at_moment_shown(WtPlayer *player, WtMessage command)
{
  const bool was_replaying = player->replay_timer != 0;
  g_clear_handle_id(&player->replay_timer, g_source_remove);
  wt_player_engine_catch_up(player);
  wt_player_engine_send(player, command);
  if (was_replaying)
    wt_player_engine_send(player, (WtMessage){WT_MESSAGE_PLAY, .playback_speed = player->pace});
}

void wt_player_branch(WtPlayer *player)
{
  if (wt_player_can_change(player) && player->in_past)
    send_at_moment_shown(player, (WtMessage){.type = WT_MESSAGE_BRANCH});
}

void wt_player_change(WtPlayer *player, const char *change)
{
  if (wt_player_can_change(player))
    send_at_moment_shown(player, (WtMessage){WT_MESSAGE_CHANGE, .text = (char *)change});
  else
    g_signal_emit_by_name(player, "refused", "there is no live run to change; start the case first");
}

static void follow_view(WtPlayer *player)
{
  g_signal_emit_by_name(player, "reviewed");
  if (player->folder.reader) {
    settle_soon(player);
    return;
  }
  wt_player_engine_ask_for_frame(player);
  if (player->replay_timer)
    wt_player_apply_transport(player);
}

void wt_player_set_field(WtPlayer *player, WtFrameField field)
{
  player->view.field = field;
  follow_view(player);
}

void wt_player_set_layers(WtPlayer *player, uint32_t layers)
{
  player->view.layers = layers;
  follow_view(player);
}

void wt_player_set_parts(WtPlayer *player, uint32_t parts)
{
  if (player->view.parts == parts)
    return;
  player->view.parts = parts;
  follow_view(player);
}

void wt_player_set_plane(WtPlayer *player, WtFramePlane plane, double section)
{
  player->view.plane = plane;
  player->view.section = section;
  follow_view(player);
}

void wt_player_set_vorticity(WtPlayer *player, double vorticity)
{
  player->view.vorticity = vorticity;
  follow_view(player);
}

void wt_player_set_window(WtPlayer *player, WtFrameWindow window)
{
  const WtFrameView before = player->view;
  player->view.window = window;
  if (!wt_frame_view_equal(before, player->view))
    follow_view(player);
}

WtFrameView wt_player_view(WtPlayer *player)
{
  return player->view;
}

void wt_player_hover(WtPlayer *player, const double point[2])
{
  player->hovering = point != NULL;
  if (!point) {
    wt_player_show_cell(player, NULL);
    return;
  }
  for (int i = 0; i < 3; i++)
    player->hover_point[wt_plane_axis(player->view.plane, i)] = i < 2 ? point[i] : player->view.section;
  if (player->folder.reader)
    wt_player_folder_read_cell(player);
  else
    wt_player_engine_ask_for_cell(player);
}
