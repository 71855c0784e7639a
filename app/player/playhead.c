#include "player/playhead.h"

enum { SETTLE_MS = 100, FOLDER_INTERVAL_MS = 1000, SPEED_INTERVAL_US = G_USEC_PER_SEC };

void wt_playhead_halt(WtPlayhead *head)
{
  g_clear_handle_id(&head->settle_timer, g_source_remove);
  g_clear_handle_id(&head->replay_timer, g_source_remove);
  g_clear_handle_id(&head->folder_timer, g_source_remove);
  head->engine_speed = 0;
}

void wt_playhead_clear(WtPlayhead *head)
{
  wt_playhead_halt(head);
  g_clear_pointer(&head->frame, wt_frame_unref);
  g_clear_pointer(&head->problem, g_free);
  g_clear_pointer(&head->engine_output, g_free);
}

void wt_playhead_rewind(WtPlayhead *head)
{
  head->time = 0;
  head->in_past = head->has_cell = false;
}

WtFrame *wt_playhead_steal_frame(WtPlayhead *head)
{
  return g_steal_pointer(&head->frame);
}

double wt_playhead_newest_time(const WtPlayhead *head)
{
  if (head->stored)
    return wt_stored_run_newest_time(head->stored);
  return head->phase == WT_PLAYER_STARTING ? 0
                                           : wt_timeline_last_time(wt_recording_timeline(head->recording));
}

WtCase *wt_playhead_setup(const WtPlayhead *head)
{
  return head->frame ? head->frame->setup : head->first_setup;
}

bool wt_playhead_is_settled(const WtPlayhead *head)
{
  if (!head->frame || head->settle_timer || head->phase == WT_PLAYER_STARTING)
    return false;
  return !wt_live_run_has_engine(head->live) ||
         (!wt_live_run_needs_seek(head->live) && !wt_live_run_is_seeking(head->live) &&
          wt_frame_view_equal(head->frame->view, head->view));
}

bool wt_playhead_is_at_an_end(const WtPlayhead *head)
{
  if (head->in_past)
    return false;
  return head->stored ? !wt_stored_run_is_growing(head->stored) : wt_player_phase_is_an_end(head->phase);
}

static bool has_run(const WtPlayhead *head)
{
  return head->frame && head->phase != WT_PLAYER_READING && head->phase != WT_PLAYER_STARTING;
}

bool wt_playhead_can_change(const WtPlayhead *head)
{
  return wt_live_run_has_engine(head->live) && has_run(head);
}

/* Bring the phase into line with the moment shown, and stop playing at an end. Returns whether either
 * changed. */
static bool follow_moment(WtPlayhead *head)
{
  const WtPlayerPhase old_phase = head->phase;
  const bool is_passing = head->newest_phase == WT_PLAYER_FINISHED || head->newest_phase == WT_PLAYER_FAILED;
  head->phase = head->in_past && is_passing ? WT_PLAYER_LIVE : head->newest_phase;
  const bool stops = head->playing && !head->in_past && wt_player_phase_is_an_end(head->phase);
  if (stops) {
    head->playing = false;
    wt_playhead_apply_playback(head);
  }
  return stops || head->phase != old_phase;
}

static void update_phase(WtPlayhead *head)
{
  if (follow_moment(head))
    g_signal_emit_by_name(head->emitter, "changed");
}

void wt_playhead_enter_phase(WtPlayhead *head, WtPlayerPhase phase, const char *problem,
                             const char *engine_output)
{
  head->newest_phase = phase;
  g_free(head->problem);
  g_free(head->engine_output);
  head->problem = g_strdup(problem);
  head->engine_output = g_strdup(engine_output);
  follow_moment(head);
  g_signal_emit_by_name(head->emitter, "changed");
}

