/* table_text.h: a table of numbers as people and spreadsheets write it, cut into cells. */
#pragma once
#include <glib.h>
#include <stdbool.h>

typedef struct {
  int line; /* from 1 */
  int count;
  char **cells; /* trimmed, without their quotes */
} WtTableRow;

/** An array of the WtTableRow that are not blank. The separator is the one of tab, semicolon, bar, spaces and
 *  comma that makes rows of numbers. */
GArray *wt_table_rows(const char *text, char *separator);

/** Empty beyond the row's end. */
const char *wt_table_cell(const WtTableRow *row, int column);

/** Whether a row has two numbers or more, with either decimal mark. */
bool wt_table_row_is_data(const WtTableRow *row);

/** Read a cell with the decimal mark '.' or ','. The other, a space or an apostrophe may group thousands. */
bool wt_table_number(const char *cell, char mark, double *value);
bool wt_table_is_number(const char *cell);
