#include "support/cases.h"

#define GRAVITY 9.81

static WtWaveTrain *new_train(WtWaveTheory theory, double height, double period, double depth)
{
  return wt_wave_train_new((WtWaveRequest){
      .theory = theory, .height = height, .period = period, .depth = depth, .gravity = GRAVITY});
}

static void test_dispersion_relation(void)
{
  for (int exponent = -30; exponent <= 30; exponent++) {
    const double omega = pow(1.3, exponent), k = wt_wave_number(omega, 0.4, GRAVITY);
    assert_within(GRAVITY * k * tanh(k * 0.4), omega * omega, 1e-13);
  }
}

static void test_flow_is_potential_and_follows_the_bed(void)
{
  g_autoptr(WtWaveTrain) train = new_train(WT_THEORY_STOKES2, 0.08, 1.5, 0.4);
  const double h = 1e-5, x = 0.7, z = 0.3, t = 0.2;
  const double u_x = wt_wave_velocity(train, 0, x + h, z, t) - wt_wave_velocity(train, 0, x - h, z, t);
  const double u_z = wt_wave_velocity(train, 0, x, z + h, t) - wt_wave_velocity(train, 0, x, z - h, t);
  const double w_x = wt_wave_velocity(train, 2, x + h, z, t) - wt_wave_velocity(train, 2, x - h, z, t);
  const double w_z = wt_wave_velocity(train, 2, x, z + h, t) - wt_wave_velocity(train, 2, x, z - h, t);
  assert_within(u_x, -w_z, 1e-7);
  assert_within(u_z, w_x, 1e-7);
  assert_near(wt_wave_velocity(train, 2, x, 0, t), 0, 1e-16);
}

/* On the surface of a steady wave, the flow seen from the crest is tangent to it and obeys Bernoulli. */
typedef struct {
  double leak, head; /* the largest speed through it, and the range of the total head */
} SurfaceErrors;

static SurfaceErrors surface_errors(const WtWaveTrain *train, double depth, double t)
{
  enum { POINTS = 200 };
  const double c = wt_wave_speed(train), h = 1e-5;
  double leak = 0, lowest = INFINITY, highest = -INFINITY;
  for (int i = 0; i <= POINTS; i++) {
    const double x = wt_wave_length(train) / 2 * i / POINTS, eta = wt_wave_elevation(train, x, t);
    const double slope = (wt_wave_elevation(train, x + h, t) - wt_wave_elevation(train, x - h, t)) / (2 * h);
    const double u = wt_wave_velocity(train, 0, x, depth + eta, t) - c,
                 w = wt_wave_velocity(train, 2, x, depth + eta, t);
    leak = fmax(leak, fabs(w - u * slope));
    lowest = fmin(lowest, eta + (u * u + w * w) / (2 * GRAVITY));
    highest = fmax(highest, eta + (u * u + w * w) / (2 * GRAVITY));
  }
  return (SurfaceErrors){leak, highest - lowest};
}

/* The power of the height with which the errors grow. */
static void assert_order(WtWaveTheory theory, double height, double period, int order)
{
  g_autoptr(WtWaveTrain) high = new_train(theory, height, period, 0.5);
  g_autoptr(WtWaveTrain) low = new_train(theory, height / 2, period, 0.5);
  const SurfaceErrors large = surface_errors(high, 0.5, 0), small = surface_errors(low, 0.5, 0);
  assert_near(log2(large.leak / small.leak), order, 0.1);
  assert_near(log2(large.head / small.head), order, 0.1);
}

static void test_surface_conditions_hold_to_the_theory_s_order(void)
{
  assert_order(WT_THEORY_LINEAR, 0.004, 1.3, 2);
  assert_order(WT_THEORY_STOKES2, 0.004, 1.3, 3);
  assert_order(WT_THEORY_STOKES5, 0.02, 0.8, 6);
  assert_order(WT_THEORY_STOKES5, 0.02, 1.3, 6);
  assert_order(WT_THEORY_STOKES5, 0.01, 2.5, 6);
}

static void test_waves_carry_no_water(void)
{
  const double height = 0.02, depth = 0.4, period = 2;
  for (int theory = WT_THEORY_LINEAR; theory <= WT_THEORY_CNOIDAL; theory++) {
    g_autoptr(WtWaveTrain) train = new_train(theory, height, period, depth);
    double flux = 0;
    for (int n = 0; n < 32; n++) {
      const double t = period * n / 32, top = depth + wt_wave_elevation(train, 0, t);
      for (int k = 0; k < 200; k++)
        flux += wt_wave_velocity(train, 0, 0, top * (k + 0.5) / 200, t) * top / 200 / 32;
    }
    const double stokes_transport = GRAVITY * height * height / (8 * wt_wave_speed(train));
    assert_near(flux, 0, 0.01 * stokes_transport);
  }
}

