/* What the gauges tell together: the incident, reflected and transmitted waves. */
#include "analysis/analyzer.h"
#include "analysis/harmonics.h"
#include "analysis/reflection.h"
#include <math.h>

static const double trusted_cover = 0.8;

/* A stretch of open water, in which the same waves pass every gauge. */
typedef struct {
  double low, high;
} Reach;

/* The x that the bodies take up while they are analysed; empty if there are none. */
static Reach bodies_reach(const WtAnalyzer *analyzer)
{
  const WtCase *setup = analyzer->setup;
  Reach reach = {INFINITY, -INFINITY};
  for (int b = 0; b < setup->body_count; b++) {
    const WtBodySetup *body = &setup->bodies[b];
    double low[3], high[3], centre[3];
    wt_shape_bounds_at(body->shape, &body->pose, low, high);
    wt_pose_to_tank(&body->pose, body->center_of_mass, centre);
    g_auto(WtSignal) x =
        wt_traces_signal(analyzer->traces, body->name, "x", analyzer->analysis->from, analyzer->analysis->to);
    const WtSignalStatistics path =
        x.count >= 2 ? wt_signal_statistics(&x) : (WtSignalStatistics){.low = centre[0], .high = centre[0]};
    reach = (Reach){fmin(reach.low, low[0] + path.low - centre[0]),
                    fmax(reach.high, high[0] + path.high - centre[0])};
  }
  return reach;
}

static Reach open_water(const WtAnalyzer *analyzer, bool behind_bodies)
{
  const WtCase *setup = analyzer->setup;
  const Reach bodies = bodies_reach(analyzer);
  const Reach free = {fmax(setup->waves.zone_length, setup->tank.absorbers[WT_LEFT]),
                      setup->tank.size[0] - setup->tank.absorbers[WT_RIGHT]};
  if (!behind_bodies)
    return (Reach){free.low, fmin(free.high, bodies.low)};
  return (Reach){setup->body_count > 0 ? fmax(free.low, bodies.high) : INFINITY, free.high};
}

static void clear_gauge(void *gauge)
{
  wt_signal_clear(&((WtGauge *)gauge)->elevation);
}

/* Those in a reach that recorded all the time, and so have the same samples. */
static GArray *gauges_in(const WtAnalyzer *analyzer, Reach reach)
{
  const WtCase *setup = analyzer->setup;
  const double from = analyzer->analysis->from, to = analyzer->analysis->to;
  GArray *gauges = g_array_new(FALSE, FALSE, sizeof(WtGauge));
  g_array_set_clear_func(gauges, clear_gauge);
  for (int i = 0; i < setup->probe_count; i++) {
    const WtProbe *probe = &setup->probes[i];
    if (probe->type != WT_PROBE_ELEVATION || probe->body || probe->at[0] < reach.low ||
        probe->at[0] > reach.high)
      continue;
    WtGauge gauge = {probe->at[0], wt_traces_signal(analyzer->traces, probe->name, NULL, from, to)};
    if (gauge.elevation.count >= 2 && wt_signal_start(&gauge.elevation) == from &&
        wt_signal_end(&gauge.elevation) == to)
      g_array_append_val(gauges, gauge);
    else
      clear_gauge(&gauge);
  }
  return gauges;
}

bool wt_analyzer_can_split(const WtAnalyzer *analyzer)
{
  g_autoptr(GArray) gauges = gauges_in(analyzer, open_water(analyzer, false));
  return gauges->len >= 2;
}

static WtWaveSplit split_at(const WtAnalyzer *analyzer, const GArray *gauges)
{
  const WtCase *setup = analyzer->setup;
  const WtFlume flume = {setup->tank.depth, setup->tank.gravity, setup->waves.current};
  const WtGauge *first = &g_array_index(gauges, WtGauge, 0);
  if (analyzer->conditions->drive == WT_DRIVE_REGULAR)
    return wt_split_regular(first, (int)gauges->len, flume, setup->waves.period,
                            wt_wave_length(setup->waves.train));
  return wt_split_spectrum(first, (int)gauges->len, flume, setup->waves.period);
}

