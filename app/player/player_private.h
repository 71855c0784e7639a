/* player_private.h: the inside of a WtPlayer, shared by its life cycle (player.c), its movement in time
 * (player_time.c) and its two sources (player_engine.c, player_folder.c). */
#pragma once
#include "check/case_sequence.h"
#include "link/time_cache.h"
#include "player/player.h"
#include "results/run_reader.h"

enum { WT_FRAME_INTERVAL_MS = 33 };

/* Speed is measured over laps of play. */
typedef struct {
  gint64 clock; /* at the lap's start; 0 before the first frame */
  double time, speed;
} WtLap;

typedef struct {
  WtEngineProcess *process; /* NULL unless it is running */
  bool has_sent_columns;
  bool astray;       /* it has not been told of the moment that is shown */
  int seeks_unheard; /* frames that come before their answers are from elsewhere */
  bool owes_frame;   /* of the moment that was sought */
  bool owes_cell, cell_is_stale;
  gint64 frame_asked_at, cell_asked_at;
  double speed; /* the most that it has reached */
  guint frame_timer;
} WtPlayerEngine;

typedef struct {
  char *path; /* NULL for a live run */
  WtRunReader *reader;
  int snapshot; /* the last that was read, or tried */
  WtFrameView view;
  guint watch_timer;
} WtPlayerFolder;

struct _WtPlayer {
  GObject parent;
  WtEngineOptions options;
  GCancellable *reading;
  WtDocument *document;
  WtCaseSequence *sequence; /* follows the engine's */
  WtPlayerEngine engine;
  WtPlayerFolder folder;

  WtPlayerPhase phase;
  WtPlayerPhase newest_phase; /* that of the newest moment */
  char *problem, *engine_output;
  bool has_failure_place;
  double failure_place[3];

  bool playing, in_past;
  double pace, time;
  WtFrameView view;
  double viewed_size[3]; /* of the tank that its plane was chosen for */
  guint settle_timer, replay_timer;
  gint64 replayed_at;
  WtLap lap;

  WtFrame *frame;
  WtTimeCache *frames;
  WtTimeline *timeline;
  GPtrArray *ghosts;

  bool hovering, has_cell;
  double hover_point[3];
  WtCell cell;
};

void wt_player_enter_phase(WtPlayer *player, WtPlayerPhase phase, const char *problem,
                           const char *engine_output);

/** Bring the phase into line with the moment shown, and stop playing at an end. */
void wt_player_update_phase(WtPlayer *player);
void wt_player_show_frame(WtPlayer *player, WtFrame *frame);
void wt_player_show_cell(WtPlayer *player, const WtCell *cell);

/** Start or stop whatever plays: the engine, or the replay of kept frames. */
void wt_player_apply_transport(WtPlayer *player);

void wt_player_engine_start(WtPlayer *player);
void wt_player_engine_stop(WtPlayer *player);
void wt_player_engine_send(WtPlayer *player, WtMessage command);

/** Send the engine to the moment that is shown, if it is elsewhere. */
void wt_player_engine_catch_up(WtPlayer *player);
void wt_player_engine_ask_for_frame(WtPlayer *player);
void wt_player_engine_ask_for_cell(WtPlayer *player);

void wt_player_folder_start(WtPlayer *player);
void wt_player_folder_stop(WtPlayer *player);

/** Show the snapshot nearest to the player's time. */
void wt_player_folder_show(WtPlayer *player);
void wt_player_folder_read_cell(WtPlayer *player);

/** The time of the snapshot after the one shown, or with `regrid` of the next that has another mesh. */
double wt_player_folder_next_time(WtPlayer *player, bool regrid);
