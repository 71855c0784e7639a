/* ticks.h: round numbers along an axis. */
#pragma once

typedef struct {
  double first, step;
  int count;
} WtTicks;

typedef struct {
  char text[32];
} WtNumberText;

/** The multiples, from `low` to `high`, of a step of 1, 2 or 5 times a power of ten: the finest that cuts the
 *  range into at most `most` parts. None if the range is empty or not finite. */
WtTicks wt_ticks(double low, double high, double most);
double wt_tick_value(WtTicks ticks, int index);

/** With as many decimals as the step needs, and a true minus sign. */
WtNumberText wt_tick_text(WtTicks ticks, int index);

/** With up to four significant digits, and a true minus sign. */
WtNumberText wt_number_text(double value);

/** Likewise with three, and a short exponent, for where room is scarce. */
WtNumberText wt_short_number_text(double value);

/** The least of 1, 2, 4 and 6 times a power of ten that is not below a positive value. */
double wt_round_up(double value);
