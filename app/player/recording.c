#include "player/recording.h"
#include "case/edit.h"
#include "check/case_sequence.h"
#include "check/load.h"
#include "link/level_edges.h"
#include "link/time_cache.h"
#include "results/turns.h"

enum { MOST_FRAME_BYTES = 256 << 20, MOST_OLD_BRANCHES = 3 };

/* About what a frame holds on to when it is the only one with its case. */
enum { CASE_BYTES = 64 << 10 };

struct WtRecording {
  WtCaseSequence *sequence; /* follows the engine's */
  WtTimeCache *frames;
  WtTimeline *timeline;
  WtTurns *turns; /* of the timeline's rows */
  GPtrArray *old_branches;
};

WtRecording *wt_recording_new(void)
{
  WtRecording *recording = g_new0(WtRecording, 1);
  recording->frames = wt_time_cache_new(MOST_FRAME_BYTES, (GDestroyNotify)wt_frame_unref);
  recording->old_branches = g_ptr_array_new_with_free_func((GDestroyNotify)wt_timeline_free);
  return recording;
}

void wt_recording_free(WtRecording *recording)
{
  wt_recording_start_over(recording, NULL);
  wt_time_cache_free(recording->frames);
  g_ptr_array_unref(recording->old_branches);
  g_free(recording);
}

void wt_recording_start_over(WtRecording *recording, WtCase *setup)
{
  wt_recording_forget_frames(recording);
  wt_recording_clear_old_branches(recording);
  g_clear_pointer(&recording->timeline, wt_timeline_free);
  g_clear_pointer(&recording->turns, wt_turns_free);
  g_clear_pointer(&recording->sequence, wt_case_sequence_free);
  recording->sequence = setup ? wt_case_sequence_new(setup) : NULL;
}

void wt_recording_forget_frames(WtRecording *recording)
{
  wt_time_cache_cut(recording->frames, -1);
}

void wt_recording_set_columns(WtRecording *recording, const char *const *columns, bool afresh)
{
  g_assert(afresh || recording->timeline);
  if (!afresh) {
    wt_timeline_expect(recording->timeline, columns);
    wt_turns_expect(recording->turns, columns);
    return;
  }
  g_clear_pointer(&recording->timeline, wt_timeline_free);
  g_clear_pointer(&recording->turns, wt_turns_free);
  recording->timeline = wt_timeline_new(columns);
  recording->turns = wt_turns_new(columns);
}

bool wt_recording_add_rows(WtRecording *recording, const double *values, size_t count)
{
  if (!recording->timeline)
    return false;
  g_autofree double *turned = g_memdup2(values, count * sizeof *values);
  wt_turns_convert(recording->turns, turned, count);
  return wt_timeline_append(recording->timeline, turned, count);
}

bool wt_recording_add_frame(WtRecording *recording, WtFrame *frame)
{
  g_assert(recording->sequence && !frame->setup);
  const WtFrame *before = wt_time_cache_before(recording->frames, frame->time);
  const bool shares_case = before && before->changes_made == frame->changes_made;
  if (!shares_case && !wt_case_sequence_go_to(recording->sequence, frame->changes_made))
    return false;
  frame->setup = wt_case_ref(shares_case ? before->setup : wt_case_sequence_now(recording->sequence));
  if (frame->body_count != frame->setup->body_count)
    return false;
  wt_frame_join_levels(frame);
  wt_time_cache_keep(recording->frames, frame->time, wt_frame_ref(frame),
                     wt_frame_bytes(frame) + (shares_case ? 0 : CASE_BYTES));
  return true;
}

bool wt_recording_add_change(WtRecording *recording, double time, int changes_made, const char *change)
{
  g_assert(recording->sequence);
  g_autofree char *errors = NULL;
  return wt_case_sequence_go_to(recording->sequence, changes_made) &&
         wt_case_sequence_insert(recording->sequence, time, change, &errors);
}

bool wt_recording_branch(WtRecording *recording, double time, int changes_made)
{
  if (!recording->timeline || !wt_case_sequence_go_to(recording->sequence, changes_made))
    return false;
  wt_case_sequence_drop_rest(recording->sequence);
  GPtrArray *old = recording->old_branches;
  g_ptr_array_insert(old, 0, wt_timeline_copy(recording->timeline));
  g_ptr_array_set_size(old, MIN((int)old->len, MOST_OLD_BRANCHES));
  wt_timeline_cut(recording->timeline, time);
  wt_turns_cut(recording->turns, time);
  wt_time_cache_cut(recording->frames, time);
  return true;
}

WtFrame *wt_recording_nearest_frame(const WtRecording *recording, double time)
{
  return wt_time_cache_nearest(recording->frames, time);
}

const WtTimeline *wt_recording_timeline(const WtRecording *recording)
{
  return recording->timeline;
}

const WtTimeline *wt_recording_old_branch(const WtRecording *recording, int index)
{
  return index < (int)recording->old_branches->len ? recording->old_branches->pdata[index] : NULL;
}

void wt_recording_clear_old_branches(WtRecording *recording)
{
  g_ptr_array_set_size(recording->old_branches, 0);
}

const WtChange *wt_recording_changes(const WtRecording *recording, int *count)
{
  *count = 0;
  return recording->sequence ? wt_case_sequence_changes(recording->sequence, count) : NULL;
}

char *wt_recording_case_text(const WtRecording *recording, const WtCase *setup, char **error)
{
  g_assert(recording->sequence);
  int count = 0;
  const WtChange *changes = wt_recording_changes(recording, &count);
  return wt_edit_set_changes(wt_case_text(setup ? setup : wt_case_sequence_now(recording->sequence)), changes,
                             count, error);
}
