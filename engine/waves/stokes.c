/* Stokes' waves. The fifth order is that of Fenton (1985), in his notation: a series in epsilon = k H / 2
 * whose coefficients depend on S = sech(2 k d). */
#include "waves/modes.h"
#include <glib.h>
#include <gsl/gsl_poly.h>
#include <math.h>

enum { ORDER = 5 };

/* Past this kd the coefficients are those of deep water, to round-off. */
static const double deep = 25;

/* Past this Ursell number the later terms of the series are the larger. */
static const double divergent_ursell = 80;

#define POLYNOMIAL(x, ...)                                                                                   \
  gsl_poly_eval((const double[]){__VA_ARGS__}, sizeof((const double[]){__VA_ARGS__}) / sizeof(double), x)

void wt_stokes_low_order(WtWaveRequest request, int order, WtWaveModes *waves)
{
  waves->omega = 2 * G_PI / request.period;
  const WtWaveMode first = waves->modes[0] = wt_linear_mode(request, request.height / 2, waves->omega);
  const double k = first.k, kd = k * request.depth, a = first.amplitude;
  waves->length = 2 * G_PI / k;
  waves->drift = wt_return_current(request, first);
  waves->count = order;
  /* u2 = 3/4 a^2 omega k cosh(2 k z) / sinh^4(k d) */
  if (order == 2)
    waves->modes[1] = (WtWaveMode){.k = 2 * k,
                                   .multiple = 2,
                                   .amplitude = a * wt_wave_linear_figures(request).second_harmonic,
                                   .speed = 6 * a * k * first.speed * exp(-2 * kd) / pow(-expm1(-2 * kd), 3)};
}

typedef struct {
  double kd;                 /* no more than `deep` */
  double s, gap;             /* S and 1 - S */
  double epsilon[ORDER + 1]; /* its powers */
} Expansion;

static Expansion expand(const WtWaveRequest *request, double k)
{
  Expansion e = {.kd = fmin(k * request->depth, deep), .epsilon = {1}};
  e.s = 1 / cosh(2 * e.kd);
  e.gap = 2 * pow(sinh(e.kd), 2) * e.s;
  for (int n = 1; n <= ORDER; n++)
    e.epsilon[n] = e.epsilon[n - 1] * k * request->height / 2;
  return e;
}

/* The mean speed of the water past the wave, under the troughs: sqrt(g / k) (C0 + epsilon^2 C2 + epsilon^4
 * C4) */
static double mean_speed(const WtWaveRequest *request, double k)
{
  const Expansion e = expand(request, k);
  const double c2 = POLYNOMIAL(e.s, 2, 0, 7) / (4 * pow(e.gap, 2));
  const double c4 = POLYNOMIAL(e.s, 4, 32, -116, -400, -71, 146) / (32 * pow(e.gap, 5));
  return sqrt(request->gravity * tanh(e.kd) / k) * (1 + e.epsilon[2] * c2 + e.epsilon[4] * c4);
}

/* The return current: sqrt(g / k) (epsilon^2 D2 + epsilon^4 D4) / (k d) */
static double drift(const WtWaveRequest *request, double k)
{
  const Expansion e = expand(request, k);
  const double d4 = POLYNOMIAL(e.s, 2, 4, 1, 2) / (8 * pow(e.gap, 3));
  return sqrt(request->gravity / (k * tanh(e.kd))) * (e.epsilon[4] * d4 - e.epsilon[2] / 2) /
         (k * request->depth);
}

static double excess_frequency(double k, void *data)
{
  const WtWaveRequest *request = data;
  return k * (request->current + drift(request, k) + mean_speed(request, k)) - 2 * G_PI / request->period;
}

