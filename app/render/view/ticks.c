#include "render/view/ticks.h"
#include "base/rounding.h"
#include <glib.h>
#include <math.h>
#include <stdbool.h>

static const double round_off = 1e-9;

WtTicks wt_ticks(double low, double high, double most)
{
  const double least_step = (high - low) / CLAMP(most, 1, 1000);
  if (!isnormal(least_step) || least_step < 0)
    return (WtTicks){.step = 1};
  const double step = wt_round_step(least_step * (1 - round_off));
  const double first = ceil(low / step - round_off), last = floor(high / step + round_off);
  return (WtTicks){first * step, step, (int)(last - first) + 1};
}

double wt_tick_value(WtTicks ticks, int index)
{
  const double value = ticks.first + index * ticks.step;
  return fabs(value) < 0.5 * ticks.step ? 0 : value;
}

static const char *sign_of(double value)
{
  return value < 0 ? "−" : "";
}

WtNumberText wt_tick_text(WtTicks ticks, int index)
{
  const double value = wt_tick_value(ticks, index);
  const int decimals = (int)fmax(0, -floor(log10(ticks.step) + round_off));
  if (value == 0 || decimals > 7 || fabs(value) >= 1e7)
    return wt_number_text(value);
  WtNumberText number;
  g_snprintf(number.text, sizeof number.text, "%s%.*f", sign_of(value), decimals, fabs(value));
  return number;
}

WtNumberText wt_number_text(double value)
{
  WtNumberText number;
  const bool whole = fabs(value) >= 1e3 && fabs(value) < 1e7;
  g_snprintf(number.text, sizeof number.text, whole ? "%s%.0f" : "%s%.4g", sign_of(value), fabs(value));
  return number;
}

WtNumberText wt_short_number_text(double value)
{
  const double size = fabs(value);
  if (!isnormal(value) || (size >= 1e3 && size < 1e6))
    return wt_number_text(value);
  WtNumberText number;
  const int exponent = (int)floor(log10(size / 0.995)); /* as it is after rounding */
  if (exponent < -3 || exponent > 2)
    g_snprintf(number.text, sizeof number.text, "%s%.2ge%d", sign_of(value), size / pow(10, exponent),
               exponent);
  else
    g_snprintf(number.text, sizeof number.text, "%s%.*g", sign_of(value), exponent == -3 ? 2 : 3, size);
  return number;
}

double wt_round_up(double value)
{
  static const double marks[] = {1, 2, 4, 6};
  const double decade = pow(10, floor(log10(value)));
  for (size_t i = 0; i < G_N_ELEMENTS(marks); i++)
    if (marks[i] * decade >= value * (1 - 1e-9))
      return marks[i] * decade;
  return 10 * decade;
}
