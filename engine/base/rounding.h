/* rounding.h: round numbers, for axes and for values that people read. */
#pragma once
#include <math.h>

/** The first of 2, 5 and 10 times its own power of ten that is not below a positive value. */
static inline double wt_round_step(double least)
{
  const double decade = pow(10, floor(log10(least)));
  return decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
}

/** A positive value, to so many significant digits. */
static inline double wt_round_to_digits(double value, int digits)
{
  const double unit = pow(10, floor(log10(value)) + 1 - digits);
  return unit * round(value / unit);
}
