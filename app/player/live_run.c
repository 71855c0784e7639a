#include "player/live_run.h"
#include <string.h>

enum { CELL_INTERVAL_US = G_USEC_PER_SEC / 5 };

/* All zeros before an engine starts. */
typedef struct {
  WtEngineProcess *process; /* NULL unless it is running */
  bool has_sent_columns;
  bool needs_seek, is_seeking;
  int unanswered_seeks; /* frames that come before their answers are from elsewhere */
  bool awaits_cell, cell_is_stale;
  gint64 frame_asked_at, cell_asked_at;
  guint frame_timer;
} Engine;

struct WtLiveRun {
  WtRecording *recording;
  const WtFrameView *view;
  WtLiveRunListener listener;
  Engine engine;
};

WtLiveRun *wt_live_run_new(WtRecording *recording, const WtFrameView *view, WtLiveRunListener listener)
{
  WtLiveRun *run = g_new(WtLiveRun, 1);
  *run = (WtLiveRun){recording, view, .listener = listener};
  return run;
}

void wt_live_run_free(WtLiveRun *run)
{
  wt_live_run_stop(run);
  g_free(run);
}

void wt_live_run_send(WtLiveRun *run, WtMessage command)
{
  if (run->engine.process)
    wt_engine_process_send(run->engine.process, &command);
}

bool wt_live_run_load(WtLiveRun *run, const char *source, const WtCase *setup)
{
  g_assert(run->engine.process);
  g_autofree char *error = NULL;
  g_autofree char *text = wt_recording_case_text(run->recording, setup, &error);
  if (!text) {
    wt_engine_process_abandon(run->engine.process, error);
    return false;
  }
  wt_live_run_send(run, (WtMessage){WT_MESSAGE_LOAD, .load = {(char *)source, text}});
  wt_live_run_ask_for_frame(run);
  return true;
}

void wt_live_run_ask_for_frame(WtLiveRun *run)
{
  g_clear_handle_id(&run->engine.frame_timer, g_source_remove);
  run->engine.frame_asked_at = g_get_monotonic_time();
  wt_live_run_send(run, (WtMessage){WT_MESSAGE_WANT_FRAME, .view = *run->view});
}

void wt_live_run_ask_for_cell(WtLiveRun *run, const double point[3])
{
  Engine *engine = &run->engine;
  if (engine->needs_seek)
    return;
  engine->cell_is_stale = engine->awaits_cell;
  if (engine->awaits_cell)
    return;
  engine->awaits_cell = true;
  engine->cell_asked_at = g_get_monotonic_time();
  WtMessage command = {.type = WT_MESSAGE_WANT_CELL};
  memcpy(command.point, point, sizeof command.point);
  wt_live_run_send(run, command);
}

bool wt_live_run_cell_is_due(const WtLiveRun *run)
{
  return g_get_monotonic_time() - run->engine.cell_asked_at > CELL_INTERVAL_US;
}

void wt_live_run_leave_moment(WtLiveRun *run)
{
  run->engine.needs_seek = true;
}

bool wt_live_run_needs_seek(const WtLiveRun *run)
{
  return run->engine.needs_seek;
}

void wt_live_run_seek(WtLiveRun *run, double time)
{
  g_assert(run->engine.process);
  run->engine.needs_seek = false;
  run->engine.is_seeking = true;
  run->engine.unanswered_seeks++;
  wt_live_run_send(run, (WtMessage){WT_MESSAGE_SEEK, .time = time});
  wt_live_run_ask_for_frame(run);
}

bool wt_live_run_is_seeking(const WtLiveRun *run)
{
  return run->engine.is_seeking;
}

static gboolean on_ready_for_frame(void *run)
{
  wt_live_run_ask_for_frame(run);
  return G_SOURCE_REMOVE;
}

