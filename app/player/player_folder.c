/* A run folder as the player's source. */
#include "player/player_private.h"

enum { WATCH_INTERVAL_MS = 1000 };

/* Nothing but the tank and its bodies at the start, for a run that has no snapshot to show. */
static WtFrame *empty_frame(const WtPlayer *player)
{
  WtCase *setup = wt_run_reader_case(player->folder.reader);
  WtFrame *frame = wt_frame_new((WtFrameView){.section = player->view.section, .plane = player->view.plane},
                                wt_case_block_cells(setup), 0, setup->body_count);
  frame->setup = wt_case_ref(setup);
  for (int i = 0; i < setup->body_count; i++) {
    frame->poses[i] = setup->bodies[i].pose;
    wt_pose_to_tank(&frame->poses[i], setup->bodies[i].center_of_mass, frame->bodies[i].center);
  }
  return frame;
}

void wt_player_folder_read_cell(WtPlayer *player)
{
  WtCell cell;
  const bool found =
      player->hovering && player->folder.snapshot >= 0 &&
      wt_run_reader_cell(player->folder.reader, player->folder.snapshot, player->hover_point, &cell);
  wt_player_show_cell(player, found ? &cell : NULL);
}

void wt_player_folder_show(WtPlayer *player)
{
  WtPlayerFolder *folder = &player->folder;
  const int snapshot = wt_run_reader_snapshot_at(folder->reader, player->time);
  const bool is_new = snapshot != folder->snapshot || !wt_frame_view_equal(folder->view, player->view);
  folder->snapshot = snapshot;
  folder->view = player->view;
  g_autoptr(GError) error = NULL;
  g_autoptr(WtFrame) frame =
      is_new && snapshot >= 0 ? wt_run_reader_frame(folder->reader, snapshot, player->view, &error) : NULL;
  if (!frame)
    frame = player->frame ? wt_frame_ref(player->frame) : empty_frame(player);
  if (is_new || !player->replay_timer)
    wt_player_show_frame(player, frame);
  if (error)
    g_signal_emit_by_name(player, "refused", error->message);
  if (player->folder.reader && (is_new || !player->has_cell))
    wt_player_folder_read_cell(player);
}

double wt_player_folder_next_time(WtPlayer *player, bool regrid)
{
  WtRunReader *reader = player->folder.reader;
  const int count = wt_run_reader_snapshot_count(reader);
  for (int next = wt_run_reader_snapshot_at(reader, player->time) + 1; next < count; next++)
    if (!regrid || wt_run_reader_snapshot_regrids(reader, next) > player->frame->regrids)
      return wt_run_reader_snapshot_time(reader, next);
  return wt_player_newest_time(player);
}

/* Returns whether there were any. */
static bool take_rows(WtPlayer *player)
{
  bool afresh = false;
  g_autoptr(GArray) rows = wt_run_reader_next_rows(player->folder.reader, &afresh);
  if (afresh || !player->timeline) {
    g_clear_pointer(&player->timeline, wt_timeline_free);
    player->timeline = wt_timeline_new(wt_run_reader_columns(player->folder.reader));
    player->folder.snapshot = -1;
  }
  wt_timeline_append(player->timeline, (const double *)rows->data, rows->len);
  return afresh || rows->len > 0;
}

static void follow_status(WtPlayer *player)
{
  const WtFolderStatus status = wt_run_reader_status(player->folder.reader);
  WtPlayerPhase phase = status == WT_FOLDER_FINISHED ? WT_PLAYER_FINISHED : WT_PLAYER_LIVE;
  if (status == WT_FOLDER_FAILED)
    phase = WT_PLAYER_FAILED;
  if (phase != player->newest_phase)
    wt_player_enter_phase(player, phase,
                          phase == WT_PLAYER_FAILED ? wt_run_reader_message(player->folder.reader) : "", "");
}

/* A long history comes in helpings, between which the window draws. */
static gboolean on_watch(void *data)
{
  WtPlayer *player = data;
  const double newest = wt_player_newest_time(player);
  wt_run_reader_refresh(player->folder.reader);
  const bool has_rows = take_rows(player);
  const guint wait = wt_run_reader_has_more_rows(player->folder.reader) ? 0 : WATCH_INTERVAL_MS;
  player->folder.watch_timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, wait, on_watch, player, NULL);
  if (!player->in_past || player->time >= wt_player_newest_time(player)) {
    player->time = wt_player_newest_time(player);
    player->in_past = false;
  }
  if (has_rows || !player->frame || newest != wt_player_newest_time(player))
    wt_player_folder_show(player);
  if (player->folder.reader)
    follow_status(player);
  return G_SOURCE_REMOVE;
}

/* A run that is growing opens at its newest moment, and any other at its start. */
void wt_player_folder_start(WtPlayer *player)
{
  player->folder.snapshot = -1;
  player->in_past = wt_run_reader_status(player->folder.reader) != WT_FOLDER_GROWING;
  player->newest_phase = WT_PLAYER_STARTING;
  on_watch(player);
  wt_player_apply_transport(player);
}

void wt_player_folder_stop(WtPlayer *player)
{
  g_clear_handle_id(&player->folder.watch_timer, g_source_remove);
  g_clear_pointer(&player->folder.reader, wt_run_reader_free);
}
