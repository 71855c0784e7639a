/* recorder.h: keeps a run folder in step with a simulation: what is written, and when.
 * Calls are collective, and fail on every rank alike. */
#pragma once
#include "check/case_sequence.h"
#include "output/checkpoint.h"
#include "sim/solver.h"

typedef struct WtRecorder WtRecorder;

typedef enum { WT_RUN_FINISHED, WT_RUN_STOPPED, WT_RUN_FAILED } WtEnding;

/** Take the folder for a new run, or with `resuming` that of an earlier one, which is not yet changed.
 *  `began` is when the process started, by wt_wall_seconds. */
WtRecorder *wt_recorder_claim(MPI_Comm comm, const char *folder, bool resuming, bool force, double began,
                              GError **error);

/** Start a new run's files, before its simulation is made: from then on a kill leaves enough to resume. */
bool wt_recorder_write_case(WtRecorder *recorder, const WtCase *setup, GError **error);

/** Then write the state at t = 0. The sequence and the simulation must outlive the recorder. */
bool wt_recorder_begin(WtRecorder *recorder, const WtCaseSequence *sequence, WtSimulation *simulation,
                       GError **error);

/** Fill a blank simulation from a checkpoint, and wind the folder back to that moment. */
bool wt_recorder_restore(WtRecorder *recorder, const WtCaseSequence *sequence, WtSimulation *simulation,
                         WtCheckpoint *checkpoint, GError **error);

/** After a change has been made. Not collective. */
void wt_recorder_follow(WtRecorder *recorder);

/** After each step: its row, and a snapshot and a checkpoint if they are due. Every change must have been
 * followed. */
bool wt_recorder_step(WtRecorder *recorder, GError **error);

/** Write the last state, as suits the ending. */
bool wt_recorder_end(WtRecorder *recorder, WtEnding ending, GError **error);

/** Only once it has begun. */
bool wt_recorder_summarise(WtRecorder *recorder, WtEnding ending, const char *message, GError **error);

/** The longest that a snapshot and a checkpoint have taken together, in seconds. Not collective. */
double wt_recorder_seconds_to_end(const WtRecorder *recorder);

/** Whether the folder has been written, and so needs a summary. Not collective. */
bool wt_recorder_has_begun(const WtRecorder *recorder);

/** The time of the folder's checkpoint, or -1 if it has none. Not collective. */
double wt_recorder_checkpoint_time(const WtRecorder *recorder);

/** May be given NULL. Not collective. */
void wt_recorder_free(WtRecorder *recorder);
