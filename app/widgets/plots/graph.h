/* graph.h: one curve against something other than time, drawn like the plots of a history. */
#pragma once
#include "render/view/theme.h"
#include <gtk/gtk.h>

typedef struct {
  double x, y;   /* y is NaN for a point that is still to come */
  bool doubtful; /* its mark is hollow */
} WtGraphPoint;

typedef struct {
  const char *x_name, *x_unit, *y_name, *y_unit;
  const char *empty_text; /* shown while no point has a value */
  WtColor color;
  bool marked;  /* each point has a mark; else the area under the curve is filled */
  double x_low; /* NaN to start at the first point */
  const WtGraphPoint *points;
  int count;
} WtGraphData;

#define WT_TYPE_GRAPH (wt_graph_get_type())
G_DECLARE_FINAL_TYPE(WtGraph, wt_graph, WT, GRAPH, GtkDrawingArea)

/** The pointer reads off the nearest point. */
WtGraph *wt_graph_new(void);

/** Takes a copy. The points are in the order of x, and no y is negative. */
void wt_graph_show(WtGraph *graph, WtGraphData data);

GBytes *wt_graph_png(WtGraph *graph, int width, int height);