/* The amplitude of the waves that go on behind the bodies. One gauge serves if an absorber follows it. */
static double transmitted_amplitude(const WtAnalyzer *analyzer)
{
  g_autoptr(GArray) gauges = gauges_in(analyzer, open_water(analyzer, true));
  if (gauges->len >= 2) {
    const WtWaveSplit split = split_at(analyzer, gauges);
    if (split.outcome == WT_SPLIT_DONE)
      return split.incident;
  }
  if (gauges->len == 0 || analyzer->setup->tank.absorbers[WT_RIGHT] == 0 ||
      analyzer->conditions->drive != WT_DRIVE_REGULAR)
    return NAN;
  const WtHarmonics harmonics =
      wt_signal_harmonics(&g_array_index(gauges, WtGauge, 0).elevation, analyzer->conditions->period);
  return harmonics.count > 0 ? cabs(harmonics.amplitudes[0]) : NAN;
}

static void explain(WtAnalyzer *analyzer, WtWaveSplit split)
{
  WtAnalysis *analysis = analyzer->analysis;
  if (split.outcome == WT_SPLIT_SINGULAR)
    wt_add_sentence(
        analysis->warnings,
        "There is no reflection: the gauges' spacing is singular, since it is near 0 or a multiple of "
        "%.3g m, half the wavelength. Put a gauge %.3g m from one of them.",
        split.half_length, split.half_length / 2);
  else if (split.outcome == WT_SPLIT_BLOCKED)
    wt_add_sentence(analysis->notes, "There is no reflection: waves of this period cannot stem the current.");
  else if (split.outcome == WT_SPLIT_TOO_SHORT)
    wt_add_sentence(analysis->notes, "There is no reflection: the record is too short to split the waves.");
  else if (split.covered < trusted_cover)
    wt_add_sentence(
        analysis->warnings,
        "The reflection is that of only %.0f %% of the waves' energy: for the rest the gauges' spacing "
        "is singular. Put a gauge %.3g m from one of them.",
        100 * split.covered, split.half_length / 3);
}

static int elevation_probe_count(const WtCase *setup)
{
  int count = 0;
  for (int p = 0; p < setup->probe_count; p++)
    count += setup->probes[p].type == WT_PROBE_ELEVATION && !setup->probes[p].body;
  return count;
}

void wt_analyze_reflection(WtAnalyzer *analyzer)
{
  const WtDrive drive = analyzer->conditions->drive;
  if (!wt_drive_is_waves(drive))
    return;
  const Reach ahead = open_water(analyzer, false);
  g_autoptr(GArray) gauges = gauges_in(analyzer, ahead);
  if (gauges->len < 2) {
    if (elevation_probe_count(analyzer->setup) >= 2 && ahead.low < ahead.high)
      wt_add_sentence(
          analyzer->analysis->notes,
          "There is no reflection: it needs two elevation probes in open water ahead of every body, "
          "between x = %.3g m and %.3g m.",
          ahead.low, ahead.high);
    return;
  }
  const WtWaveSplit split = split_at(analyzer, gauges);
  explain(analyzer, split);
  if (split.outcome != WT_SPLIT_DONE || split.incident < wt_analyzer_least_length(analyzer))
    return;

  WtResultGroup *group = wt_analyzer_group(analyzer, WT_OF_TANK, NULL, NULL, "m");
  wt_group_add(group, "reflection", "reflection", "", split.reflected / split.incident);
  wt_group_add(group, "transmission", "transmission", "", transmitted_amplitude(analyzer) / split.incident);
  if (drive == WT_DRIVE_REGULAR) {
    wt_group_add(group, "incident_height", "incident height", "m", 2 * split.incident);
    wt_group_add(group, "reflected_height", "reflected height", "m", 2 * split.reflected);
  } else if (drive == WT_DRIVE_SEA) {
    wt_group_add(group, "incident_height", "incident Hm0", "m", sqrt(8) * split.incident);
    wt_group_add(group, "reflected_height", "reflected Hm0", "m", sqrt(8) * split.reflected);
  }
  wt_group_add(group, "gauges", "gauges used", "", gauges->len);
}
