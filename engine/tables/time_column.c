/* Which of a table's columns is the time: by its heading, or else by its values. */
#include "base/text.h"
#include "tables/cell_values.h"
#include "tables/clock_time.h"
#include "tables/sheet.h"
#include <math.h>

enum { ROWS_TO_JUDGE_BY = 2000, FEWEST_TO_JUDGE_BY = 3 };

static const char *const time_words[] = {"time",  "seconds", "timestamp", "datetime", "elapsed", "zeit",
                                         "temps", "tiempo",  "tempo",     "tid",      "tijd",    "czas",
                                         "aika",  "время",   "时间",      "時間",     "시간",    NULL};
static const char *const counter_words[] = {
    "sample", "samples", "index", "idx",     "i",    "n",     "no",   "nr",      "number", "id",
    "row",    "record",  "count", "counter", "scan", "frame", "step", "unnamed", NULL};

/* How the numbers of a column run. */
typedef struct {
  bool ordered; /* they rise or fall throughout */
  bool even;    /* by steps of about one size */
  bool counts;  /* whole numbers, each one above the last */
} Run;

static bool has_word(const char *name, const char *const *words)
{
  g_autofree char *lower = g_utf8_strdown(name, -1);
  g_auto(GStrv) parts = g_strsplit_set(lower, " _-.:/,#()[]", -1);
  for (char **part = parts; *part; part++)
    if (g_strv_contains(words, *part))
      return true;
  return false;
}

/* A capital T alone is as often a period or a temperature. */
WtTimeHeading wt_time_heading(const char *heading)
{
  const WtUnit *unit;
  g_autofree char *name = wt_heading_name(heading + strspn(heading, "#% "), true, &unit);
  g_autofree char *lower = g_utf8_strdown(name, -1);
  if (unit && !unit->is_time)
    return WT_NOT_TIME;
  if (g_strv_contains(time_words, lower) || g_str_equal(name, "t"))
    return WT_SURELY_TIME;
  if (has_word(name, time_words) || (unit && g_str_equal(name, "T")))
    return WT_LIKELY_TIME;
  return unit || g_str_equal(name, "T") ? WT_PERHAPS_TIME : WT_NOT_TIME;
}

static Run run_of(const WtSheet *sheet, int place)
{
  double last = NAN, least = INFINITY, most = -INFINITY;
  int count = 0;
  for (guint i = sheet->first; i < sheet->rows->len && count < ROWS_TO_JUDGE_BY; i++) {
    double value;
    const WtUnit *unit;
    if (!wt_cell_quantity(wt_table_cell(wt_sheet_row(sheet, i), place), sheet->mark, &value, &unit))
      continue;
    if (count++ > 0) {
      least = fmin(least, value - last);
      most = fmax(most, value - last);
    }
    last = value;
  }
  return (Run){.ordered = count == 1 || (least >= 0 && most > 0) || (most <= 0 && least < 0),
               .even = count >= FEWEST_TO_JUDGE_BY && least > 0 && most < 1.5 * least,
               .counts = least == 1 && most == 1 && last == floor(last)};
}

static bool has_time_of_day(const WtSheet *sheet, int place)
{
  WtClockTime time;
  for (guint i = sheet->first; i < sheet->rows->len; i++)
    if (wt_clock_time_read(wt_table_cell(wt_sheet_row(sheet, i), place), &time) && time.form != WT_NO_CLOCK)
      return true;
  return false;
}

/* 0 if nothing shows it to be the time. Seconds that are named come before a clock, which is often coarser.
 */
static int claim_to_be_time(const WtSheet *sheet, int place)
{
  enum { DATES = 1, PERHAPS, LIKELY_BUT_COUNTS, CLOCK, LIKELY, SURELY };
  if (wt_sheet_has_clock(sheet, place))
    return has_time_of_day(sheet, place) ? CLOCK : DATES;
  const WtTimeHeading heading = wt_time_heading(wt_sheet_heading(sheet, place));
  if (heading == WT_NOT_TIME || !wt_sheet_has_numbers(sheet, place))
    return 0;
  if (heading == WT_SURELY_TIME)
    return SURELY;
  const Run run = run_of(sheet, place);
  if (!run.ordered)
    return 0;
  return heading == WT_PERHAPS_TIME ? PERHAPS : (run.counts ? LIKELY_BUT_COUNTS : LIKELY);
}

static int next_numbers(const WtSheet *sheet, int place)
{
  while (place < sheet->width && !wt_sheet_has_numbers(sheet, place))
    place++;
  return place;
}

static int refuse_column(const WtSheet *sheet, int place, const char *fault, GError **error)
{
  const WtTableRow *row = wt_sheet_row(sheet, sheet->first);
  wt_sheet_refuse(sheet, row, wt_table_cell(row, place), fault, error);
  return -1;
}

/* The first column of numbers, unless that only counts the rows. */
static int unnamed_time(const WtSheet *sheet, GError **error)
{
  const int first = next_numbers(sheet, 0), second = next_numbers(sheet, first + 1);
  if (second >= sheet->width)
    return refuse_column(sheet, 0, "starts a row with no times and values. Give a column of each.", error);
  const char *heading = wt_sheet_heading(sheet, first);
  const Run run = run_of(sheet, first), next = run_of(sheet, second);
  const bool has_third = next_numbers(sheet, second + 1) < sheet->width;
  if (run.counts && (has_word(heading, counter_words) || (!*heading && sheet->headings->len > 0)))
    return next.ordered && has_third
               ? second
               : refuse_column(sheet, first, "only counts the rows. Add a column headed `time (s)`.", error);
  bool has_rival = run.counts && next.even && has_third;
  for (int place = second; !run.ordered && place < sheet->width; place++)
    has_rival |= run_of(sheet, place).even;
  return has_rival
             ? refuse_column(sheet, first,
                             "may be the time, but so may a later column. Head the right one `time (s)`.",
                             error)
             : first;
}

/* A column of times that cannot be read must not give way to one of values. */
static int unreadable_time(const WtSheet *sheet)
{
  for (int place = 0; place < sheet->width; place++)
    if (wt_time_heading(wt_sheet_heading(sheet, place)) >= WT_LIKELY_TIME)
      return place;
  const char *leading = wt_sheet_row(sheet, sheet->first)->cells[0];
  return g_ascii_isdigit(*leading) && !wt_sheet_has_numbers(sheet, 0) ? 0 : -1;
}

int wt_sheet_find_time(const WtSheet *sheet, GError **error)
{
  int best = -1, best_claim = 0;
  for (int place = 0; place < sheet->width; place++) {
    const int claim = claim_to_be_time(sheet, place);
    if (claim > best_claim) {
      best = place;
      best_claim = claim;
    }
  }
  if (best < 0)
    best = unreadable_time(sheet);
  return best >= 0 ? best : unnamed_time(sheet, error);
}
