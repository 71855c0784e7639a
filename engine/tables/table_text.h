/* table_text.h: a table of numbers as people and spreadsheets write it, cut into cells. Text is UTF-8. */
#pragma once
#include <glib.h>
#include <stdbool.h>

/** Separators that are not one character: any blanks, and blanks other than a single space. */
enum { WT_BLANKS = ' ', WT_WIDE_BLANKS = '\v' };

typedef struct {
  int line;         /* from 1 */
  int count;        /* up to the last cell that is not empty */
  int fields;       /* with the empty ones after it */
  char **cells;     /* trimmed, without their quotes */
  const char *text; /* borrowed: where the row starts */
} WtTableRow;

/** An array of the WtTableRow that are not blank. The separator is the one of tab, semicolon, bar, blanks and
 *  comma that makes rows of values. */
GArray *wt_table_rows(const char *text, char *separator);

/** The same with a known separator, and no more than so many. */
GArray *wt_table_split(const char *text, char separator, guint most_rows);

/** The row at the start of a text, to be cleared. */
WtTableRow wt_table_row(const char *text, char separator);
void wt_table_row_clear(WtTableRow *row);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WtTableRow, wt_table_row_clear)

/** Empty beyond the row's end. */
const char *wt_table_cell(const WtTableRow *row, int place);

/** The place of the first number or clock time; the row's count if it has none. */
int wt_table_first_value(const WtTableRow *row);

/** Whether a row starts with # or %. */
bool wt_table_row_is_comment(const WtTableRow *row);

/** Whether a row has a number and another number or a clock time, and is no comment. */
bool wt_table_row_is_data(const WtTableRow *row);

/** The decimal mark that the first telling cell shows, from a row on: 0,5 and 1.25 tell, but 1,234 does not.
 *  0 if none does. */
char wt_table_decimal_mark(const GArray *rows, guint first);
