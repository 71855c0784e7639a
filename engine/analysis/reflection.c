#include "analysis/reflection.h"
#include "analysis/harmonics.h"
#include "analysis/signal_spectrum.h"
#include "waves/wave.h"
#include <math.h>

/* For two gauges this is the sine of k times their spacing, and 0.3 keeps them a twentieth of a wavelength
 * from where it vanishes. Errors grow as its inverse. */
static const double least_separation = 0.3;

static const double lowest_frequency = 0.4, highest_frequency = 2.5, least_covered = 0.5;

typedef struct {
  double incident, reflected;
} Pair;

static Pair wave_numbers(WtFlume flume, double omega)
{
  return (Pair){wt_wave_number_on_current(omega, flume.depth, flume.gravity, flume.current),
                wt_wave_number_on_current(omega, flume.depth, flume.gravity, -flume.current)};
}

static WtWaveSplit begin_split(Pair k)
{
  const bool blocked = k.incident <= 0 || k.reflected <= 0;
  return (WtWaveSplit){.outcome = blocked ? WT_SPLIT_BLOCKED : WT_SPLIT_DONE,
                       .half_length = 2 * G_PI / (k.incident + k.reflected)};
}

/* Minimise the sum over gauges of |A - a exp(-i k_a x) - b exp(i k_b x)|^2. False if that is singular. */
static bool separate(const WtGauge *gauges, const double complex *measured, int count, Pair k,
                     Pair *amplitudes)
{
  double complex overlap = 0, forward = 0, backward = 0;
  for (int g = 0; g < count; g++) {
    const double complex going = cexp(-I * k.incident * gauges[g].x),
                         coming = cexp(I * k.reflected * gauges[g].x);
    overlap += conj(going) * coming / count;
    forward += conj(going) * measured[g] / count;
    backward += conj(coming) * measured[g] / count;
  }
  const double determinant = 1 - creal(overlap * conj(overlap));
  if (k.incident <= 0 || k.reflected <= 0 || determinant < least_separation * least_separation)
    return false;
  *amplitudes = (Pair){cabs(forward - overlap * backward) / determinant,
                       cabs(backward - conj(overlap) * forward) / determinant};
  return true;
}

WtWaveSplit wt_split_regular(const WtGauge *gauges, int count, WtFlume flume, double period, double length)
{
  g_assert(count >= 2);
  const Pair k = {2 * G_PI / length, wave_numbers(flume, 2 * G_PI / period).reflected};
  WtWaveSplit split = begin_split(k);
  g_autofree double complex *measured = g_new(double complex, count);
  for (int g = 0; g < count; g++) {
    const WtHarmonics harmonics = wt_signal_harmonics(&gauges[g].elevation, period);
    measured[g] = harmonics.amplitudes[0];
    if (harmonics.count == 0)
      split.outcome = WT_SPLIT_TOO_SHORT;
  }
  Pair amplitudes = {0};
  if (split.outcome == WT_SPLIT_DONE && !separate(gauges, measured, count, k, &amplitudes))
    split.outcome = WT_SPLIT_SINGULAR;
  split.incident = amplitudes.incident;
  split.reflected = amplitudes.reflected;
  split.covered = split.outcome == WT_SPLIT_DONE;
  return split;
}

WtWaveSplit wt_split_spectrum(const WtGauge *gauges, int count, WtFlume flume, double peak_period)
{
  g_assert(count >= 2);
  WtWaveSplit split = begin_split(wave_numbers(flume, 2 * G_PI / peak_period));
  if (wt_signal_duration(&gauges[0].elevation) < 2 * peak_period)
    split.outcome = WT_SPLIT_TOO_SHORT;
  if (split.outcome != WT_SPLIT_DONE)
    return split;

  g_autofree WtSignalTransform *transforms = g_new0(WtSignalTransform, count);
  g_autofree double complex *measured = g_new(double complex, count);
  for (int g = 0; g < count; g++)
    transforms[g] = wt_signal_transform(&gauges[g].elevation);
  const double peak = 1 / (peak_period * transforms[0].step);
  double total = 0;
  for (int i = (int)ceil(lowest_frequency * peak); i < transforms[0].count && i <= highest_frequency * peak;
       i++) {
    double variance = 0;
    for (int g = 0; g < count; g++) {
      measured[g] = transforms[g].amplitudes[i];
      variance += creal(measured[g] * conj(measured[g]));
    }
    total += variance;
    Pair amplitudes;
    if (separate(gauges, measured, count, wave_numbers(flume, 2 * G_PI * i * transforms[0].step),
                 &amplitudes)) {
      split.incident = hypot(split.incident, amplitudes.incident);
      split.reflected = hypot(split.reflected, amplitudes.reflected);
      split.covered += variance;
    }
  }
  for (int g = 0; g < count; g++)
    wt_signal_transform_clear(&transforms[g]);

  /* What could not be split is taken to divide like the rest. */
  split.covered = total > 0 ? split.covered / total : 1;
  if (split.covered < least_covered)
    split.outcome = WT_SPLIT_SINGULAR;
  split.incident /= sqrt(split.covered);
  split.reflected /= sqrt(split.covered);
  return split;
}
