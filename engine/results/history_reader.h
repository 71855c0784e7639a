/* history_reader.h: history.csv, read as it grows. See wt_run_reader_next_rows. */
#pragma once
#include <glib.h>
#include <stdbool.h>

typedef struct WtHistoryReader WtHistoryReader;

/** The file need not exist yet. Until it has a header, the one column is `t`. */
WtHistoryReader *wt_history_reader_new(const char *path);
void wt_history_reader_free(WtHistoryReader *reader);

const char *const *wt_history_reader_columns(const WtHistoryReader *reader);
GArray *wt_history_reader_next_rows(WtHistoryReader *reader, bool *afresh);

/** Whether the last call stopped short of the file's end. */
bool wt_history_reader_has_more(const WtHistoryReader *reader);
