/* Cnoidal and solitary waves. The surface and the volume flux Q are Fenton's series in epsilon = H / h, where
 * h is the depth under a trough, and in cn(alpha x / h | m). They are whole to the third order; the fourth
 * and fifth take m as 1. The velocity is the potential flow that has that surface as a streamline, so the
 * waves carry exactly the water that they should. */
#include "waves/modes.h"
#include <glib.h>
#include <gsl/gsl_fft_real.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_poly.h>
#include <gsl/gsl_sf_ellint.h>
#include <gsl/gsl_sf_elljac.h>
#include <math.h>

enum { POWERS = 6, SAMPLES = 512 /* from a crest to a trough */ };

/* Of -ln(1 - m), which stands for m because long waves have an m too near 1 for a double. Longer waves than
 * these would need more modes than there are. */
static const double most_sharpness = 160;

typedef struct {
  double m, quarter;
  double cn_squared[SAMPLES + 1];
  double trough;          /* h [m] */
  double surface[POWERS]; /* the factors of the powers of cn^2 in the water's thickness over h */
  double length, flux;    /* [m], and Q [m2/s] */
} Profile;

static void sample_cn(Profile *profile)
{
  for (int i = 0; i <= SAMPLES; i++) {
    double sn = 0, cn = 0, dn = 0;
    gsl_sf_elljac_e(profile->quarter * i / SAMPLES, profile->m, &sn, &cn, &dn);
    profile->cn_squared[i] = cn * cn;
  }
}

static void sum_series(const WtWaveRequest *request, double h, Profile *profile)
{
  static const double fourth[POWERS] = {0, -8209.0 / 6000, 11641.0 / 3000, -112393.0 / 24000, 17367.0 / 8000};
  static const double fifth[POWERS] = {0,
                                       364671.0 / 196000,
                                       -2920931.0 / 392000,
                                       2001361.0 / 156800,
                                       -17906339.0 / 1568000,
                                       1331817.0 / 313600};
  const double m = profile->m, e = request->height / h, delta = e / m;
  const double second[POWERS] = {0, -0.75, 0.75};
  const double third[POWERS] = {0, (111 - 61 / m) / 80, (61 / m - 212) / 80, 101.0 / 80};
  for (int j = 0; j < POWERS; j++)
    profile->surface[j] =
        (j == 0) + e * ((j == 1) + e * (second[j] + e * (third[j] + e * (fourth[j] + e * fifth[j]))));

  const double alpha =
      sqrt(0.75 * delta) * (1 + delta * (2 - 7 * m) / 8 + pow(delta, 2) * (4 + m * (111 * m - 44)) / 128 -
                            pow(e, 3) * 100627 / 179200 + pow(e, 4) * 16259737 / 28672000);
  const double flux = 1 + delta * (m - 0.5) + pow(delta, 2) * (9 - m * (14 + m)) / 40 +
                      pow(delta, 3) * (-88 + m * (69 + m * (55 + 24 * m))) / 1120 - pow(e, 4) * 309 / 5600 +
                      pow(e, 5) * 12237 / 616000;
  profile->trough = h;
  profile->length = 2 * profile->quarter * h / alpha;
  profile->flux = flux * sqrt(request->gravity * h * h * h);
}

static double thickness(const Profile *profile, int sample)
{
  return profile->trough * gsl_poly_eval(profile->surface, POWERS, profile->cn_squared[sample]);
}

/* The trough sinks until the mean thickness is the still water's depth. */
static void shape_cnoidal(const WtWaveRequest *request, double sharpness, Profile *profile)
{
  profile->m = -expm1(-sharpness);
  profile->quarter = gsl_sf_ellint_RF(0, exp(-sharpness), 1, GSL_PREC_DOUBLE);
  sample_cn(profile);
  double h = request->depth, excess = h;
  for (int pass = 0; pass < 50 && fabs(excess) > 1e-14 * h; pass++) {
    sum_series(request, h, profile);
    excess = (thickness(profile, 0) + thickness(profile, SAMPLES)) / (2 * SAMPLES) - request->depth;
    for (int i = 1; i < SAMPLES; i++)
      excess += thickness(profile, i) / SAMPLES;
    h = CLAMP(h - excess, request->depth / 2, request->depth);
  }
}

