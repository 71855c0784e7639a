#include "waves/instant.h"
#include <glib.h>
#include <math.h>

/* In the argument of a solitary wave's sech^2: how far its crest is from the tank at the start, where its
 * elevation is then 0.05 % of its height. */
static const double solitary_start = 4.5;

/* In depths. */
static const double solitary_zone = 8;

/* Of the depth. A lower wave would round off in the series, and is linear. */
static const double least_height = 1e-9;

/* In periods: how long a group takes to fade in and out. */
static const double group_fade = 5;

struct WtWaveTrain {
  WtWaveRequest request;
  WtWaveFigures figures;
  WtWaveModes steady;

  WtWaveTrain *before; /* the train that this one took over from, or NULL */
  WtWaveModes taken_over;
  double start, blend; /* when, and over how long [s] */
  double start_phase;
  int more_references;
};

static void describe_solitary(WtWaveRequest request, WtWaveModes *waves, WtWaveFigures *figures)
{
  const double depth = request.depth, asked = request.height, highest = WT_BREAKING_DEPTHS * depth;
  request.height = CLAMP(asked, least_height * depth, highest);
  wt_solitary(request, waves);
  const double speed = waves->omega * waves->length / (2 * G_PI);
  const double length = waves->length * G_PI / WT_SOLITARY_QUARTER;
  *figures = (WtWaveFigures){
      .theory = WT_THEORY_SOLITARY,
      .fault = asked > highest ? WT_WAVES_BREAK : WT_WAVES_OK,
      .period = length / speed,
      .length = length,
      .speed = speed,
      .steepness = asked / length,
      .ursell = asked * length * length / pow(depth, 3),
      .breaking_height = highest,
      .orbital_speed = sqrt(request.gravity / depth) * asked,
  };
}

static bool solve(WtWaveRequest request, WtWaveModes *waves, WtWaveFigures *figures)
{
  const bool has_height = request.height > least_height * request.depth;
  if (!wt_theory_is_regular(figures->theory))
    figures->blocked_share = wt_spectrum(request, waves);
  else if (figures->theory == WT_THEORY_STOKES5 && has_height)
    return wt_stokes_fifth_order(request, waves);
  else if (figures->theory == WT_THEORY_CNOIDAL && has_height)
    return wt_cnoidal(request, waves);
  else
    wt_stokes_low_order(request, figures->theory == WT_THEORY_STOKES2 ? 2 : 1, waves);
  return true;
}

static void describe_periodic(WtWaveRequest request, WtWaveModes *waves, WtWaveFigures *figures)
{
  *figures = wt_wave_linear_figures(request);
  if (figures->fault == WT_WAVES_OK && !solve(request, waves, figures))
    figures->fault = WT_WAVES_UNSOLVED;
  if (figures->fault != WT_WAVES_OK)
    wt_stokes_low_order(request, 1, waves);
  figures->length = waves->length;
  figures->speed = waves->length / request.period;
  figures->steepness = request.height / waves->length;
}

static void keep_modes(WtWaveModes *waves)
{
  waves->modes = g_memdup2(waves->modes, waves->count * sizeof *waves->modes);
}

WtWaveTrain *wt_wave_train_new(WtWaveRequest request)
{
  g_assert(request.depth > 0 && request.gravity > 0);
  WtWaveMode room[WT_MOST_WAVE_MODES];
  WtWaveModes waves = {.modes = room};
  WtWaveFigures figures;
  if (request.theory == WT_THEORY_SOLITARY)
    describe_solitary(request, &waves, &figures);
  else
    describe_periodic(request, &waves, &figures);
  waves.crest = waves.level;
  for (int n = 0; n < waves.count; n++)
    waves.crest += room[n].amplitude;
  if (wt_theory_is_sea(request.theory)) {
    waves.crest = request.height;
    figures.orbital_speed *= 2;
  }
  figures.crest = waves.crest;
  keep_modes(&waves);

  WtWaveTrain *train = g_new(WtWaveTrain, 1);
  *train = (WtWaveTrain){.request = request, .figures = figures, .steady = waves};
  if (request.theory == WT_THEORY_SOLITARY)
    train->start_phase = -G_PI * solitary_start / WT_SOLITARY_QUARTER;
  return train;
}

/* Regular waves have as many harmonics as their theory needs, and the rest are 0. */
static WtWaveMode mode_of(const WtWaveModes *waves, int n)
{
  return n < waves->count ? waves->modes[n]
                          : (WtWaveMode){.k = (n + 1) * waves->modes[0].k, .multiple = n + 1};
}

static double mix(double new, double old, double weight)
{
  return new + weight *(old - new);
}

/* Fill in the waves at a time, into the room that they have, and return their phase, the integral of omega.
 * What is left of the old waves falls as (1 - s)^2, where s is the share of the blend that has passed. It
 * starts at once, so a stream of small changes is followed too. */
static double waves_at(const WtWaveTrain *train, double t, WtWaveModes *waves)
{
  while (train->before && t < train->start)
    train = train->before;
  const WtWaveModes *new = &train->steady, *old = train->before ? &train->taken_over : new;
  const double left = train->before ? fmax(0, 1 - (t - train->start) / train->blend) : 0,
               weight = left * left;
  waves->omega = mix(new->omega, old->omega, weight);
  waves->length = mix(new->length, old->length, weight);
  waves->level = mix(new->level, old->level, weight);
  waves->drift = mix(new->drift, old->drift, weight);
  waves->crest = mix(new->crest, old->crest, weight);
  waves->count = weight > 0 ? MAX(new->count, old->count) : new->count;
  for (int n = 0; n < waves->count; n++) {
    const WtWaveMode from = mode_of(old, n);
    WtWaveMode *mode = &waves->modes[n];
    *mode = mode_of(new, n);
    mode->k = mix(mode->k, from.k, weight);
    mode->amplitude = mix(mode->amplitude, from.amplitude, weight);
    mode->speed = mix(mode->speed, from.speed, weight);
  }
  return train->start_phase + new->omega *(t - train->start) +
         (old->omega - new->omega) * train->blend *(1 - weight * left) / 3;
}

