/* chart.h: the chart of the wave theories' ranges, after Le Mehaute. Both axes are logarithmic: depth
 * along x and height up y, each divided by gravity period^2. Its lines are those that the checks apply. */
#pragma once

typedef struct {
  double depth, height;
} WtWaveChartPoint;

#define WT_WAVE_CHART_LOW ((WtWaveChartPoint){5e-4, 5e-5})
#define WT_WAVE_CHART_HIGH ((WtWaveChartPoint){0.3, 0.05})

/** From the lowest up. No line passes the one above it, but it may join it. */
typedef enum {
  WT_WAVE_LIMIT_LINEAR,   /* `auto` takes linear waves below it, */
  WT_WAVE_LIMIT_STOKES2,  /* Stokes' second order below this, */
  WT_WAVE_LIMIT_STOKES5,  /* his fifth below this, and cnoidal waves above */
  WT_WAVE_LIMIT_STEEP,    /* above it no theory holds, and the check warns */
  WT_WAVE_LIMIT_BREAKING, /* above it the check refuses */
  WT_WAVE_LIMIT_COUNT
} WtWaveLimit;

WtWaveChartPoint wt_wave_chart_point(double height, double period, double depth, double gravity);

/** A line's y at an x. */
double wt_wave_chart_limit(WtWaveLimit limit, double depth);

/** The name of the region between a line and the one below it. */
const char *wt_wave_chart_region_name(WtWaveLimit limit);
