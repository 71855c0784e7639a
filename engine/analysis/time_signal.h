/* time_signal.h: one quantity against time, at uneven steps. Between samples it is taken as a straight line.
 */
#pragma once
#include <glib.h>
#include <stdbool.h>

/** Owns its arrays. Times rise strictly, and values are finite. The functions below need two samples, and a
 * signal that one returns is a new one, to be cleared. */
typedef struct {
  double *t, *y;
  size_t count;
} WtSignal;

typedef struct {
  double mean, deviation; /* over time, not over samples */
  double slope;           /* of the straight line that fits best */
  double low, high;
  double low_time, high_time;
} WtSignalStatistics;

/** The part of a column from one time to another, with a sample at each end. If the column has gaps (NaN), it
 *  is the last stretch without one. May be empty. */
WtSignal wt_signal_new(const double *t, const double *y, size_t count, double from, double to);
void wt_signal_clear(WtSignal *signal);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WtSignal, wt_signal_clear)

static inline double wt_signal_start(const WtSignal *signal)
{
  return signal->t[0];
}

static inline double wt_signal_end(const WtSignal *signal)
{
  return signal->t[signal->count - 1];
}

static inline double wt_signal_duration(const WtSignal *signal)
{
  return wt_signal_end(signal) - wt_signal_start(signal);
}

/** The time that a sample stands for in the trapezoidal rule. */
static inline double wt_signal_weight(const WtSignal *signal, size_t i)
{
  return (signal->t[MIN(i + 1, signal->count - 1)] - signal->t[i > 0 ? i - 1 : 0]) / 2;
}

WtSignal wt_signal_part(const WtSignal *signal, double from, double to);

/** The last whole periods, or all of it if there is not one. */
WtSignal wt_signal_whole_periods(const WtSignal *signal, double period);

/** At `count` even steps, from its start to its end. */
WtSignal wt_signal_even(const WtSignal *signal, size_t count);

WtSignalStatistics wt_signal_statistics(const WtSignal *signal);

/** Take away a steady drift [1/s], about the middle of the record. */
void wt_signal_remove_drift(WtSignal *signal, double slope);

/** Undo the jumps of an angle in degrees at a half turn. */
void wt_signal_unwrap(WtSignal *signal);

/** The standard deviation of what changes at random from one sample to the next. */
double wt_signal_noise(const WtSignal *signal);

/** Through a parabola fitted to the samples within `reach` [s] of each time, which keeps crests' heights. */
WtSignal wt_signal_smoothed(const WtSignal *signal, double reach);