static void show_frame(WtPlayhead *head, WtFrame *frame)
{
  g_assert(frame->setup && frame->body_count == frame->setup->body_count);
  const bool has_other_setup = frame->setup != wt_playhead_setup(head);
  g_autoptr(WtFrame) previous G_GNUC_UNUSED = head->frame; /* outlives the signals */
  head->frame = wt_frame_ref(frame);
  if (has_other_setup)
    g_signal_emit_by_name(head->emitter, "setup-changed");
  update_phase(head);
  g_signal_emit_by_name(head->emitter, "advanced");
}

static void show_cell(WtPlayhead *head, const WtCell *cell)
{
  if (!cell && !head->has_cell)
    return;
  head->has_cell = cell != NULL;
  if (cell)
    head->cell = *cell;
  g_signal_emit_by_name(head->emitter, "cell-changed");
}

static void ask_for_cell(WtPlayhead *head)
{
  if (head->hovering && wt_playhead_can_change(head))
    wt_live_run_ask_for_cell(head->live, head->hover_point);
}

/* Send the engine to the moment that is shown, if it is elsewhere. */
static void catch_up(WtPlayhead *head)
{
  if (!wt_live_run_has_engine(head->live) || !wt_live_run_needs_seek(head->live))
    return;
  g_clear_handle_id(&head->settle_timer, g_source_remove);
  /* The engine may be a little further on than it has said. */
  wt_live_run_seek(head->live, head->in_past ? head->time : G_MAXDOUBLE);
}

static void measure_speed(WtPlayhead *head)
{
  WtSpeedMeter *meter = &head->meter;
  const gint64 now = g_get_monotonic_time();
  if (!head->playing || (meter->clock != 0 && now - meter->clock < SPEED_INTERVAL_US))
    return;
  const double speed =
      meter->clock == 0 ? 0 : (head->time - meter->time) * G_USEC_PER_SEC / (double)(now - meter->clock);
  *meter = (WtSpeedMeter){.clock = now, .time = head->time, .speed = speed};
  head->engine_speed = MAX(head->engine_speed, speed);
}

void wt_playhead_take_frame(WtPlayhead *head, WtFrame *frame)
{
  head->time = frame->time;
  head->in_past = frame->time < wt_playhead_newest_time(head);
  measure_speed(head);
  if (head->newest_phase == WT_PLAYER_STARTING)
    head->newest_phase = WT_PLAYER_LIVE;
  show_frame(head, frame);
  if (!head->playing || wt_live_run_cell_is_due(head->live))
    ask_for_cell(head);
}

void wt_playhead_take_cell(WtPlayhead *head, const WtCell *cell, bool is_stale)
{
  if (is_stale)
    ask_for_cell(head);
  if (head->hovering && !wt_live_run_needs_seek(head->live))
    show_cell(head, cell);
}

void wt_playhead_take_branch(WtPlayhead *head, double time)
{
  head->time = MIN(head->time, time);
  head->in_past = wt_live_run_needs_seek(head->live) && head->time < time;
}

void wt_playhead_take_death(WtPlayhead *head, const char *cause, const char *output)
{
  head->playing &= head->replay_timer != 0;
  wt_playhead_enter_phase(head, WT_PLAYER_DIED, cause, output);
}

static void read_stored_cell(WtPlayhead *head)
{
  WtCell cell;
  const bool found = head->hovering && wt_stored_run_cell(head->stored, head->hover_point, &cell);
  show_cell(head, found ? &cell : NULL);
}

/* A handler of any signal may close the folder. */
static void show_snapshot(WtPlayhead *head)
{
  const bool is_new = wt_stored_run_choose(head->stored, head->time, head->view);
  g_autoptr(GError) error = NULL;
  g_autoptr(WtFrame) frame = is_new ? wt_stored_run_frame(head->stored, &error) : NULL;
  if (!frame)
    frame = head->frame ? wt_frame_ref(head->frame) : wt_stored_run_empty_frame(head->stored);
  if (is_new || !head->replay_timer)
    show_frame(head, frame);
  if (error)
    g_signal_emit_by_name(head->emitter, "refused", error->message);
  if (head->stored && (is_new || !head->has_cell))
    read_stored_cell(head);
}

