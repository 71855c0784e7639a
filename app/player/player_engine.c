/* The player's side of the link. */
#include "case/edit.h"
#include "check/load.h"
#include "player/player_private.h"
#include <string.h>

enum { SPEED_INTERVAL_US = G_USEC_PER_SEC, CELL_INTERVAL_US = G_USEC_PER_SEC / 5, MOST_GHOSTS = 3 };

/* About what a frame holds on to when it is the only one with its case. */
enum { CASE_BYTES = 64 << 10 };

void wt_player_engine_send(WtPlayer *player, WtMessage command)
{
  if (player->engine.process)
    wt_engine_process_send(player->engine.process, &command);
}

void wt_player_engine_ask_for_frame(WtPlayer *player)
{
  g_clear_handle_id(&player->engine.frame_timer, g_source_remove);
  player->engine.frame_asked_at = g_get_monotonic_time();
  wt_player_engine_send(player, (WtMessage){WT_MESSAGE_WANT_FRAME, .view = player->view});
}

void wt_player_engine_ask_for_cell(WtPlayer *player)
{
  WtPlayerEngine *engine = &player->engine;
  if (!player->hovering || !wt_player_can_change(player) || engine->astray)
    return;
  engine->cell_is_stale = engine->owes_cell;
  if (engine->owes_cell)
    return;
  engine->owes_cell = true;
  engine->cell_asked_at = g_get_monotonic_time();
  WtMessage command = {.type = WT_MESSAGE_WANT_CELL};
  memcpy(command.point, player->hover_point, sizeof command.point);
  wt_player_engine_send(player, command);
}

void wt_player_engine_catch_up(WtPlayer *player)
{
  WtPlayerEngine *engine = &player->engine;
  if (!engine->process || !engine->astray)
    return;
  g_clear_handle_id(&player->settle_timer, g_source_remove);
  engine->astray = false;
  engine->owes_frame = true;
  engine->seeks_unheard++;
  /* The engine may be a little further on than it has said. */
  wt_player_engine_send(player,
                        (WtMessage){WT_MESSAGE_SEEK, .time = player->in_past ? player->time : G_MAXDOUBLE});
  wt_player_engine_ask_for_frame(player);
}

static gboolean on_ready_for_frame(void *player)
{
  wt_player_engine_ask_for_frame(player);
  return G_SOURCE_REMOVE;
}

/* At a priority below drawing's, so that a slow window asks less often. */
static void ask_for_frame_in_time(WtPlayer *player)
{
  WtPlayerEngine *engine = &player->engine;
  const gint64 wait = WT_FRAME_INTERVAL_MS - (g_get_monotonic_time() - engine->frame_asked_at) / 1000;
  g_clear_handle_id(&engine->frame_timer, g_source_remove);
  engine->frame_timer =
      g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, MAX(0, wait), on_ready_for_frame, player, NULL);
}

static void measure_speed(WtPlayer *player)
{
  WtLap *lap = &player->lap;
  const gint64 now = g_get_monotonic_time();
  if (!player->playing || (lap->clock != 0 && now - lap->clock < SPEED_INTERVAL_US))
    return;
  const double speed =
      lap->clock == 0 ? 0 : (player->time - lap->time) * G_USEC_PER_SEC / (double)(now - lap->clock);
  *lap = (WtLap){.clock = now, .time = player->time, .speed = speed};
  player->engine.speed = MAX(player->engine.speed, speed);
}

static bool keep_frame(WtPlayer *player, WtFrame *frame)
{
  const WtFrame *before = wt_time_cache_before(player->frames, frame->time);
  const bool shares_case = before && before->changes_made == frame->changes_made;
  if (!shares_case && !wt_case_sequence_go_to(player->sequence, frame->changes_made))
    return false;
  frame->setup = wt_case_ref(shares_case ? before->setup : wt_case_sequence_now(player->sequence));
  if (frame->body_count != frame->setup->body_count)
    return false;
  wt_time_cache_keep(player->frames, frame->time, wt_frame_ref(frame),
                     wt_frame_bytes(frame) + (shares_case ? 0 : CASE_BYTES));
  return true;
}

static bool take_frame(WtPlayer *player, WtFrame *frame)
{
  WtPlayerEngine *engine = &player->engine;
  if (!engine->has_sent_columns || !keep_frame(player, frame))
    return false;
  ask_for_frame_in_time(player);
  if (engine->astray || engine->seeks_unheard > 0)
    return true;
  engine->owes_frame = false;
  player->time = frame->time;
  player->in_past = frame->time < wt_player_newest_time(player);
  measure_speed(player);
  if (player->newest_phase == WT_PLAYER_STARTING)
    player->newest_phase = WT_PLAYER_LIVE;
  wt_player_show_frame(player, frame);
  if (!player->playing || g_get_monotonic_time() - engine->cell_asked_at > CELL_INTERVAL_US)
    wt_player_engine_ask_for_cell(player);
  return true;
}

static void take_columns(WtPlayer *player, const char *const *columns)
{
  if (player->engine.has_sent_columns) {
    wt_timeline_expect(player->timeline, columns);
    return;
  }
  player->engine.has_sent_columns = true;
  g_clear_pointer(&player->timeline, wt_timeline_free);
  player->timeline = wt_timeline_new(columns);
}

