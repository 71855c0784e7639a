/* run_record.h: keeps a run folder in step with a simulation: what is written, and when.
 * Calls are collective, and fail on every rank alike. */
#pragma once
#include "check/case_sequence.h"
#include "output/checkpoint.h"
#include "sim/solver.h"

typedef struct WtRecord WtRecord;

typedef enum { WT_RUN_FINISHED, WT_RUN_STOPPED, WT_RUN_FAILED } WtEnding;

/** Take the folder for a new run, or with `resuming` that of an earlier one, which is not yet changed.
 *  `began` is when the process started, by wt_wall_seconds. */
WtRecord *wt_record_claim(MPI_Comm comm, const char *folder, bool resuming, bool force, double began,
                          GError **error);

/** Write the case and the state at t = 0. The sequence and the simulation must outlive the record. */
bool wt_record_begin(WtRecord *record, const WtCaseSequence *sequence, WtSimulation *simulation,
                     GError **error);

/** Fill a blank simulation from a checkpoint, and wind the folder back to that moment. */
bool wt_record_restore(WtRecord *record, const WtCaseSequence *sequence, WtSimulation *simulation,
                       WtCheckpoint *checkpoint, GError **error);

/** After a change has been made. Not collective. */
void wt_record_follow(WtRecord *record);

/** After each step: its row, and a snapshot and a checkpoint if they are due. */
bool wt_record_step(WtRecord *record, GError **error);

/** Write the last state, as suits the ending. */
bool wt_record_end(WtRecord *record, WtEnding ending, GError **error);

bool wt_record_summarise(WtRecord *record, WtEnding ending, const char *message, GError **error);

/** The longest that a snapshot and a checkpoint have taken together, in seconds. Not collective. */
double wt_record_seconds_to_end(const WtRecord *record);

/** Whether the folder has been written, and so needs a summary. Not collective. */
bool wt_record_has_begun(const WtRecord *record);

/** The time of the folder's checkpoint, or -1 if it has none. Not collective. */
double wt_record_checkpoint_time(const WtRecord *record);

/** May be given NULL. Not collective. */
void wt_record_free(WtRecord *record);
