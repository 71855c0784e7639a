/* A table's times in seconds, from numbers or from dates and clock times. */
#include "base/text.h"
#include "tables/cell_values.h"
#include "tables/clock_time.h"
#include "tables/sheet.h"
#include <math.h>

enum { HOUR = 3600, DAY = 24 * HOUR, ROWS_TO_JUDGE_BY = 50 };

/* Numbers that may be dates of this century: as Unix counts them [s], and as spreadsheets do [days]. */
static const double unix_times[] = {5e8, 5e9}, spreadsheet_dates[] = {30000, 70000};

bool wt_sheet_has_clock(const WtSheet *sheet, int place)
{
  int lead = 0; /* of clock times over numbers */
  WtClockTime time;
  for (guint i = sheet->first; i < MIN(sheet->rows->len, sheet->first + ROWS_TO_JUDGE_BY); i++) {
    const char *cell = wt_table_cell(wt_sheet_row(sheet, i), place);
    lead += wt_clock_time_read(cell, &time) - wt_cell_is_quantity(cell);
  }
  return lead > 0;
}

/* A row with words for a time is a remark, a total or the header again. */
static bool has_time(const WtTableRow *row, int place)
{
  const char *cell = wt_table_cell(row, place);
  return strpbrk(cell, "0123456789") && !wt_cell_is_gap(cell) && !wt_table_row_is_comment(row) &&
         (g_ascii_isdigit(*cell) || wt_table_first_value(row) < row->count);
}

static bool refuse_time(const WtSheet *sheet, guint record, int place, const char *fault, GError **error)
{
  const WtTableRow *row = wt_sheet_record(sheet, record);
  return wt_sheet_refuse(sheet, row, wt_table_cell(row, place), fault, error);
}

/* The place of a column of dates alone, or -1. */
static int place_of_dates(const WtSheet *sheet)
{
  static const char *const headings[] = {"date", "datum", "fecha", NULL};
  const WtTableRow *row = wt_sheet_record(sheet, 0);
  WtClockTime date;
  for (int place = 0; place < row->count; place++)
    if (wt_clock_time_read(row->cells[place], &date)
            ? date.form == WT_NO_CLOCK
            : wt_text_find(wt_sheet_heading(sheet, place), headings) >= 0)
      return place;
  return -1;
}

static bool read_clocks(const WtSheet *sheet, int place, WtClockTime *clocks, GError **error)
{
  const int dates = place_of_dates(sheet);
  for (guint i = 0; i < sheet->records->len; i++) {
    const WtTableRow *row = wt_sheet_record(sheet, i);
    WtClockTime *clock = &clocks[i];
    if (!wt_clock_time_read(wt_table_cell(row, place), clock))
      return refuse_time(sheet, i, place, "is not a date or a clock time, as the others are. Mend it.",
                         error);
    if (!clock->has_date && dates >= 0 && clock->form != WT_MINUTES_AND_SECONDS) {
      const WtClockTime time_of_day = *clock;
      if (!wt_clock_time_read(wt_table_cell(row, dates), clock) || !clock->has_date)
        return refuse_time(sheet, i, dates, "is not a date. Give each row one, such as 2024-03-25.", error);
      clock->seconds = time_of_day.seconds;
    }
    if (!clock->has_date && clock->form == WT_TWO_PART_CLOCK)
      return refuse_time(sheet, i, place,
                         "may be hours and minutes, or minutes and seconds. Write all three, as in 14:59:00.",
                         error);
    if (clock->has_date != clocks[0].has_date || (!clock->has_date && clock->form != clocks[0].form))
      return refuse_time(sheet, i, place, "is written unlike the first time. Write them all alike.", error);
  }
  return true;
}

/* Which of day and month comes first matters only if the two readings give other differences. */
static bool count_from_dates(const WtSheet *sheet, int place, const WtClockTime *clocks, double *times,
                             GError **error)
{
  const guint count = sheet->records->len;
  guint first_unfit[2] = {count, count},
        first_differing = count; /* with the day first, and the month first */
  const int starts[2] = {wt_clock_time_day(&clocks[0], false), wt_clock_time_day(&clocks[0], true)};
  for (guint i = count; i-- > 0;) {
    const int days[2] = {wt_clock_time_day(&clocks[i], false), wt_clock_time_day(&clocks[i], true)};
    for (int order = 0; order < 2; order++)
      first_unfit[order] = days[order] == 0 ? i : first_unfit[order];
    first_differing = days[0] - starts[0] != days[1] - starts[1] ? i : first_differing;
  }
  const int dates = place_of_dates(sheet) >= 0 ? place_of_dates(sheet) : place;
  if (first_unfit[0] < count && first_unfit[1] < count)
    return refuse_time(sheet, MAX(first_unfit[0], first_unfit[1]), dates,
                       "is not a date of the calendar. Write dates as 2024-03-25.", error);
  if (first_unfit[0] == count && first_unfit[1] == count && first_differing < count)
    return refuse_time(sheet, first_differing, dates,
                       "may have its day or its month first. Write dates as 2024-03-25.", error);
  const bool month_first = first_unfit[0] < count;
  for (guint i = 0; i < count; i++)
    times[i] = (double)DAY * (wt_clock_time_day(&clocks[i], month_first) - starts[month_first]) +
               (clocks[i].seconds - clocks[0].seconds);
  return true;
}

