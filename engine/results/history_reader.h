/* history_reader.h: history.csv, read as it grows, or as a spreadsheet has saved it again. For one thread. */
#pragma once
#include "case/case.h"
#include <glib.h>

typedef struct WtHistoryReader WtHistoryReader;

/** The file need not exist yet. Until it has a header, the one column is `t`. The case, which is
 * only borrowed for this call, restores the names that a code page has spoilt. */
WtHistoryReader *wt_history_reader_new(const char *path, const WtCase *setup);
void wt_history_reader_free(WtHistoryReader *reader);

/** Time first, and ended by NULL. The reader owns them. */
const char *const *wt_history_reader_columns(const WtHistoryReader *reader);

/** The next whole rows, as an array of double that the caller owns. *afresh is set if the file has been
 * rewritten, and these start it again. */
GArray *wt_history_reader_next_rows(WtHistoryReader *reader, bool *afresh);

/** Whether the last call stopped short of the file's end. */
bool wt_history_reader_has_more(const WtHistoryReader *reader);

/** The rows so far that could not be read or were out of order, and so were passed over. */
typedef struct {
  size_t rows, first_line;
} WtDamage;

WtDamage wt_history_reader_damage(const WtHistoryReader *reader);
