/* clock_time.h: a date, a time of day or both, as loggers and spreadsheets write them. */
#pragma once
#include <stdbool.h>

typedef enum {
  WT_NO_CLOCK,
  WT_FULL_CLOCK,
  WT_MINUTES_AND_SECONDS, /* 59:58.5, which goes round in an hour */
  WT_TWO_PART_CLOCK       /* 14:59, read as hours and minutes, which only a date makes sure */
} WtClockForm;

typedef struct {
  bool has_date;
  bool may_be_month_first; /* as 03/04/2024, which is read with the day first */
  int year, month, day;    /* not yet held against the calendar */
  WtClockForm form;
  double seconds; /* since the date's midnight, in UTC if a zone is given */
} WtClockTime;

/** Read a whole cell, such as `14:59:59.9`, `2024-03-05T14:59:59+01:00` or `5.3.2024 2:59:59 PM`. */
bool wt_clock_time_read(const char *cell, WtClockTime *time);

/** The days from a fixed date to its own; 0 if the calendar has no such date. */
int wt_clock_time_day(const WtClockTime *time, bool month_first);
