#include "geometry/catenary.h"
#include <math.h>
#include <stdbool.h>

enum { MOST_ITERATIONS = 60 };

/* Of the line's whole weight: a tension that counts as none. */
static const double least_tension = 1e-9;

typedef double Misfit(WtCatenary *catenary, double trial);

/* The root of a rising function, by Ridders's method, or the nearer bound. Its last call is at the root. */
static void find_root(Misfit *misfit, WtCatenary *catenary, double low, double high)
{
  const double tolerance = 1e-14 * (catenary->problem.length + catenary->problem.span);
  double below = misfit(catenary, low);
  double above = below < 0 ? misfit(catenary, high) : 0;
  for (int n = 0; n < MOST_ITERATIONS && above > 0; n++) {
    const double middle = (low + high) / 2, there = misfit(catenary, middle);
    const double trial = middle - (middle - low) * there / sqrt(there * there - below * above);
    const double found = misfit(catenary, trial);
    if (!(fabs(found) > tolerance) || middle == low || middle == high)
      return;
    const double places[] = {middle, trial}, values[] = {there, found};
    for (int i = 0; i < 2; i++)
      if (places[i] > low && places[i] < high) {
        *(values[i] < 0 ? &low : &high) = places[i];
        *(values[i] < 0 ? &below : &above) = values[i];
      }
  }
}

/* How far a hanging piece runs and rises, from where V is `first`. These forms lose no digits in a line that
 * is nearly straight. */
static void find_reach(const WtCatenary *catenary, double first, double length, double reach[2])
{
  const double h = catenary->horizontal, w = catenary->problem.weight, last = first + w * length;
  const double t_first = hypot(h, first), t_last = hypot(h, last),
               give = length / catenary->problem.stiffness;
  const double turn = first * last > 0
                          ? asinh(w * length * (first + last) / (last * t_first + first * t_last))
                          : asinh(last / h) - asinh(first / h);
  reach[0] = h * (turn / w + give);
  reach[1] = (first + last) * (length / (t_first + t_last) + give / 2);
}

/* V at a height above the point where the line leaves the bed. */
static double lift_at(const WtCatenary *catenary, double height)
{
  const double h = catenary->horizontal, stiffness = catenary->problem.stiffness;
  const double hung = 2 * catenary->problem.weight * height, stretch = 1 + h / stiffness;
  const double gain = hung / (stretch + sqrt(stretch * stretch + hung / stiffness)); /* T - H */
  return sqrt(gain * (gain + 2 * h));
}

/* Rest it on the bed, if it is long enough to reach that at its H. */
static bool lay_on_bed(WtCatenary *catenary)
{
  const WtCatenaryProblem *problem = &catenary->problem;
  catenary->on_bed = 0;
  if (problem->weight < 0)
    return false;
  catenary->vertical[0] = -lift_at(catenary, problem->heights[0]);
  catenary->vertical[1] = lift_at(catenary, problem->heights[1]);
  catenary->on_bed =
      fmax(problem->length - (catenary->vertical[1] - catenary->vertical[0]) / problem->weight, 0);
  return catenary->on_bed > 0;
}

/* How far the two hanging parts of a line on the bed run. */
static void find_hanging_runs(const WtCatenary *catenary, double runs[2])
{
  for (int end = 0; end < 2; end++) {
    double reach[2];
    find_reach(catenary, 0, fabs(catenary->vertical[end]) / catenary->problem.weight, reach);
    runs[end] = reach[0];
  }
}

static double rise_misfit(WtCatenary *catenary, double mean_slope_asinh)
{
  const WtCatenaryProblem *problem = &catenary->problem;
  const double half = problem->weight * problem->length / 2;
  const double mean = (catenary->horizontal + fabs(half)) * sinh(mean_slope_asinh);
  catenary->vertical[0] = mean - half;
  catenary->vertical[1] = mean + half;
  double reach[2];
  find_reach(catenary, mean - half, problem->length, reach);
  return reach[1] - (problem->heights[1] - problem->heights[0]);
}

static double span_misfit(WtCatenary *catenary, double log_horizontal)
{
  const WtCatenaryProblem *problem = &catenary->problem;
  const double h = catenary->horizontal = catenary->first_end_pull = exp(log_horizontal);
  double runs[2];
  if (lay_on_bed(catenary)) {
    const double grip = problem->heights[0] == 0 ? problem->friction * problem->weight : 0;
    const double taut = grip * catenary->on_bed > h ? h / grip : catenary->on_bed;
    catenary->first_end_pull = fmax(h - grip * taut, 0);
    find_hanging_runs(catenary, runs);
    return runs[0] + runs[1] + catenary->on_bed + taut * (h - grip * taut / 2) / problem->stiffness -
           problem->span;
  }
  /* Stretch alone would give the rise at this V. */
  const double most = problem->stiffness * fabs(problem->heights[1] - problem->heights[0]) / problem->length;
  const double bound = asinh(most / (h + fabs(problem->weight) * problem->length / 2)) + 1e-3;
  find_root(rise_misfit, catenary, -bound, bound);
  find_reach(catenary, catenary->vertical[0], problem->length, runs);
  return runs[0] - problem->span;
}

WtCatenary wt_catenary_solve(WtCatenaryProblem problem)
{
  WtCatenary catenary = {.problem = problem};
  const double least = least_tension * fabs(problem.weight) * problem.length;
  const double most = 2 * (problem.stiffness * problem.span / problem.length + least);
  find_root(span_misfit, &catenary, log(least), log(most));
  return catenary;
}

void wt_catenary_place(const WtCatenary *catenary, double along, double place[2])
{
  const WtCatenaryProblem *problem = &catenary->problem;
  const double down = catenary->on_bed > 0 ? -catenary->vertical[0] / problem->weight : problem->length;
  if (along <= down || catenary->on_bed == 0) {
    find_reach(catenary, catenary->vertical[0], along, place);
    place[1] += problem->heights[0];
    return;
  }
  /* What lies on the bed is spread evenly over the room that it has. */
  double runs[2];
  find_hanging_runs(catenary, runs);
  find_reach(catenary, 0, fmax(along - down - catenary->on_bed, 0), place);
  place[0] += runs[0] + (problem->span - runs[0] - runs[1]) * fmin((along - down) / catenary->on_bed, 1);
}
