/* measured.h: a table of measurements against time, to lay over a plot. */
#pragma once
#include "player/timeline.h"
#include "render/plots/charts.h"
#include "tables/table.h"

typedef struct {
  char *name;   /* without its unit */
  char *source; /* its column and unit, in words */
  bool shown;
  double origin; /* taken from every value */
} WtMeasuredSeries;

typedef struct {
  WtTimeline *timeline; /* in SI units and degrees. Column 0 is time, and column 1 the first series. */
  WtMeasuredSeries *series;
  int series_count, default_series;
  char *time_source;
  double delay; /* added to its times */
} WtMeasured;

WtMeasured *wt_measured_new(const WtTable *table);

/** From a file, with the errors of wt_table_read. This may wait. */
WtMeasured *wt_measured_read(const char *path, GError **error);

void wt_measured_free(WtMeasured *measured);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtMeasured, wt_measured_free)

/** Show the series that are named like the chart's, or else the first after the time. */
void wt_measured_match(WtMeasured *measured, const WtChart *chart);

/** Which columns are shown against which, and in what units they were read. Free it with g_free. */
char *wt_measured_describe(const WtMeasured *measured);
