/* playhead.h: the moment of a run that is shown, and its movement in time. Kept frames answer at once; the
 * engine is sent after them only when the movement has come to rest, as it may have to compute its way there.
 *
 * A function that player.h has by the same name does what is said there. */
#pragma once
#include "player/live_run.h"
#include "player/stored_run.h"
#include <glib-object.h>

/** Simulated seconds in a real one, over about the last second. */
typedef struct {
  gint64 clock; /* at the start of that second; 0 before the first frame */
  double time, speed;
} WtSpeedMeter;

/** Its owner sets the first group of fields, and only reads the others, which start as zeros. */
typedef struct {
  GObject *emitter;    /* of the signals that player.h lists */
  WtCase *first_setup; /* borrowed; it stands in until there is a frame, and may be NULL */
  WtRecording *recording;
  WtLiveRun *live;
  WtStoredRun *stored; /* NULL unless a folder is shown, and then `live` has no engine */
  WtFrameView view;    /* call wt_playhead_follow_view after a change */
  double speed_limit;  /* and wt_playhead_apply_playback after one of this */

  WtPlayerPhase phase;
  WtPlayerPhase newest_phase; /* that of the newest moment */
  char *problem, *engine_output;

  double time;
  bool playing, in_past;
  WtFrame *frame;
  guint settle_timer, replay_timer, folder_timer;
  gint64 replayed_at;
  WtSpeedMeter meter;
  double engine_speed; /* the most that this engine has reached */

  bool hovering, has_cell;
  double hover_point[3];
  WtCell cell;
} WtPlayhead;

/** End its timers. This must precede the end of the engine or of the stored run. */
void wt_playhead_halt(WtPlayhead *head);
void wt_playhead_clear(WtPlayhead *head);

/** Go back to t = 0 without a signal. The frame stays, unless the caller takes it over with the second. */
void wt_playhead_rewind(WtPlayhead *head);
WtFrame *wt_playhead_steal_frame(WtPlayhead *head);

/** Set the phase of the newest moment, and emit `changed`. */
void wt_playhead_enter_phase(WtPlayhead *head, WtPlayerPhase phase, const char *problem,
                             const char *engine_output);

/** Show `stored`, and follow it until a halt. */
void wt_playhead_follow_folder(WtPlayhead *head);

/** What the listener of `live` hears. */
void wt_playhead_take_frame(WtPlayhead *head, WtFrame *frame);
void wt_playhead_take_cell(WtPlayhead *head, const WtCell *cell, bool is_stale);
void wt_playhead_take_branch(WtPlayhead *head, double time);
void wt_playhead_take_death(WtPlayhead *head, const char *cause, const char *output);

/** Start or stop whatever plays: the engine, or the replay of kept frames. */
void wt_playhead_apply_playback(WtPlayhead *head);
void wt_playhead_follow_view(WtPlayhead *head);

/** Unlike the player's, this does not start a run again that is at its end. */
void wt_playhead_set_playing(WtPlayhead *head, bool playing);
void wt_playhead_step(WtPlayhead *head, bool to_regrid);
void wt_playhead_seek(WtPlayhead *head, double time);
void wt_playhead_hover(WtPlayhead *head, const double point[2]);

/** Have the engine obey a command at the moment that is shown. wt_playhead_can_change must hold. */
void wt_playhead_send(WtPlayhead *head, WtMessage command);

WtCase *wt_playhead_setup(const WtPlayhead *head);
double wt_playhead_newest_time(const WtPlayhead *head);
bool wt_playhead_is_settled(const WtPlayhead *head);
bool wt_playhead_is_at_an_end(const WtPlayhead *head);
bool wt_playhead_can_change(const WtPlayhead *head);