static void take_cell(WtPlayer *player, const WtCell *cell)
{
  player->engine.owes_cell = false;
  if (player->engine.cell_is_stale)
    wt_player_engine_ask_for_cell(player);
  if (player->hovering && !player->engine.astray)
    wt_player_show_cell(player, cell->size[0] > 0 ? cell : NULL);
}

static void reopen_ending(WtPlayer *player)
{
  if (player->newest_phase != WT_PLAYER_LIVE)
    wt_player_enter_phase(player, WT_PLAYER_LIVE, "", "");
}

static bool take_branch(WtPlayer *player, double time, int changes_made)
{
  int count = 0;
  wt_case_sequence_changes(player->sequence, &count);
  if (!player->timeline || !wt_case_sequence_go_to(player->sequence, changes_made))
    return false;
  wt_case_sequence_drop_rest(player->sequence);
  g_ptr_array_insert(player->ghosts, 0, wt_timeline_copy(player->timeline));
  g_ptr_array_set_size(player->ghosts, MIN((int)player->ghosts->len, MOST_GHOSTS));
  wt_timeline_cut(player->timeline, time);
  wt_time_cache_cut(player->frames, time);
  player->time = MIN(player->time, time);
  player->in_past = player->engine.astray && player->time < time;
  reopen_ending(player);
  if (count > changes_made)
    g_signal_emit_by_name(player, "recorded");
  return true;
}

static bool take_change(WtPlayer *player, double time, int changes_made, const char *change)
{
  g_autofree char *errors = NULL;
  if (!wt_case_sequence_go_to(player->sequence, changes_made) ||
      !wt_case_sequence_insert(player->sequence, time, change, &errors))
    return false;
  reopen_ending(player);
  g_signal_emit_by_name(player, "recorded");
  return true;
}

/* False if the message makes no sense here. */
static bool take_message(WtPlayer *player, const WtMessage *message)
{
  switch (message->type) {
  case WT_MESSAGE_COLUMNS:
    take_columns(player, (const char *const *)message->columns);
    return true;
  case WT_MESSAGE_ROWS:
    return player->timeline &&
           wt_timeline_append(player->timeline, message->rows.values, message->rows.count);
  case WT_MESSAGE_FRAME:
    return take_frame(player, message->frame);
  case WT_MESSAGE_FINISHED:
    wt_player_enter_phase(player, WT_PLAYER_FINISHED, "", "");
    return true;
  case WT_MESSAGE_FAILED:
    player->has_failure_place = message->failure.has_place;
    memcpy(player->failure_place, message->failure.place, sizeof player->failure_place);
    wt_player_enter_phase(player, WT_PLAYER_FAILED, message->failure.text, "");
    return true;
  case WT_MESSAGE_CELL:
    take_cell(player, &message->cell);
    return true;
  case WT_MESSAGE_SEEKING:
    return player->engine.seeks_unheard-- > 0;
  case WT_MESSAGE_BRANCHED:
    return take_branch(player, message->change.time, (int)message->change.made);
  case WT_MESSAGE_CHANGED:
    return take_change(player, message->change.time, (int)message->change.made, message->change.text);
  case WT_MESSAGE_REFUSED:
    g_signal_emit_by_name(player, "refused", message->text);
    return true;
  default:
    return false;
  }
}

static void on_received(const WtMessage *message, void *data)
{
  WtPlayer *player = data;
  if (!take_message(player, message))
    wt_engine_process_abandon(player->engine.process, "The engine sent results that do not fit the case.");
}

/* The document may not have taken over the latest changes. */
static void on_connected(void *data)
{
  WtPlayer *player = data;
  const WtCase *setup =
      player->document->setup ? player->document->setup : wt_case_sequence_now(player->sequence);
  int count = 0;
  const WtChange *changes = wt_case_sequence_changes(player->sequence, &count);
  g_autofree char *error = NULL;
  g_autofree char *text = wt_edit_set_changes(wt_case_text(setup), changes, count, &error);
  if (!text) {
    wt_engine_process_abandon(player->engine.process, error);
    return;
  }
  wt_player_engine_send(player, (WtMessage){WT_MESSAGE_LOAD, .load = {player->document->source, text}});
  wt_player_engine_ask_for_frame(player);
  wt_player_apply_transport(player);
}

static void on_died(const char *cause, const char *output, void *data)
{
  WtPlayer *player = data;
  player->engine.process = NULL;
  player->playing &= player->replay_timer != 0;
  wt_player_enter_phase(player, WT_PLAYER_DIED, cause, output);
}

void wt_player_engine_start(WtPlayer *player)
{
  g_autoptr(GError) error = NULL;
  const WtEngineListener listener = {on_connected, on_received, on_died, player};
  player->engine.process = wt_engine_process_start(player->options, listener, &error);
  wt_player_enter_phase(player, error ? WT_PLAYER_DIED : WT_PLAYER_STARTING, error ? error->message : "", "");
}

void wt_player_engine_stop(WtPlayer *player)
{
  g_clear_handle_id(&player->engine.frame_timer, g_source_remove);
  g_clear_pointer(&player->engine.process, wt_engine_process_stop);
  player->engine = (WtPlayerEngine){0};
}
