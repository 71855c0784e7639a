#include "base/curve.h"
#include <glib.h>
#include <math.h>

typedef struct {
  double time, value, slope;
} Knot;

struct WtCurve {
  size_t count;
  Knot knots[];
};

/* From a sample to the next; 0 at a jump, and beyond the ends. */
static double secant(const WtCurve *curve, ptrdiff_t n)
{
  if (n < 0 || (size_t)n + 1 >= curve->count || curve->knots[n + 1].time == curve->knots[n].time)
    return 0;
  const Knot *low = &curve->knots[n], *high = low + 1;
  return (high->value - low->value) / (high->time - low->time);
}

/* That of the parabola through three samples. It is limited where they do not turn nearby, so that a ramp
 * which levels off does not overshoot, and a crest stays round. */
static double slope_at(const WtCurve *curve, ptrdiff_t n)
{
  const Knot *here = &curve->knots[n];
  const double before = n > 0 ? here->time - here[-1].time : 0,
               after = (size_t)n + 1 < curve->count ? here[1].time - here->time : 0;
  const double behind = secant(curve, n - 1), ahead = secant(curve, n);
  if (before == 0 || after == 0)
    return behind + ahead;
  const double slope = (after * behind + before * ahead) / (before + after);
  const double beyond = secant(curve, fabs(ahead) < fabs(behind) ? n + 1 : n - 2);
  if (behind * ahead < 0 || slope * beyond < 0)
    return slope;
  return copysign(fmin(fabs(slope), 3 * fmin(fabs(behind), fabs(ahead))), slope);
}

/* A parabola from the end to its neighbour, unless that would set off the wrong way. */
static void bend_end(Knot *end, const Knot *neighbour)
{
  const double slope = 2 * end->slope - neighbour->slope;
  end->slope = slope * end->slope > 0 ? copysign(fmin(fabs(slope), 3 * fabs(end->slope)), slope) : 0;
}

WtCurve *wt_curve_new(const double *times, const double *values, size_t count, double scale)
{
  WtCurve *curve = g_malloc0(sizeof *curve + count * sizeof(Knot));
  for (size_t n = 0; n < count; n++)
    if (!isnan(values[n]))
      curve->knots[curve->count++] = (Knot){times[n], scale * values[n], 0};
  for (size_t n = 0; n < curve->count; n++)
    curve->knots[n].slope = slope_at(curve, (ptrdiff_t)n);
  if (curve->count > 2) {
    bend_end(&curve->knots[0], &curve->knots[1]);
    bend_end(&curve->knots[curve->count - 1], &curve->knots[curve->count - 2]);
  }
  if (curve->count == 0)
    g_clear_pointer(&curve, g_free);
  return curve;
}

void wt_curve_free(WtCurve *curve)
{
  g_free(curve);
}

double wt_curve_value(const WtCurve *curve, double time)
{
  const Knot *low = curve->knots, *high = low + curve->count - 1;
  if (time <= low->time || time >= high->time)
    return time <= low->time ? low->value : high->value;
  while (high - low > 1) {
    const Knot *middle = low + (high - low) / 2;
    if (middle->time <= time)
      low = middle;
    else
      high = middle;
  }
  const double span = high->time - low->time, s = (time - low->time) / span, rise = high->value - low->value;
  return low->value + s * rise +
         s * (1 - s) * ((1 - s) * (span * low->slope - rise) - s * (span * high->slope - rise));
}

double wt_curve_end(const WtCurve *curve)
{
  return curve->knots[curve->count - 1].time;
}
