#include "tables/clock_time.h"
#include <glib.h>

/* Each take_ function moves *text past what it reads, and leaves it if that is not there. */
static bool take_word(const char **text, const char *word)
{
  const bool found = g_ascii_strncasecmp(*text, word, strlen(word)) == 0;
  *text += found ? strlen(word) : 0;
  return found;
}

static bool take_digits(const char **text, int fewest, int most, int *value)
{
  int count = 0;
  for (*value = 0; count < most && g_ascii_isdigit((*text)[count]); count++)
    *value = 10 * *value + g_ascii_digit_value((*text)[count]);
  *text += count >= fewest ? count : 0;
  return count >= fewest;
}

static bool take_month(const char **text, int *month)
{
  static const char *const names[] = {"january", "february", "march",     "april",   "may",      "june",
                                      "july",    "august",   "september", "october", "november", "december"};
  for (int i = 0; i < (int)G_N_ELEMENTS(names); i++) {
    const char short_name[] = {names[i][0], names[i][1], names[i][2], '\0'};
    if (take_word(text, names[i]) || take_word(text, short_name)) {
      *month = i + 1;
      return true;
    }
  }
  return false;
}

static bool take_year_first(const char **text, WtClockTime *time)
{
  const char *at = *text;
  if (!take_digits(&at, 4, 4, &time->year))
    return false;
  const char mark[] = {*at, '\0'};
  const bool good =
      *at && strchr("-/.", *at)
          ? take_word(&at, mark) && take_digits(&at, 1, 2, &time->month) && take_word(&at, mark) &&
                take_digits(&at, 1, 2, &time->day)
          : take_digits(&at, 2, 2, &time->month) && take_digits(&at, 2, 2, &time->day) && *at == 'T';
  *text = good ? at : *text;
  return good;
}

static bool take_year_last(const char **text, WtClockTime *time)
{
  const char *at = *text;
  if (!take_digits(&at, 1, 2, &time->day) || !*at || !strchr("-/. ", *at))
    return false;
  const char mark[] = {*at++, '\0'};
  const bool named = take_month(&at, &time->month);
  if (!(named || (*mark != ' ' && take_digits(&at, 1, 2, &time->month))) || !take_word(&at, mark))
    return false;
  if (!take_digits(&at, 4, 4, &time->year)) {
    if (!take_digits(&at, 2, 2, &time->year))
      return false;
    time->year += time->year < 70 ? 2000 : 1900;
  }
  time->may_be_month_first = !named && *mark != '.';
  *text = at;
  return true;
}

static double take_fraction(const char **text)
{
  if ((**text != '.' && **text != ',') || !g_ascii_isdigit((*text)[1]))
    return -1;
  double digits = 0, scale = 1;
  for (++*text; g_ascii_isdigit(**text); ++*text)
    if (scale < 1e15) {
      digits = 10 * digits + g_ascii_digit_value(**text);
      scale *= 10;
    }
  return digits / scale;
}

/* A word such as CET is passed over: only differences of times matter. */
static void take_zone(const char **text, WtClockTime *time)
{
  const char *at = *text + strspn(*text, " ");
  for (int letters = 0; letters < 4 && g_ascii_isupper(*at); letters++)
    *text = ++at;
  const int sign = (*at == '+') - (*at == '-');
  int hours, minutes;
  at += sign != 0;
  if (sign == 0 || !take_digits(&at, 1, 2, &hours))
    return;
  take_word(&at, ":");
  time->seconds -= sign * (3600 * hours + (take_digits(&at, 2, 2, &minutes) ? 60 * minutes : 0));
  *text = at;
}

static bool take_clock(const char **text, WtClockTime *time)
{
  const char *at = *text;
  int hours, minutes, seconds = 0;
  const bool compact = time->has_date && strspn(at, "0123456789") == 6;
  if (!take_digits(&at, 1, compact ? 2 : 3, &hours) || !(compact || take_word(&at, ":")) ||
      !take_digits(&at, 2, 2, &minutes) || minutes > 59)
    return false;
  const bool has_seconds = compact || take_word(&at, ":");
  if (has_seconds && (!take_digits(&at, 2, 2, &seconds) || seconds > 60))
    return false;
  const double fraction = take_fraction(&at);
  const char *half = at + strspn(at, " ");
  const bool afternoon = take_word(&half, "pm"), twelve_hours = afternoon || take_word(&half, "am");
  if (twelve_hours) {
    hours = hours % 12 + 12 * afternoon;
    at = half;
  }
  time->form = has_seconds || twelve_hours ? WT_FULL_CLOCK
                                           : (fraction >= 0 ? WT_MINUTES_AND_SECONDS : WT_TWO_PART_CLOCK);
  time->seconds =
      MAX(fraction, 0) +
      (time->form == WT_MINUTES_AND_SECONDS ? 60 * hours + minutes : 3600 * hours + 60 * minutes + seconds);
  take_zone(&at, time);
  *text = at;
  return true;
}

bool wt_clock_time_read(const char *cell, WtClockTime *time)
{
  *time = (WtClockTime){0};
  time->has_date = take_year_first(&cell, time) || take_year_last(&cell, time);
  if (time->has_date && !*cell)
    return true;
  const size_t gap = strspn(cell, "Tt_, ");
  if (time->has_date != (gap > 0))
    return false;
  cell += gap;
  return take_clock(&cell, time) && !*cell;
}

int wt_clock_time_day(const WtClockTime *time, bool month_first)
{
  const bool swapped = month_first && time->may_be_month_first;
  const int month = swapped ? time->day : time->month, day = swapped ? time->month : time->day;
  if (month < 1 || month > 12 || !g_date_valid_dmy(day, month, time->year))
    return 0;
  GDate date;
  g_date_clear(&date, 1);
  g_date_set_dmy(&date, day, month, time->year);
  return (int)g_date_get_julian(&date);
}