static void test_height_is_trough_to_crest_and_waves_travel_right(void)
{
  g_autoptr(WtWaveTrain) train = new_train(WT_THEORY_STOKES2, 0.06, 1.2, 0.4);
  assert_near(wt_wave_elevation(train, 0, 0) - wt_wave_elevation(train, 0, 0.6), 0.06, 1e-15);
  assert_near(wt_wave_elevation(train, 0.1 * wt_wave_speed(train), 0.1), wt_wave_figures(train).crest, 1e-15);
}

static void test_deep_water_and_high_air_stay_bounded(void)
{
  const double depth = 5000, a = 0.01, omega = 2 * G_PI;
  g_autoptr(WtWaveTrain) train = new_train(WT_THEORY_STOKES2, 2 * a, 1, depth);
  assert_within(wt_wave_length(train), GRAVITY / omega, 1e-12);
  assert_within(wt_wave_velocity(train, 0, 0, depth, 0), a * omega, 1e-4);
  assert_near(wt_wave_velocity(train, 0, 0, 0, 0), 0, 1e-6);
  assert_within(wt_wave_velocity(train, 0, 0, depth + 1000, 0), a * omega, 0.1);
}

static void test_ramp_is_smooth(void)
{
  g_autoptr(WtWaveTrain) full = new_train(WT_THEORY_STOKES2, 0.05, 1.2, 0.4);
  g_autoptr(WtWaveTrain) ramped = wt_wave_train_new((WtWaveRequest){.theory = WT_THEORY_STOKES2,
                                                                    .height = 0.05,
                                                                    .period = 1.2,
                                                                    .depth = 0.4,
                                                                    .gravity = GRAVITY,
                                                                    .ramp = 2.4});
  const double moment = 1e-4;
  assert_near(wt_wave_elevation(ramped, 0, moment), 0, moment * moment);
  assert_near(wt_wave_velocity(ramped, 0, 0, 0.3, moment), 0, moment * moment);
  assert_near(wt_wave_elevation(ramped, 0, 2.4 - moment), wt_wave_elevation(full, 0, 2.4 - moment),
              moment * moment);
}

static void test_automatic_theory(void)
{
  const struct {
    double height, period;
    WtWaveTheory theory;
  } cases[] = {{0.001, 1, WT_THEORY_LINEAR},
               {0.04, 1, WT_THEORY_STOKES2},
               {0.15, 1, WT_THEORY_STOKES5},
               {0.2, 6, WT_THEORY_CNOIDAL}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(WtWaveTrain) train = new_train(WT_THEORY_AUTO, cases[i].height, cases[i].period, 1);
    g_assert_cmpint(wt_wave_figures(train).theory, ==, cases[i].theory);
  }
}

/* Wherever the check has no warning, from deep water to waves 150 depths long, the head on the surface is
 * level to 5 % of the height; and to 1 % below half the breaking height. */
static void test_automatic_theory_is_valid(void)
{
  for (int n = 0; n < 20; n++)
    for (int tenths = 1; tenths <= 8; tenths++) {
      WtWaveRequest request = {.period = 0.6 * pow(1.26, n), .depth = 1, .gravity = GRAVITY};
      request.height = 0.1 * tenths * wt_wave_linear_figures(request).breaking_height;
      g_autoptr(WtWaveTrain) train = wt_wave_train_new(request);
      g_assert_cmpint(wt_wave_figures(train).fault, ==, WT_WAVES_OK);
      assert_near(surface_errors(train, 1, 0).head, 0, (tenths < 5 ? 0.01 : 0.05) * request.height);
    }
}

/* Waves of this length, height and depth, with g = 1 and no mean velocity under their troughs, have this
 * period. The figures are from Fenton's programs, as reworked and published by Chia-Cheng Tsai
 * (FentonStokesClass).
 * Their own profiles fall short of the height by 0.3 % and 0.8 %. */
static void assert_published(WtWaveTheory theory, double height, double period, double flux, double crest,
                             double bed_speed, double share)
{
  const double length = 8, current = length / period - flux;
  g_autoptr(WtWaveTrain) train = wt_wave_train_new((WtWaveRequest){
      .theory = theory, .height = height, .period = period, .depth = 1, .gravity = 1, .current = current});
  assert_within(wt_wave_length(train), length, share / 4);
  assert_within(wt_wave_elevation(train, 0, 0), crest, share);
  assert_within(current + wt_wave_velocity(train, 0, 0, 0, 0), bed_speed, share);
}

