/* Random seas and focused groups, as sums of linear waves. Frequencies here are multiples of the peak's. */
#include "waves/modes.h"
#include <glib.h>
#include <gsl/gsl_rng.h>
#include <math.h>

enum { MODES = WT_MOST_WAVE_MODES, SLICES = 16 * MODES };

/* The band holds 98 % of a Pierson-Moskowitz spectrum's energy, and more of a peakier one's. */
static const double lowest = 0.5, highest = 3;

/* JONSWAP's shape, unscaled; Pierson and Moskowitz's if gamma is 1. */
static double density(double f, double gamma)
{
  const double width = f <= 1 ? 0.07 : 0.09;
  return pow(f, -5) * exp(-1.25 / pow(f, 4)) * pow(gamma, exp(-pow((f - 1) / width, 2) / 2));
}

typedef struct {
  double frequency, energy, phase;
} Band;

static void even_bands(double gamma, Band bands[MODES])
{
  for (int n = 0; n < MODES; n++) {
    const double f = lowest + (highest - lowest) * (n + 0.5) / MODES;
    bands[n] = (Band){f, density(f, gamma), 0};
  }
}

/* The bands are narrowest where the energy is. Each wave has a random frequency within its band, so that no
 * period is common to them, and the sea never repeats. Nothing depends on how long the run is. */
static void random_bands(double gamma, unsigned seed, Band bands[MODES])
{
  const double slice = (highest - lowest) / SLICES;
  double total = 0;
  for (int i = 0; i < SLICES; i++)
    total += sqrt(density(lowest + (i + 0.5) * slice, gamma));
  gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
  gsl_rng_set(random, seed + 1UL); /* it takes 0 for another seed */
  double passed = 0;
  for (int n = 0, i = 0; n < MODES; n++) {
    const int first = i;
    double energy = 0;
    for (; i < SLICES && (i == first || passed < total * (n + 1) / MODES); i++) {
      const double here = density(lowest + (i + 0.5) * slice, gamma);
      energy += here;
      passed += sqrt(here);
    }
    bands[n].frequency = lowest + (first + (i - first) * gsl_rng_uniform(random)) * slice;
    bands[n].energy = energy;
    bands[n].phase = 2 * G_PI * gsl_rng_uniform(random);
  }
  gsl_rng_free(random);
}

/* In a sea the variance, the sum of a^2 / 2, is (Hs / 4)^2. A group is NewWave, the likeliest shape of a
 * sea's highest crest: its amplitudes go as the energy, and add up to that crest. */
double wt_spectrum(WtWaveRequest request, WtWaveModes *waves)
{
  const bool focused = request.theory == WT_THEORY_FOCUSED;
  const double gamma = request.theory == WT_THEORY_PIERSON_MOSKOWITZ ? 1 : request.gamma;
  const double omega = 2 * G_PI / request.period;
  Band bands[MODES];
  if (focused)
    even_bands(gamma, bands);
  else
    random_bands(gamma, request.seed, bands);

  double whole = 0, passing = 0;
  for (int n = 0; n < MODES; n++) {
    waves->modes[n] = wt_linear_mode(request, 1, bands[n].frequency * omega);
    whole += bands[n].energy;
    passing += bands[n].energy * waves->modes[n].amplitude;
  }
  for (int n = 0; n < MODES; n++) {
    WtWaveMode *mode = &waves->modes[n];
    const double share = bands[n].energy / passing;
    const double amplitude = request.height * (focused ? share / 2 : sqrt(share / 8));
    mode->amplitude *= amplitude;
    mode->speed *= amplitude;
    mode->multiple = bands[n].frequency;
    mode->offset =
        focused ? mode->multiple * omega * request.focus_time - mode->k * request.focus_x : bands[n].phase;
    waves->drift += focused ? 0 : wt_return_current(request, *mode);
  }
  waves->omega = omega;
  waves->length = 2 * G_PI / wt_linear_mode(request, 1, omega).k;
  waves->count = MODES;
  return 1 - passing / whole;
}
