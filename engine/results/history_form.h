/* history_form.h: how one history.csv is written. A spreadsheet that saves it again may change the separator,
 * the decimal mark, the quotes, the line ends and the code page, and its user the columns. */
#pragma once
#include "case/case.h"
#include <glib.h>

typedef struct WtHistoryForm WtHistoryForm;

/** The names of a case's probes and bodies, also of those that its changes bring in. Free with g_strfreev. */
char **wt_history_owners(const WtCase *setup);

/** From the whole lines at a file's start, in UTF-8 or a code page. NULL if they hold no header; otherwise
 * *header_bytes is where the rows begin. */
WtHistoryForm *wt_history_form_new(const char *text, size_t length, char **owners, size_t *header_bytes);
void wt_history_form_free(WtHistoryForm *form);

/** Time first, ended by NULL, and spelt as the run wrote them. */
const char *const *wt_history_form_columns(const WtHistoryForm *form);

/** Whether it is unlike what a run writes, so that no run can be adding to it. */
bool wt_history_form_is_foreign(const WtHistoryForm *form);

/** A blank line may hold words, such as a row of units, but no digit. */
typedef enum { WT_LINE_ROW, WT_LINE_BLANK, WT_LINE_DAMAGED } WtHistoryLine;

/** Read the next line, without its end, into a value for each column. An empty cell is NaN. */
WtHistoryLine wt_history_form_read(WtHistoryForm *form, const char *line, double *row);
