/* history.h: history.csv, which gains one whole row for each step. For the first rank only, and so not
 * collective. */
#pragma once
#include "base/error.h"
#include "output/state.h"

typedef struct WtHistory WtHistory;

/** Start the file afresh, with its header. The case must outlive the history. */
WtHistory *wt_history_create(const char *path, const WtCase *setup, GError **error);

/** Go on from the row of `last`, dropping whatever follows it. A file that does not lead up to that row is
 *  refused, and left as it is. Appends the time of each row that is kept to `times`, an array of double. */
WtHistory *wt_history_reopen(const char *path, const WtCase *setup, const WtReadings *last, GArray *times,
                             GError **error);

/** Take the rows that follow as those of the case after a change, which must last until the next. Its columns
 * must be among those of the case at the start and its changes. */
void wt_history_follow(WtHistory *history, const WtCase *now);

bool wt_history_append(WtHistory *history, const WtReadings *readings, GError **error);

/** Return once the rows are on the disk. */
bool wt_history_flush(WtHistory *history, GError **error);

/** May be given NULL. */
void wt_history_close(WtHistory *history);

/** Whether a file begins as a history does, or was left empty before it could. */
bool wt_file_is_history(const char *path);