/* A long history comes in parts, between which the window draws. */
static gboolean on_folder_due(void *data)
{
  WtPlayhead *head = data;
  const double newest = wt_playhead_newest_time(head);
  const bool has_rows = wt_stored_run_refresh(head->stored, head->recording);
  const guint wait = wt_stored_run_has_more_rows(head->stored) ? 0 : FOLDER_INTERVAL_MS;
  head->folder_timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, wait, on_folder_due, head, NULL);
  if (!head->in_past || head->time >= wt_playhead_newest_time(head)) {
    head->time = wt_playhead_newest_time(head);
    head->in_past = false;
  }
  if (has_rows || !head->frame || newest != wt_playhead_newest_time(head))
    show_snapshot(head);
  const char *problem = "";
  const WtPlayerPhase phase = head->stored ? wt_stored_run_phase(head->stored, &problem) : head->newest_phase;
  if (phase != head->newest_phase)
    wt_playhead_enter_phase(head, phase, problem, "");
  return G_SOURCE_REMOVE;
}

/* A run that is growing opens at its newest moment, and any other at its start. */
void wt_playhead_follow_folder(WtPlayhead *head)
{
  g_assert(head->stored && !head->folder_timer && !wt_live_run_has_engine(head->live));
  head->in_past = !wt_stored_run_is_growing(head->stored);
  head->newest_phase = WT_PLAYER_STARTING;
  on_folder_due(head);
  wt_playhead_apply_playback(head);
}

static void go_to(WtPlayhead *head, double time)
{
  const double newest = wt_playhead_newest_time(head);
  head->time = CLAMP(time, 0, newest);
  head->in_past = head->time < newest;
  wt_live_run_leave_moment(head->live);
}

static void show_kept_frame(WtPlayhead *head, bool always)
{
  WtFrame *frame = wt_recording_nearest_frame(head->recording, head->time);
  if (!frame)
    frame = head->frame;
  if (frame && (always || frame != head->frame))
    show_frame(head, frame);
}

static gboolean on_settled(void *data)
{
  WtPlayhead *head = data;
  head->settle_timer = 0;
  if (head->stored)
    show_snapshot(head);
  else if (wt_live_run_has_engine(head->live))
    catch_up(head);
  else
    show_kept_frame(head, true);
  return G_SOURCE_REMOVE;
}

static void settle_soon(WtPlayhead *head)
{
  /* A seek from rest, as for each frame of a video, is followed at once. */
  const bool is_moving =
      wt_live_run_has_engine(head->live) && (head->settle_timer || wt_live_run_is_seeking(head->live));
  g_clear_handle_id(&head->settle_timer, g_source_remove);
  head->settle_timer =
      g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, is_moving ? SETTLE_MS : 0, on_settled, head, NULL);
}

static void stop_playing(WtPlayhead *head)
{
  const bool was_playing = head->playing;
  head->playing = false;
  wt_playhead_apply_playback(head);
  if (was_playing)
    g_signal_emit_by_name(head->emitter, "changed");
}

void wt_playhead_seek(WtPlayhead *head, double time)
{
  if (!has_run(head))
    return;
  go_to(head, time);
  stop_playing(head);
  settle_soon(head);
  show_cell(head, NULL);
  show_kept_frame(head, true);
}

static gboolean on_replay_tick(void *data)
{
  WtPlayhead *head = data;
  const gint64 now = g_get_monotonic_time();
  head->meter.speed = head->speed_limit > 0 ? head->speed_limit : 1;
  go_to(head, head->time + head->meter.speed * MIN(0.25, (double)(now - head->replayed_at) / G_USEC_PER_SEC));
  head->replayed_at = now;
  if (head->stored)
    show_snapshot(head);
  else
    show_kept_frame(head, false);
  update_phase(head);
  if (head->in_past || (head->stored && wt_stored_run_is_growing(head->stored)))
    return G_SOURCE_CONTINUE;
  if (wt_live_run_has_engine(head->live))
    wt_playhead_apply_playback(head);
  else
    stop_playing(head);
  return G_SOURCE_CONTINUE; /* either has removed this timer */
}

