/* run_reader.h: a run folder, finished or still growing, as history and frames. It only reads, needs no
 * display, and takes nothing in the folder on trust. For one thread. */
#pragma once
#include "case/case.h"
#include "link/frame.h"

typedef struct WtRunReader WtRunReader;

typedef enum {
  WT_FOLDER_GROWING, /* an engine is at work in it */
  WT_FOLDER_FINISHED,
  WT_FOLDER_STOPPED, /* it can be resumed; also if its engine was killed */
  WT_FOLDER_FAILED,
} WtFolderStatus;

/** Whether a path is a folder that has a case and a history. */
bool wt_is_run_folder(const char *path);

/** NULL if the folder has no case that can be read. */
WtRunReader *wt_run_reader_open(const char *folder, GError **error);
void wt_run_reader_free(WtRunReader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtRunReader, wt_run_reader_free)

/** The case at its start, until the next refresh. Each frame has the case as it then stood. */
WtCase *wt_run_reader_case(const WtRunReader *reader);

/** Look for new snapshots and a new status. Opening does this once. */
void wt_run_reader_refresh(WtRunReader *reader);
WtFolderStatus wt_run_reader_status(const WtRunReader *reader);
const char *wt_run_reader_message(const WtRunReader *reader); /* the summary's; may be empty */

/** The history's columns, ended by NULL. */
const char *const *wt_run_reader_columns(const WtRunReader *reader);

/** The next rows of the history, a few MiB at most, as an array of double that the caller frees; empty if
 * there are no more yet. Empty cells are NaN, and damaged rows are passed over. *afresh is set if the history
 * has been rewritten, as by `resume`, and these rows start it again. */
GArray *wt_run_reader_next_rows(WtRunReader *reader, bool *afresh);

/** Whether the last of those calls stopped short of the history's end. */
bool wt_run_reader_has_more_rows(const WtRunReader *reader);

int wt_run_reader_snapshot_count(const WtRunReader *reader);
double wt_run_reader_snapshot_time(const WtRunReader *reader, int index);

/** How often the mesh had changed by then; -1 if the snapshot is damaged. */
int64_t wt_run_reader_snapshot_regrids(WtRunReader *reader, int index);

/** The snapshot nearest to a time; -1 if there is none. */
int wt_run_reader_snapshot_at(const WtRunReader *reader, double time);

/** Whether snapshots hold a field. Of the layers they hold psi and the velocity at cell centres. */
bool wt_run_reader_has_field(WtFrameField field);

/** A snapshot as a new frame, whose own view tells what of `view` it could hold. NULL if it is damaged. */
WtFrame *wt_run_reader_frame(WtRunReader *reader, int index, WtFrameView view, GError **error);

/** The cell of a snapshot at (x, y, z). False if there is none. */
bool wt_run_reader_cell(WtRunReader *reader, int index, const double point[3], WtCell *cell);
