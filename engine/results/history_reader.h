/* history_reader.h: history.csv, read as it grows. For one thread. */
#pragma once
#include <glib.h>
#include <stdbool.h>

typedef struct WtHistoryReader WtHistoryReader;

/** The file need not exist yet. Until it has a header, the one column is `t`. */
WtHistoryReader *wt_history_reader_new(const char *path);
void wt_history_reader_free(WtHistoryReader *reader);

/** Ended by NULL. The reader owns them. */
const char *const *wt_history_reader_columns(const WtHistoryReader *reader);

/** The next whole rows, as an array of double that the caller owns. *afresh is set if the file has been
 * rewritten, and these start it again. */
GArray *wt_history_reader_next_rows(WtHistoryReader *reader, bool *afresh);

/** Whether the last call stopped short of the file's end. */
bool wt_history_reader_has_more(const WtHistoryReader *reader);
