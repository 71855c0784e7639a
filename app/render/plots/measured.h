/* measured.h: a table of measurements against time, to lay over a plot. */
#pragma once
#include "player/timeline.h"
#include "render/plots/charts.h"

#define WT_MEASURED_ERROR (g_quark_from_static_string("wt-measured-error"))

typedef struct {
  char *name; /* without its unit */
  bool shown;
  double origin; /* taken from every value */
} WtMeasuredSeries;

typedef struct {
  WtTimeline *timeline; /* in SI units and degrees. Column 0 is time, and column 1 the first series. */
  WtMeasuredSeries *series;
  int series_count;
  double delay; /* added to its times */
} WtMeasured;

/** Read a file of any common separator, decimal mark and encoding. Title rows are passed over, and units in
 *  the header, such as (mm) or [ms], are converted. An error names the line and the value. This may wait. */
WtMeasured *wt_measured_read(const char *path, GError **error);

/** The same from a file's bytes; `name` stands in messages. */
WtMeasured *wt_measured_parse(const char *name, const char *bytes, size_t length, GError **error);

void wt_measured_free(WtMeasured *measured);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtMeasured, wt_measured_free)

/** Show the series that are named like the chart's, or else the first. */
void wt_measured_match(WtMeasured *measured, const WtChart *chart);
