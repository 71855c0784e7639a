#include "body/distances.h"

static double half_diagonal(const double h[WT_DIM])
{
  double sum = 0;
  for (int axis = 0; axis < WT_DIM; axis++)
    sum += wt_square(h[axis] / 2);
  return sqrt(sum);
}

/* A distance changes no faster than its point moves. So beyond the band, the entry below gives a bound that
 * serves as well. Returns the least. */
static double find_distances(const WtPlacement *placement, const WtBlock *place, double band, double offset,
                             double *distances)
{
  const double rise = place->h[WT_UP], outside = band + half_diagonal(place->h);
  double least = INFINITY;
  const WtBox stored = wt_stored_box();
  WT_FOR_EACH (stored) {
    const int s = wt_at(i, j, k);
    const double below = wt_along(WT_UP, i, j, k) > 0 ? distances[s - wt_stride(WT_UP)] : 0;
    double point[3] = {0};
    WT_FOR_AXES (axis)
      point[wt_tank_axis(axis)] = place->origin[axis] + (wt_along(axis, i, j, k) + offset) * place->h[axis];
    distances[s] = fabs(below) - rise > outside ? below - copysign(rise, below)
                                                : wt_placement_distance(placement, point);
    least = wt_min(least, distances[s]);
  }
  return least;
}

double wt_bodies_distances(const WtBodies *bodies, const bool *chosen, const WtMesh *mesh, int block,
                           double band, double offset, WtDistances distances)
{
  const WtBlock *place = &mesh->blocks[block];
  const double radius = WT_SPAN * half_diagonal(place->h);
  double middle[3], least = INFINITY, *nearest = distances.nearest, *second = distances.second_nearest;
  wt_position(place, WT_CENTRED, WT_CELLS / 2, WT_CELLS / 2, WT_CELLS / 2, middle);
  for (int n = 0; n < bodies->count; n++) {
    const WtPlacement *placement = &bodies->placements[n];
    if ((chosen && !chosen[n]) || wt_placement_distance(placement, middle) > radius + band)
      continue;
    const bool first = isinf(least);
    double own[WT_BLOCK_SIZE];
    least = wt_min(least, find_distances(placement, place, band, offset, own));
    for (int s = 0; s < WT_BLOCK_SIZE; s++) {
      const double clamped = wt_clamp(own[s], -band, band);
      second[s] = first ? band : wt_min(second[s], wt_max(clamped, nearest[s]));
      if (first || clamped < nearest[s]) {
        nearest[s] = clamped;
        distances.owner[s] = (int16_t)n;
      }
    }
  }
  return least - (half_diagonal(place->h) - half_diagonal(mesh->h));
}
