/* live_run.h: the window's side of the protocol with one engine at a time. It puts what the engine sends into
 * a recording, asks for frames no faster than they are drawn, and passes over the answers that a seek has
 * made out of date. Nothing here waits. While no engine runs, commands are dropped. */
#pragma once
#include "player/engine_process.h"
#include "player/recording.h"

enum { WT_FRAME_INTERVAL_MS = 33 };

typedef struct WtLiveRun WtLiveRun;

/** Called from the main loop, when the recording is up to date. What they are given is borrowed. */
typedef struct {
  void (*connected)(void *data);
  void (*frame)(void *data, WtFrame *frame);
  /** NULL for a point in no cell. `is_stale` if another point has been asked for since. */
  void (*cell)(void *data, const WtCell *cell, bool is_stale);
  void (*branched)(void *data, double time, bool dropped_changes);
  void (*changed)(void *data);
  void (*refused)(void *data, const char *reason);
  void (*finished)(void *data);
  /** `place` is (x, y, z), or NULL if it is not known. */
  void (*failed)(void *data, const char *reason, const double *place);
  void (*died)(void *data, const char *cause, const char *output);
  void *data;
} WtLiveRunListener;

/** The recording and the view must outlive it. Each frame is asked for with the view as it then is. */
WtLiveRun *wt_live_run_new(WtRecording *recording, const WtFrameView *view, WtLiveRunListener listener);
void wt_live_run_free(WtLiveRun *run);

/** The last engine must have been stopped. After a stop the listener hears no more. */
bool wt_live_run_start(WtLiveRun *run, WtEngineOptions options, GError **error);
void wt_live_run_stop(WtLiveRun *run);
bool wt_live_run_has_engine(const WtLiveRun *run);

/** Once connected: send wt_recording_case_text, and ask for the first frame. On false, `died` follows. */
bool wt_live_run_load(WtLiveRun *run, const char *source, const WtCase *setup);

/** For commands that need no answer to be awaited: not seeks, nor requests for frames and cells. */
void wt_live_run_send(WtLiveRun *run, WtMessage command);

void wt_live_run_ask_for_frame(WtLiveRun *run);

/** One request is under way at a time. The second tells whether the last is old enough to repeat in play. */
void wt_live_run_ask_for_cell(WtLiveRun *run, const double point[3]);
bool wt_live_run_cell_is_due(const WtLiveRun *run);

/** Note that the window shows another moment than the engine is at. Until a seek, frames are only recorded.
 */
void wt_live_run_leave_moment(WtLiveRun *run);
bool wt_live_run_needs_seek(const WtLiveRun *run);

void wt_live_run_seek(WtLiveRun *run, double time);

/** Whether the frame of the last seek is yet to come. */
bool wt_live_run_is_seeking(const WtLiveRun *run);
