/* recording.h: what a run has given so far: its history, its changes, the frames that are kept, and the
 * histories of branches that were left. It outlives the engines that fill it. What it returns is borrowed.
 *
 * A call that returns false was given something that does not fit the case. */
#pragma once
#include "link/frame.h"
#include "player/timeline.h"

typedef struct WtRecording WtRecording;

WtRecording *wt_recording_new(void);
void wt_recording_free(WtRecording *recording);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtRecording, wt_recording_free)

/** Forget everything, and begin on a case. With NULL, nothing may be added until the next call. */
void wt_recording_start_over(WtRecording *recording, WtCase *setup);
void wt_recording_forget_frames(WtRecording *recording);

/** Name the columns of the rows to come; with `afresh`, of a new history, as the first call must be. */
void wt_recording_set_columns(WtRecording *recording, const char *const *columns, bool afresh);

/** Rows as history.csv has them. The timeline holds their 3D angles as turns (results/turns.h). */
bool wt_recording_add_rows(WtRecording *recording, const double *values, size_t count);

/** Give a frame that has no case yet the one that stood at its time, join its levels, and keep a reference to
 * it. */
bool wt_recording_add_frame(WtRecording *recording, WtFrame *frame);

/** A change that was made at `time`, after the first `changes_made` of the list. */
bool wt_recording_add_change(WtRecording *recording, double time, int changes_made, const char *change);

/** Drop the rows and frames after `time` and all changes but the first `changes_made`. The history as it was
 * becomes the latest of the old branches. */
bool wt_recording_branch(WtRecording *recording, double time, int changes_made);

/** Each is NULL if there is none. The latest old branch is at 0. */
WtFrame *wt_recording_nearest_frame(const WtRecording *recording, double time);
const WtTimeline *wt_recording_timeline(const WtRecording *recording);
const WtTimeline *wt_recording_old_branch(const WtRecording *recording, int index);
void wt_recording_clear_old_branches(WtRecording *recording);

/** The case's own changes and those made live, in order. */
const WtChange *wt_recording_changes(const WtRecording *recording, int *count);

/** The text of `setup`, or with NULL of the recording's own case, with those changes. Free with g_free. NULL,
 * with the reason in *error, if the text cannot be edited. */
char *wt_recording_case_text(const WtRecording *recording, const WtCase *setup, char **error);
