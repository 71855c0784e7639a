#include "link/schedule.h"
#include <string.h>

/* Lost time is made up only to this much [s]: enough to hide a regrid, too little to be seen as a spurt. */
static const double most_lag = 0.05;

bool wt_schedule_obey(WtSchedule *schedule, const WtMessage *command, double clock)
{
  switch (command->type) {
  case WT_MESSAGE_PLAY:
    if (!schedule->playing || command->playback_speed != schedule->playback_speed)
      schedule->step_due = clock;
    schedule->playing = true;
    schedule->until_regrid = false;
    schedule->single_steps = 0;
    schedule->playback_speed = command->playback_speed;
    return true;
  case WT_MESSAGE_PAUSE:
  case WT_MESSAGE_STEP_TO_REGRID:
    schedule->playing = false;
    schedule->until_regrid = command->type == WT_MESSAGE_STEP_TO_REGRID;
    schedule->single_steps = 0;
    return true;
  case WT_MESSAGE_STEP:
    schedule->playing = schedule->until_regrid = false;
    schedule->single_steps++;
    return true;
  case WT_MESSAGE_WANT_FRAME:
    schedule->frame_wanted = true;
    if (!wt_frame_view_equal(schedule->view, command->view))
      schedule->frame_is_current = false;
    schedule->view = command->view;
    return true;
  case WT_MESSAGE_WANT_CELL:
    schedule->cell_wanted = true;
    memcpy(schedule->point, command->point, sizeof schedule->point);
    return true;
  default:
    return false;
  }
}

WtTask wt_schedule_next(WtSchedule *schedule, double clock, double *wait)
{
  *wait = -1;
  if (schedule->seeking)
    return WT_TASK_STEP;
  if (schedule->frame_wanted && !schedule->frame_is_current) {
    schedule->frame_wanted = false;
    schedule->frame_is_current = true;
    return WT_TASK_FRAME;
  }
  if (schedule->cell_wanted) {
    schedule->cell_wanted = false;
    return WT_TASK_CELL;
  }
  if (schedule->ended)
    return WT_TASK_WAIT;
  if (schedule->until_regrid)
    return WT_TASK_STEP;
  if (schedule->single_steps > 0) {
    schedule->single_steps--;
    return WT_TASK_STEP;
  }
  if (!schedule->playing)
    return WT_TASK_WAIT;
  if (clock < schedule->step_due) {
    *wait = schedule->step_due - clock;
    return WT_TASK_WAIT;
  }
  schedule->step_due = MAX(schedule->step_due, clock - most_lag);
  return WT_TASK_STEP;
}

void wt_schedule_moved(WtSchedule *schedule, bool ended)
{
  schedule->frame_is_current = false;
  schedule->ended = ended;
  if (ended) {
    schedule->until_regrid = false;
    schedule->single_steps = 0;
  }
}

void wt_schedule_stepped(WtSchedule *schedule, double simulated, bool ended)
{
  wt_schedule_moved(schedule, ended);
  if (schedule->playing && !schedule->seeking && schedule->playback_speed > 0)
    schedule->step_due += simulated / schedule->playback_speed;
}