static double excess_length(double sharpness, void *data)
{
  const WtWaveRequest *request = data;
  Profile profile;
  shape_cnoidal(request, sharpness, &profile);
  return profile.length - request->period * (request->current + profile.flux / request->depth);
}

static void transform_surface(const Profile *profile, double depth, WtWaveModes *waves)
{
  double series[2 * SAMPLES];
  for (int i = 0; i < 2 * SAMPLES; i++)
    series[i] = thickness(profile, MIN(i, 2 * SAMPLES - i)) - depth;
  gsl_fft_real_radix2_transform(series, 1, G_N_ELEMENTS(series));
  waves->level = series[0] / (2 * SAMPLES);
  /* The harmonics fall off as exp(-n pi^2 / (2 K)). */
  waves->count = (int)fmin(3 * profile->quarter + 6, WT_MOST_WAVE_MODES);
  for (int n = 1; n <= waves->count; n++)
    waves->modes[n - 1] =
        (WtWaveMode){.k = 2 * G_PI * n / profile->length, .multiple = n, .amplitude = series[n] / SAMPLES};
}

/* Least squares for the modes' speeds and the mean speed U of the water past the wave, which is returned: on
 * the surface the stream function, U z - sum of speed (e^(k (z - d)) - e^(-k (z + d))) cos(k x) / k, is Q. */
static double fit_flow(const Profile *profile, double depth, WtWaveModes *waves)
{
  int stride = 1;
  while (SAMPLES / stride >= 4 * waves->count)
    stride *= 2;
  const int rows = SAMPLES / stride + 1, columns = waves->count + 1;
  gsl_matrix *matrix = gsl_matrix_alloc(rows, columns);
  gsl_vector *flux = gsl_vector_alloc(rows), *residual = gsl_vector_alloc(rows);
  gsl_vector *tau = gsl_vector_alloc(columns), *speeds = gsl_vector_alloc(columns);
  for (int row = 0; row < rows; row++) {
    const double x = profile->length / 2 * row / (rows - 1), z = thickness(profile, row * stride);
    gsl_matrix_set(matrix, row, 0, z);
    for (int n = 1; n < columns; n++) {
      const double k = waves->modes[n - 1].k;
      gsl_matrix_set(matrix, row, n, exp(k * (z - depth)) * expm1(-2 * k * z) * cos(k * x) / k);
    }
  }
  gsl_vector_set_all(flux, profile->flux);
  gsl_linalg_QR_decomp(matrix, tau);
  gsl_linalg_QR_lssolve(matrix, tau, flux, speeds, residual);
  for (int n = 1; n < columns; n++)
    waves->modes[n - 1].speed = gsl_vector_get(speeds, n);
  const double mean_speed = gsl_vector_get(speeds, 0);
  gsl_matrix_free(matrix);
  gsl_vector_free(flux);
  gsl_vector_free(residual);
  gsl_vector_free(tau);
  gsl_vector_free(speeds);
  return mean_speed;
}

static void find_modes(const WtWaveRequest *request, const Profile *profile, WtWaveModes *waves)
{
  const double own_speed = profile->flux / request->depth;
  transform_surface(profile, request->depth, waves);
  waves->drift = own_speed - fit_flow(profile, request->depth, waves);
  waves->length = profile->length;
  waves->omega = 2 * G_PI * (own_speed + request->current) / profile->length;
}

bool wt_cnoidal(WtWaveRequest request, WtWaveModes *waves)
{
  /* The series is one in epsilon / m, which must stay under about 1. */
  const double least_sharpness = -log1p(-request.height / request.depth);
  if (excess_length(most_sharpness, &request) < 0)
    return false;
  /* From the longest down: against a current there is a second, short wave, whose energy is swept back. */
  double sharpness = 0, high = most_sharpness;
  while (!wt_find_root(excess_length, &request, fmax(high / 2, least_sharpness), high, &sharpness)) {
    high /= 2;
    if (high <= least_sharpness)
      return false;
  }
  Profile profile;
  shape_cnoidal(&request, sharpness, &profile);
  find_modes(&request, &profile, waves);
  return true;
}

void wt_solitary(WtWaveRequest request, WtWaveModes *waves)
{
  Profile profile = {.m = 1, .quarter = WT_SOLITARY_QUARTER};
  sample_cn(&profile);
  sum_series(&request, request.depth, &profile);
  find_modes(&request, &profile, waves);
}