WtWaveTrain *wt_wave_train_follow(WtWaveTrain *train, WtWaveTrain *before, double time)
{
  const WtWaveRequest was = before->request, is = train->request;
  g_atomic_int_inc(&before->more_references);
  if ((is.height == was.height && is.period == was.period && is.gravity == was.gravity) ||
      was.theory == WT_THEORY_SOLITARY || was.theory == WT_THEORY_FOCUSED) {
    wt_wave_train_free(train);
    return before;
  }
  WtWaveMode room[WT_MOST_WAVE_MODES];
  WtWaveModes taken_over = {.modes = room};
  train->start_phase = waves_at(before, time, &taken_over);
  keep_modes(&taken_over);
  train->taken_over = taken_over;
  train->request.ramp = was.ramp;
  train->before = before;
  train->start = time;
  train->blend = 2 * fmax(was.period, is.period);
  return train;
}

static double smooth_rise(double t, double duration)
{
  if (t >= duration)
    return 1;
  return t <= 0 ? 0 : (1 - cos(G_PI * t / duration)) / 2;
}

/* The share of their full height that the waves have. */
static double envelope(const WtWaveRequest *request, double t)
{
  const double ramp = request->ramp > 0 ? smooth_rise(t, request->ramp) : 1;
  if (request->theory != WT_THEORY_FOCUSED)
    return ramp;
  const double periods = (t - request->focus_time) / request->period;
  return ramp * smooth_rise(WT_GROUP_LEAD + periods, group_fade) *
         smooth_rise(WT_GROUP_TRAIL - periods, group_fade);
}

void wt_wave_instant(const WtWaveTrain *train, double t, WtWaveInstant *instant)
{
  WtWaveMode room[WT_MOST_WAVE_MODES];
  WtWaveModes waves = {.modes = room};
  const WtWaveRequest *request = &train->request;
  const double phase = waves_at(train, t, &waves), share = envelope(request, t);
  const bool solitary = request->theory == WT_THEORY_SOLITARY;
  const bool bound = solitary || wt_theory_is_regular(request->theory);
  instant->depth = request->depth;
  instant->level = waves.level;
  instant->drift = share * share * waves.drift;
  instant->from = solitary ? waves.length * (phase / (2 * G_PI) - 0.5) : -INFINITY;
  instant->to = solitary ? instant->from + waves.length : INFINITY;
  /* A spectrum's short waves ride on its long ones, and their flow does not grow up to those crests. */
  instant->top = request->depth + (bound ? waves.crest : 0);
  instant->overshoot = bound ? waves.crest : INFINITY;
  g_assert(waves.count <= WT_MOST_WAVE_MODES);
  instant->count = waves.count;
  for (int n = 0; n < waves.count; n++) {
    const double scale = bound && n > 0 ? share * share : share;
    instant->k[n] = room[n].k;
    instant->phase[n] = room[n].offset - room[n].multiple * phase;
    instant->amplitude[n] = scale * room[n].amplitude;
    instant->speed[n] = scale * room[n].speed;
  }
}

double wt_wave_profile(const WtWaveInstant *instant, int mode, int axis, double z)
{
  const double k = instant->k[mode], reach = fmin(instant->overshoot, 1 / k);
  double height = z;
  if (z > instant->top)
    height = instant->top + (reach > 0 ? reach * tanh((z - instant->top) / reach) : 0);
  const double rising = exp(k * (height - instant->depth)), falling = exp(-k * (height + instant->depth));
  return axis == 0 ? rising + falling : rising - falling;
}

double wt_wave_elevation(const WtWaveTrain *train, double x, double t)
{
  WtWaveInstant now;
  wt_wave_instant(train, t, &now);
  if (x < now.from || x > now.to)
    return 0;
  double elevation = now.level;
  for (int n = 0; n < now.count; n++)
    elevation += now.amplitude[n] * cos(now.k[n] * x + now.phase[n]);
  return elevation;
}

double wt_wave_velocity(const WtWaveTrain *train, int axis, double x, double z, double t)
{
  WtWaveInstant now = {0};
  wt_wave_instant(train, t, &now);
  if (x < now.from || x > now.to)
    return 0;
  double velocity = axis == 0 ? now.drift : 0;
  for (int n = 0; n < now.count; n++) {
    const double theta = now.k[n] * x + now.phase[n];
    velocity += now.speed[n] * wt_wave_profile(&now, n, axis, z) * (axis == 0 ? cos(theta) : sin(theta));
  }
  return velocity;
}

double wt_wave_length(const WtWaveTrain *train)
{
  return train->figures.length;
}

double wt_wave_speed(const WtWaveTrain *train)
{
  return train->figures.speed;
}

double wt_wave_zone_length(const WtWaveTrain *train)
{
  return train->request.theory == WT_THEORY_SOLITARY ? solitary_zone * train->request.depth
                                                     : train->figures.length;
}

WtWaveFigures wt_wave_figures(const WtWaveTrain *train)
{
  return train->figures;
}

void wt_wave_train_free(WtWaveTrain *train)
{
  while (train && g_atomic_int_add(&train->more_references, -1) == 0) {
    WtWaveTrain *before = train->before;
    g_free(train->steady.modes);
    g_free(train->taken_over.modes);
    g_free(train);
    train = before;
  }
}