/* At a priority below drawing's, so that a slow window asks less often. */
static void ask_for_frame_in_time(WtLiveRun *run)
{
  Engine *engine = &run->engine;
  const gint64 wait = WT_FRAME_INTERVAL_MS - (g_get_monotonic_time() - engine->frame_asked_at) / 1000;
  g_clear_handle_id(&engine->frame_timer, g_source_remove);
  engine->frame_timer =
      g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, MAX(0, wait), on_ready_for_frame, run, NULL);
}

static bool take_frame(WtLiveRun *run, WtFrame *frame)
{
  Engine *engine = &run->engine;
  if (!engine->has_sent_columns || !wt_recording_add_frame(run->recording, frame))
    return false;
  ask_for_frame_in_time(run);
  if (!engine->needs_seek && engine->unanswered_seeks <= 0) {
    engine->is_seeking = false;
    run->listener.frame(run->listener.data, frame);
  }
  return true;
}

static bool take_branch(WtLiveRun *run, double time, int changes_made)
{
  int count = 0;
  wt_recording_changes(run->recording, &count);
  if (!wt_recording_branch(run->recording, time, changes_made))
    return false;
  run->listener.branched(run->listener.data, time, count > changes_made);
  return true;
}

static bool take_change(WtLiveRun *run, double time, int changes_made, const char *change)
{
  if (!wt_recording_add_change(run->recording, time, changes_made, change))
    return false;
  run->listener.changed(run->listener.data);
  return true;
}

/* False if the message makes no sense here. */
static bool take_message(WtLiveRun *run, const WtMessage *message)
{
  const WtLiveRunListener *listener = &run->listener;
  switch (message->type) {
  case WT_MESSAGE_COLUMNS:
    wt_recording_set_columns(run->recording, (const char *const *)message->columns,
                             !run->engine.has_sent_columns);
    run->engine.has_sent_columns = true;
    return true;
  case WT_MESSAGE_ROWS:
    return wt_recording_add_rows(run->recording, message->rows.values, message->rows.count);
  case WT_MESSAGE_FRAME:
    return take_frame(run, message->frame);
  case WT_MESSAGE_FINISHED:
    listener->finished(listener->data);
    return true;
  case WT_MESSAGE_FAILED:
    listener->failed(listener->data, message->failure.text,
                     message->failure.has_place ? message->failure.place : NULL);
    return true;
  case WT_MESSAGE_CELL:
    run->engine.awaits_cell = false;
    listener->cell(listener->data, message->cell.size[0] > 0 ? &message->cell : NULL,
                   run->engine.cell_is_stale);
    return true;
  case WT_MESSAGE_SEEKING:
    return run->engine.unanswered_seeks-- > 0;
  case WT_MESSAGE_BRANCHED:
    return take_branch(run, message->change.time, (int)message->change.made);
  case WT_MESSAGE_CHANGED:
    return take_change(run, message->change.time, (int)message->change.made, message->change.text);
  case WT_MESSAGE_REFUSED:
    listener->refused(listener->data, message->text);
    return true;
  default:
    return false;
  }
}

static void on_received(const WtMessage *message, void *data)
{
  WtLiveRun *run = data;
  if (!take_message(run, message))
    wt_engine_process_abandon(run->engine.process, "The engine sent results that do not fit the case.");
}

static void on_connected(void *data)
{
  const WtLiveRun *run = data;
  run->listener.connected(run->listener.data);
}

static void on_died(const char *cause, const char *output, void *data)
{
  WtLiveRun *run = data;
  run->engine.process = NULL;
  run->listener.died(run->listener.data, cause, output);
}

bool wt_live_run_start(WtLiveRun *run, WtEngineOptions options, GError **error)
{
  g_assert(!run->engine.process);
  run->engine.process =
      wt_engine_process_start(options, (WtEngineListener){on_connected, on_received, on_died, run}, error);
  return run->engine.process != NULL;
}

void wt_live_run_stop(WtLiveRun *run)
{
  g_clear_handle_id(&run->engine.frame_timer, g_source_remove);
  g_clear_pointer(&run->engine.process, wt_engine_process_stop);
  run->engine = (Engine){0};
}

bool wt_live_run_has_engine(const WtLiveRun *run)
{
  return run->engine.process != NULL;
}