static void test_published_waves(void)
{
  assert_published(WT_THEORY_STOKES5, 0.3, 8.5184, 0.9276, 0.1867, 0.1290, 0.003);
  assert_published(WT_THEORY_CNOIDAL, 0.3, 8.5095, 0.9286, 0.1879, 0.1303, 0.015);
}

/* The speed is that of Grimshaw's series, c^2 = g d (1 + e - e^2 / 20 - 3 e^3 / 70), to the next order. */
static void test_solitary_wave(void)
{
  const double depth = 0.4, e = 0.3, height = e * depth;
  g_autoptr(WtWaveTrain) train = new_train(WT_THEORY_SOLITARY, height, 0, depth);
  const double c = wt_wave_speed(train);
  assert_within(c * c, GRAVITY * depth * (1 + e - e * e / 20 - 3 * e * e * e / 70), pow(e, 4) / 10);
  assert_near(wt_wave_elevation(train, 0, 0), 0, 1e-3 * height);

  double crest = 0, crest_time = 0;
  for (int n = 0; n < 20000; n++) {
    const double t = 0.002 * n, eta = wt_wave_elevation(train, 0, t);
    crest_time = eta > crest ? t : crest_time;
    crest = fmax(crest, eta);
    if (t > 6)
      assert_near(fabs(eta) + fabs(wt_wave_velocity(train, 0, 0, 0.1, t)), 0, 1e-5 * height);
  }
  assert_within(crest, height, 1e-4);
  const SurfaceErrors errors = surface_errors(train, depth, crest_time);
  assert_near(errors.head, 0, 0.002 * height);
  assert_near(errors.leak, 0, 1e-4 * c * e);
}

/* Seen from the current, the waves are those of still water. */
static void test_current_shifts_the_waves_as_doppler_says(void)
{
  const double depth = 0.4, period = 1.8;
  for (int theory = WT_THEORY_LINEAR; theory <= WT_THEORY_CNOIDAL; theory++)
    for (int sign = -1; sign <= 1; sign += 2) {
      const double current = 0.3 * sign;
      g_autoptr(WtWaveTrain) carried = wt_wave_train_new((WtWaveRequest){.theory = theory,
                                                                         .height = 0.08,
                                                                         .period = period,
                                                                         .depth = depth,
                                                                         .gravity = GRAVITY,
                                                                         .current = current});
      const double length = wt_wave_length(carried);
      g_autoptr(WtWaveTrain) still = new_train(theory, 0.08, length / (length / period - current), depth);
      g_assert_cmpint(wt_wave_figures(carried).fault, ==, WT_WAVES_OK);
      assert_within(wt_wave_length(still), length, 1e-9);
      assert_near(wt_wave_elevation(carried, 0.5 + current, 1), wt_wave_elevation(still, 0.5, 1), 1e-9);
      assert_near(wt_wave_velocity(carried, 0, 0.5 + current, 0.3, 1),
                  wt_wave_velocity(still, 0, 0.5, 0.3, 1), 1e-9);
    }
}

/* In deep water a current of a quarter of the waves' speed stops them, at a quarter of their length. */
static void test_current_blocks_waves(void)
{
  const double omega = 2 * G_PI, quarter = GRAVITY / omega / 4;
  assert_within(wt_wave_number_on_current(omega, 100, GRAVITY, -quarter * (1 - 1e-8)),
                4 * omega * omega / GRAVITY, 1e-3);
  g_assert_cmpfloat(wt_wave_number_on_current(omega, 100, GRAVITY, -quarter * (1 + 1e-8)), ==, 0);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/wave/dispersion", test_dispersion_relation);
  g_test_add_func("/wave/potential-flow", test_flow_is_potential_and_follows_the_bed);
  g_test_add_func("/wave/order", test_surface_conditions_hold_to_the_theory_s_order);
  g_test_add_func("/wave/return-current", test_waves_carry_no_water);
  g_test_add_func("/wave/height-and-direction", test_height_is_trough_to_crest_and_waves_travel_right);
  g_test_add_func("/wave/bounded", test_deep_water_and_high_air_stay_bounded);
  g_test_add_func("/wave/ramp", test_ramp_is_smooth);
  g_test_add_func("/wave/automatic-theory", test_automatic_theory);
  g_test_add_func("/wave/automatic-theory-is-valid", test_automatic_theory_is_valid);
  g_test_add_func("/wave/published", test_published_waves);
  g_test_add_func("/wave/solitary", test_solitary_wave);
  g_test_add_func("/wave/doppler", test_current_shifts_the_waves_as_doppler_says);
  g_test_add_func("/wave/blocking", test_current_blocks_waves);
  return g_test_run();
}
