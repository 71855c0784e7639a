#include "analysis/time_signal.h"
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* Beyond this, squares overflow: no measurement, but damage. */
static const double largest_value = 1e100;

static WtSignal with_room(size_t count)
{
  return (WtSignal){g_new(double, count), g_new(double, count), 0};
}

static void append(WtSignal *signal, double t, double y)
{
  if (signal->count > 0 && t <= wt_signal_end(signal))
    return;
  signal->t[signal->count] = t;
  signal->y[signal->count++] = y;
}

static double between(const double *t, const double *y, size_t after, double time)
{
  const double share = (time - t[after - 1]) / (t[after] - t[after - 1]);
  return y[after - 1] + share * (y[after] - y[after - 1]);
}

static bool is_value(double y)
{
  return fabs(y) < largest_value;
}

WtSignal wt_signal_new(const double *t, const double *y, size_t count, double from, double to)
{
  size_t end = count;
  while (end > 0 && (t[end - 1] > to || !is_value(y[end - 1])))
    end--;
  size_t first = end;
  while (first > 0 && t[first - 1] >= from && is_value(y[first - 1]))
    first--;

  WtSignal signal = with_room(end - first + 2);
  if (first == end)
    return signal;
  if (first > 0 && t[first - 1] < from && is_value(y[first - 1]))
    append(&signal, from, between(t, y, first, from));
  for (size_t i = first; i < end; i++)
    append(&signal, t[i], y[i]);
  if (end < count && is_value(y[end]))
    append(&signal, to, between(t, y, end, to));
  return signal;
}

void wt_signal_clear(WtSignal *signal)
{
  g_free(signal->t);
  g_free(signal->y);
  *signal = (WtSignal){0};
}

WtSignal wt_signal_part(const WtSignal *signal, double from, double to)
{
  return wt_signal_new(signal->t, signal->y, signal->count, from, to);
}

WtSignal wt_signal_whole_periods(const WtSignal *signal, double period)
{
  const double periods = floor(wt_signal_duration(signal) / period + 1e-6), end = wt_signal_end(signal);
  WtSignal part = wt_signal_part(signal, periods >= 1 ? end - periods * period : -INFINITY, end);
  if (part.count >= 2)
    return part;
  wt_signal_clear(&part);
  return wt_signal_part(signal, -INFINITY, end);
}

WtSignal wt_signal_even(const WtSignal *signal, size_t count)
{
  WtSignal even = with_room(count);
  even.count = count;
  for (size_t i = 0, after = 1; i < count; i++) {
    even.t[i] = wt_signal_start(signal) + wt_signal_duration(signal) * i / (count - 1);
    while (after + 1 < signal->count && signal->t[after] < even.t[i])
      after++;
    even.y[i] = between(signal->t, signal->y, after, even.t[i]);
  }
  return even;
}

WtSignalStatistics wt_signal_statistics(const WtSignal *signal)
{
  g_assert(signal->count >= 2);
  const double duration = wt_signal_duration(signal), middle = wt_signal_start(signal) + duration / 2;
  size_t lowest, highest;
  gsl_stats_minmax_index(&lowest, &highest, signal->y, 1, signal->count);
  double mean = 0, variance = 0, moment = 0, spread = 0;
  for (size_t i = 0; i < signal->count; i++)
    mean += wt_signal_weight(signal, i) / duration * signal->y[i];
  for (size_t i = 0; i < signal->count; i++) {
    const double share = wt_signal_weight(signal, i) / duration;
    const double offset = signal->y[i] - mean, time = signal->t[i] - middle;
    variance += share * offset * offset;
    moment += share * offset * time;
    spread += share * time * time;
  }
  return (WtSignalStatistics){.mean = mean,
                              .deviation = sqrt(variance),
                              .slope = moment / spread,
                              .low = signal->y[lowest],
                              .high = signal->y[highest],
                              .low_time = signal->t[lowest],
                              .high_time = signal->t[highest]};
}

void wt_signal_remove_drift(WtSignal *signal, double slope)
{
  const double middle = wt_signal_start(signal) + wt_signal_duration(signal) / 2;
  for (size_t i = 0; i < signal->count; i++)
    signal->y[i] -= slope * (signal->t[i] - middle);
}

void wt_signal_unwrap(WtSignal *signal)
{
  for (size_t i = 1; i < signal->count; i++)
    signal->y[i] -= 360 * round((signal->y[i] - signal->y[i - 1]) / 360);
}

/* A sample of white noise lies off the line through its neighbours by about sqrt(3/2) deviations, and the
 * median of a normal variable's size is 0.6745 deviations. */
double wt_signal_noise(const WtSignal *signal)
{
  if (signal->count < 3)
    return 0;
  const size_t count = signal->count - 2;
  g_autofree double *offsets = g_new(double, count);
  for (size_t i = 0; i < count; i++) {
    const double *t = signal->t + i, *y = signal->y + i;
    offsets[i] = fabs(y[1] - y[0] - (y[2] - y[0]) * (t[1] - t[0]) / (t[2] - t[0]));
  }
  return gsl_stats_median(offsets, 1, count) / (0.6745 * sqrt(1.5));
}

/* Savitzky and Golay's weights over 2 m + 1 even samples: 3 m^2 + 3 m - 1 - 5 j^2, over their sum. */
WtSignal wt_signal_smoothed(const WtSignal *signal, double reach)
{
  enum { MOST_SAMPLES_IN_REACH = 200 };
  const double reaches = wt_signal_duration(signal) / reach;
  const size_t count = MAX(2, (size_t)fmin(2.0 * signal->count, MOST_SAMPLES_IN_REACH * reaches));
  g_auto(WtSignal) even = wt_signal_even(signal, count);
  WtSignal smooth = with_room(count);
  for (size_t i = 0; i < count; i++) {
    const long m = (long)fmin(count / reaches, MIN(i, count - 1 - i));
    double sum = 0, total = 0;
    for (long j = -m; j <= m; j++) {
      const double weight = 3 * m * m + 3 * m - 1 - 5 * j * j;
      sum += weight * even.y[i + j];
      total += weight;
    }
    append(&smooth, even.t[i], sum / total);
  }
  return smooth;
}
