/* sheet.h: a table that is being read, as shared by the files that work out its parts. */
#pragma once
#include "tables/table.h"
#include "tables/table_text.h"

typedef struct {
  const char *file_name;
  GArray *rows; /* of WtTableRow */
  char separator, mark;
  guint first;         /* row of data */
  int width;           /* of the widest from there on */
  GPtrArray *headings; /* of each place, with the unit from a row of units; empty if there is no header */
  GArray *records;     /* the indices of the rows that have a time */
} WtSheet;

static inline const WtTableRow *wt_sheet_row(const WtSheet *sheet, guint index)
{
  return &g_array_index(sheet->rows, WtTableRow, index);
}

static inline const WtTableRow *wt_sheet_record(const WtSheet *sheet, guint index)
{
  return wt_sheet_row(sheet, g_array_index(sheet->records, guint, index));
}

/** Empty if the place has none. */
static inline const char *wt_sheet_heading(const WtSheet *sheet, int place)
{
  return place < (int)sheet->headings->len ? sheet->headings->pdata[place] : "";
}

/* In sheet.c. */

/** Set the error to "file:line: `cell` fault". Returns false. */
bool wt_sheet_refuse(const WtSheet *sheet, const WtTableRow *row, const char *cell, const char *fault,
                     GError **error);

/** Whether a place holds numbers, rather than words, clock times or nothing. */
bool wt_sheet_has_numbers(const WtSheet *sheet, int place);

/** Name the column at a place, and read its cell of each record. */
bool wt_sheet_read_column(const WtSheet *sheet, int place, bool of_time, WtTableColumn *column,
                          GError **error);

/** Only name it. */
void wt_sheet_name_column(const WtSheet *sheet, int place, bool of_time, WtTableColumn *column);

/* In sheet_layout.c. */

/** Find the first row of data, the width, the decimal mark and the headings. */
bool wt_sheet_find_layout(WtSheet *sheet, GError **error);

/* In time_column.c. */

/** How surely a heading is that of the time. */
typedef enum { WT_NOT_TIME, WT_PERHAPS_TIME, WT_LIKELY_TIME, WT_SURELY_TIME } WtTimeHeading;
WtTimeHeading wt_time_heading(const char *heading);

/** The place of the column of times, or -1 with an error. */
int wt_sheet_find_time(const WtSheet *sheet, GError **error);

/* In time_values.c. */

/** Whether a place holds dates or clock times. */
bool wt_sheet_has_clock(const WtSheet *sheet, int place);

/** Find the records, and read their times [s] in the file's order. */
bool wt_sheet_read_times(WtSheet *sheet, int place, WtTableColumn *column, bool *by_clock, GError **error);