/* The engine gives every frame, with any view. Kept frames are better only where it would lag. */
static bool should_replay_kept_frames(WtPlayhead *head)
{
  if (!wt_live_run_has_engine(head->live))
    return head->in_past || head->stored;
  const WtFrame *kept = wt_recording_nearest_frame(head->recording, head->time);
  return head->in_past && kept && wt_frame_view_covers(kept->view, head->view) &&
         head->engine_speed < 0.9 * (head->speed_limit > 0 ? head->speed_limit : 1);
}

void wt_playhead_apply_playback(WtPlayhead *head)
{
  head->meter = (WtSpeedMeter){0};
  const bool was_replaying = head->replay_timer != 0,
             replays = head->playing && should_replay_kept_frames(head);
  g_clear_handle_id(&head->replay_timer, g_source_remove);
  if (replays) {
    g_clear_handle_id(&head->settle_timer, g_source_remove);
    wt_live_run_leave_moment(head->live);
    head->replayed_at = g_get_monotonic_time();
    head->replay_timer =
        g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, WT_FRAME_INTERVAL_MS, on_replay_tick, head, NULL);
    show_cell(head, NULL);
  } else if (head->playing || was_replaying) {
    catch_up(head);
  }
  const WtMessageType type = head->playing && !replays ? WT_MESSAGE_PLAY : WT_MESSAGE_PAUSE;
  wt_live_run_send(head->live, (WtMessage){type, .playback_speed = head->speed_limit});
  if (!head->playing)
    ask_for_cell(head);
}

void wt_playhead_set_playing(WtPlayhead *head, bool playing)
{
  head->playing = playing && (head->phase != WT_PLAYER_DIED || head->in_past);
  wt_playhead_apply_playback(head);
  g_signal_emit_by_name(head->emitter, "changed");
}

void wt_playhead_step(WtPlayhead *head, bool to_regrid)
{
  if (head->stored) {
    wt_playhead_seek(
        head, wt_stored_run_next_time(head->stored, head->time, to_regrid ? head->frame->regrids : -1));
    return;
  }
  if (head->playing)
    stop_playing(head);
  catch_up(head);
  wt_live_run_send(head->live, (WtMessage){.type = to_regrid ? WT_MESSAGE_STEP_TO_REGRID : WT_MESSAGE_STEP});
}

/* If kept frames were playing, the engine takes over from them. */
void wt_playhead_send(WtPlayhead *head, WtMessage command)
{
  g_assert(wt_playhead_can_change(head));
  const bool was_replaying = head->replay_timer != 0;
  g_clear_handle_id(&head->replay_timer, g_source_remove);
  catch_up(head);
  wt_live_run_send(head->live, command);
  if (was_replaying)
    wt_live_run_send(head->live, (WtMessage){WT_MESSAGE_PLAY, .playback_speed = head->speed_limit});
}

void wt_playhead_follow_view(WtPlayhead *head)
{
  g_signal_emit_by_name(head->emitter, "view-changed");
  if (head->stored) {
    settle_soon(head);
    return;
  }
  wt_live_run_ask_for_frame(head->live);
  if (head->replay_timer)
    wt_playhead_apply_playback(head);
}

void wt_playhead_hover(WtPlayhead *head, const double point[2])
{
  head->hovering = point != NULL;
  if (!point) {
    show_cell(head, NULL);
    return;
  }
  for (int i = 0; i < 3; i++)
    head->hover_point[wt_plane_axis(head->view.plane, i)] = i < 2 ? point[i] : head->view.section;
  if (head->stored)
    read_stored_cell(head);
  else
    ask_for_cell(head);
}