/* k times the amplitude of each harmonic. */
static void surface_series(const Expansion *e, double series[ORDER])
{
  const double s = e->s, gap = e->gap, coth = 1 / tanh(e->kd), *power = e->epsilon;
  const double fourth = (3 + 2 * s) * pow(gap, 4), fifth = (3 + 2 * s) * (4 + s) * pow(gap, 6);
  const double b22 = coth * (1 + 2 * s) / (2 * gap);
  const double b31 = -3 * POLYNOMIAL(s, 1, 3, 3, 2) / (8 * pow(gap, 3));
  const double b42 = coth * POLYNOMIAL(s, 6, -26, -182, -204, -25, 26) / (6 * fourth);
  const double b44 = coth * POLYNOMIAL(s, 24, 92, 122, 66, 67, 34) / (24 * fourth);
  const double b53 = 9 * POLYNOMIAL(s, 132, 17, -2216, -5897, -6292, -2687, 194, 467, 82) / (128 * fifth);
  const double b55 = 5 * POLYNOMIAL(s, 300, 1579, 3176, 2949, 1188, 675, 1326, 827, 130) / (384 * fifth);
  series[0] = power[1] + power[3] * b31 - power[5] * (b53 + b55);
  series[1] = power[2] * b22 + power[4] * b42;
  series[2] = power[5] * b53 - power[3] * b31;
  series[3] = power[4] * b44;
  series[4] = power[5] * b55;
}

/* The factor of cosh(j k z) sin(j theta) in the potential, over C0 sqrt(g / k^3). */
static void potential_series(const Expansion *e, double series[ORDER])
{
  const double s = e->s, gap = e->gap, a11 = 1 / sinh(e->kd), *power = e->epsilon;
  const double fifth = (3 + 2 * s) * pow(gap, 6) / a11;
  const double a22 = 3 * s * s / (2 * gap * gap);
  const double a31 = a11 * POLYNOMIAL(s, -4, -20, 10, -13) / (8 * pow(gap, 3));
  const double a33 = a11 * POLYNOMIAL(s, 0, 0, -2, 11) / (8 * pow(gap, 3));
  const double a42 = POLYNOMIAL(s, 0, 12, -14, -264, -45, -13) / (24 * pow(gap, 5));
  const double a44 = POLYNOMIAL(s, 0, 0, 0, 10, -174, 291, 278) / (48 * (3 + 2 * s) * pow(gap, 5));
  const double a51 =
      POLYNOMIAL(s, -1184, 32, 13232, 21712, 20940, 12554, -500, -3341, -670) / (64 * (4 + s) * fifth);
  const double a53 = POLYNOMIAL(s, 0, 4, 105, 198, -1376, -1302, -117, 58) / (32 * fifth);
  const double a55 = POLYNOMIAL(s, 0, 0, 0, -6, 272, -1552, 852, 2029, 430) / (64 * (4 + s) * fifth);
  series[0] = power[1] * a11 + power[3] * a31 + power[5] * a51;
  series[1] = power[2] * a22 + power[4] * a42;
  series[2] = power[3] * a33 + power[5] * a53;
  series[3] = power[4] * a44;
  series[4] = power[5] * a55;
}

/* The root nearest to linear theory's, since the series has false ones. */
static bool find_wave_number(WtWaveRequest request, double linear, double *k)
{
  for (int n = 1; n <= 40; n++) {
    const double inner = pow(1.02, n - 1), outer = 1.02 * inner;
    if (wt_find_root(excess_frequency, &request, linear / outer, linear / inner, k) ||
        wt_find_root(excess_frequency, &request, linear * inner, linear * outer, k))
      return true;
  }
  return false;
}

bool wt_stokes_fifth_order(WtWaveRequest request, WtWaveModes *waves)
{
  const WtWaveFigures linear = wt_wave_linear_figures(request);
  double k = 0, surface[ORDER], potential[ORDER];
  if (linear.ursell > divergent_ursell || !find_wave_number(request, 2 * G_PI / linear.length, &k))
    return false;
  const Expansion e = expand(&request, k);
  surface_series(&e, surface);
  potential_series(&e, potential);
  waves->omega = 2 * G_PI / request.period;
  waves->length = 2 * G_PI / k;
  waves->drift = drift(&request, k);
  waves->count = ORDER;
  for (int j = 1; j <= ORDER; j++)
    waves->modes[j - 1] = (WtWaveMode){
        .k = j * k,
        .multiple = j,
        .amplitude = surface[j - 1] / k,
        .speed = sqrt(request.gravity * tanh(e.kd) / k) * j * potential[j - 1] * exp(j * e.kd) / 2,
    };
  return true;
}
