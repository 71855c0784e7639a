/* schedule.h: what a live engine does next, given the app's commands and the clock. */
#pragma once
#include "link/message.h"

/** Starts as zeros: paused, with no frame wanted. Clocks are in real seconds, from any origin. */
typedef struct {
  bool playing, ended;
  bool seeking;      /* set by the engine while it steps towards a moment; all else waits */
  bool until_regrid; /* cleared by the engine */
  int single_steps;
  double playback_speed;
  double step_due; /* the clock at which real time has caught up with the run */
  bool frame_wanted, frame_is_current;
  WtFrameView view;
  bool cell_wanted;
  double point[3];
} WtSchedule;

typedef enum { WT_TASK_WAIT, WT_TASK_STEP, WT_TASK_FRAME, WT_TASK_CELL } WtTask;

/** Obey a command to play, pause, step or send a frame or a cell. False for any other message. */
bool wt_schedule_obey(WtSchedule *schedule, const WtMessage *command, double clock);

/** Take the next task, which the caller must do. For WT_TASK_WAIT, *wait is for how many seconds, or negative
 *  for "until the next command". */
WtTask wt_schedule_next(WtSchedule *schedule, double clock, double *wait);

/** Report a step of `simulated` seconds, and whether it was the run's last. */
void wt_schedule_stepped(WtSchedule *schedule, double simulated, bool ended);

/** Report that the state is another without a step, and whether the run ends there. */
void wt_schedule_moved(WtSchedule *schedule, bool ended);
