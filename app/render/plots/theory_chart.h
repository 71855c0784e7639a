/* theory_chart.h: where the wave theories hold and where waves break, with a case's waves marked. */
#pragma once
#include "render/view/pen.h"
#include "waves/chart.h"

/** `waves` may be NULL. One beyond the chart is marked at its edge. */
void wt_theory_chart_draw(const WtPen *pen, double width, double height, const WtWaveChartPoint *waves);
