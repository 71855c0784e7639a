#include "waves/chart.h"
#include "waves/train.h"
#include <math.h>

WtWaveChartPoint wt_wave_chart_point(double height, double period, double depth, double gravity)
{
  const double scale = gravity * period * period;
  return (WtWaveChartPoint){depth / scale, height / scale};
}

double wt_wave_chart_limit(WtWaveLimit limit, double depth)
{
  /* The second harmonic's share and the Ursell number grow in step with the height, so a height of 1 gives
   * their rates. */
  const WtWaveFigures unit =
      wt_wave_linear_figures((WtWaveRequest){.height = 1, .period = 1, .depth = depth, .gravity = 1});
  const double bounds[WT_WAVE_LIMIT_COUNT] = {
      [WT_WAVE_LIMIT_LINEAR] = WT_LEAST_SECOND_HARMONIC / unit.second_harmonic,
      [WT_WAVE_LIMIT_STOKES2] =
          fmin(WT_PLAIN_SECOND_HARMONIC / unit.second_harmonic, WT_GENTLE_SHARE * unit.breaking_height),
      [WT_WAVE_LIMIT_STOKES5] = WT_CNOIDAL_URSELL / unit.ursell,
      [WT_WAVE_LIMIT_STEEP] = WT_STEEPEST_SHARE * unit.breaking_height,
      [WT_WAVE_LIMIT_BREAKING] = unit.breaking_height,
  };
  double height = INFINITY;
  for (int line = limit; line < WT_WAVE_LIMIT_COUNT; line++)
    height = fmin(height, bounds[line]);
  return height;
}

const char *wt_wave_chart_region_name(WtWaveLimit limit)
{
  static const char *const names[WT_WAVE_LIMIT_COUNT] = {"Linear", "Stokes 2nd", "Stokes 5th", "Cnoidal",
                                                         "Near breaking"};
  return names[limit];
}