/* A clock that shows no date goes round: each time is taken as near to the last as it can be. */
static void count_round_the_clock(const WtClockTime *clocks, guint count, double *times)
{
  const double period = clocks[0].form == WT_MINUTES_AND_SECONDS ? HOUR : DAY;
  double rounds = 0;
  for (guint i = 0; i < count; i++) {
    if (i > 0 && fmax(clocks[i].seconds, clocks[i - 1].seconds) < period)
      rounds -= round((clocks[i].seconds - clocks[i - 1].seconds) / period);
    times[i] = rounds * period + (clocks[i].seconds - clocks[0].seconds);
  }
}

static bool read_clock_times(const WtSheet *sheet, int place, WtTableColumn *column, GError **error)
{
  const guint count = sheet->records->len;
  wt_sheet_name_column(sheet, place, true, column);
  column->unit = NULL;
  double *times = column->values = g_new0(double, count);
  g_autofree WtClockTime *clocks = g_new0(WtClockTime, count);
  if (!read_clocks(sheet, place, clocks, error))
    return false;
  if (!clocks[0].has_date)
    count_round_the_clock(clocks, count, times);
  else if (!count_from_dates(sheet, place, clocks, times, error))
    return false;
  double direction = 0;
  for (guint i = 1; i < count; i++) {
    direction = direction != 0 ? direction : times[i] - times[i - 1];
    if (direction * (times[i] - times[i - 1]) < 0)
      return refuse_time(sheet, i, place,
                         "is out of order. Sort the rows, and use a clock of 24 hours that is not put back.",
                         error);
  }
  return true;
}

static bool check_unit(const WtSheet *sheet, const WtTableColumn *column, GError **error)
{
  const int place = column->number - 1;
  const double first = column->values[0];
  g_autofree char *lower = g_ascii_strdown(column->heading, -1);
  const WtUnit *other_unit;
  g_free(wt_heading_name(column->heading, false, &other_unit));
  if (column->unit ? !column->unit->is_time : other_unit || (strpbrk(lower, "([") && !strstr(lower, "utc")))
    return wt_sheet_refuse(sheet, wt_sheet_row(sheet, sheet->first - (sheet->first > 0)),
                           *column->heading ? column->heading
                                            : wt_table_cell(wt_sheet_record(sheet, 0), place),
                           "stands for the time, but its unit is not s, ms, μs, min, h or d. Head the column "
                           "of times such as `time (s)`.",
                           error);
  if (!column->unit &&
      (first > unix_times[1] || (first > spreadsheet_dates[0] && first < spreadsheet_dates[1])))
    return refuse_time(
        sheet, 0, place,
        "may be a date that is counted in days or milliseconds. Give the column its unit, as in "
        "`time (s)`, `time (ms)` or `time (d)`.",
        error);
  return true;
}

static bool are_dates(const WtTableColumn *column)
{
  const double first = column->values[0];
  return first > unix_times[0] && first < 2 * unix_times[1];
}

/* A header may come again on each page, but not with other headings or for another record. */
static bool check_one_table(const WtSheet *sheet, const WtTableColumn *column, GError **error)
{
  const int place = column->number - 1;
  for (guint i = 1; i < sheet->records->len; i++)
    for (const WtTableRow *row = wt_sheet_record(sheet, i - 1) + 1; row < wt_sheet_record(sheet, i); row++) {
      if (row->count < 2 || wt_time_heading(wt_table_cell(row, place)) != WT_SURELY_TIME)
        continue;
      bool same = column->values[i] >= column->values[i - 1];
      for (int c = 0; c < row->count; c++)
        same &= g_str_has_prefix(wt_sheet_heading(sheet, c), row->cells[c] + strspn(row->cells[c], "#% "));
      if (!same)
        return wt_sheet_refuse(sheet, row, row->cells[place],
                               "starts a second table. Give each its own file.", error);
    }
  return true;
}

bool wt_sheet_read_times(WtSheet *sheet, int place, WtTableColumn *column, bool *by_clock, GError **error)
{
  for (guint i = sheet->first; i < sheet->rows->len; i++)
    if (has_time(wt_sheet_row(sheet, i), place))
      g_array_append_val(sheet->records, i);
  const WtTableRow *first = wt_sheet_row(sheet, sheet->first);
  if (sheet->records->len == 0)
    return wt_sheet_refuse(sheet, first, wt_table_cell(first, place), "is no time. Give each row one.",
                           error);
  *by_clock = wt_sheet_has_clock(sheet, place);
  if (*by_clock)
    return read_clock_times(sheet, place, column, error) && check_one_table(sheet, column, error);
  if (!wt_sheet_has_numbers(sheet, place))
    return refuse_time(
        sheet, 0, place,
        "is not a time that can be read. Write it as 12.5, 14:59:59.9 or 2024-03-25 14:59:59.9.", error);
  if (!wt_sheet_read_column(sheet, place, true, column, error) || !check_unit(sheet, column, error))
    return false;
  *by_clock = are_dates(column);
  return check_one_table(sheet, column, error);
}
