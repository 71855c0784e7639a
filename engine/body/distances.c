#include "body/distances.h"

static double half_diagonal(const double h[WT_DIM])
{
  double sum = 0;
  for (int axis = 0; axis < WT_DIM; axis++)
    sum += wt_square(h[axis] / 2);
  return sqrt(sum);
}

double wt_bodies_distances(const WtBodies *bodies, const bool *chosen, const WtMesh *mesh, int block,
                           double band, double offset, WtDistances distances)
{
  const WtBlock *place = &mesh->blocks[block];
  const double radius = WT_SPAN * half_diagonal(place->h);
  const WtBox stored = wt_stored_box();
  double middle[3], least = INFINITY, *nearest = distances.nearest, *second = distances.second_nearest;
  wt_position(place, WT_CENTRED, WT_CELLS / 2, WT_CELLS / 2, WT_CELLS / 2, middle);
  for (int n = 0; n < bodies->count; n++) {
    const WtPlacement *placement = &bodies->placements[n];
    if ((chosen && !chosen[n]) || wt_placement_distance(placement, middle) > radius + band)
      continue;
    const bool first = isinf(least);
    WT_FOR_EACH (stored) {
      double point[3] = {0};
      for (int axis = 0; axis < WT_DIM; axis++)
        point[wt_tank_axis(axis)] = place->origin[axis] + (wt_along(axis, i, j, k) + offset) * place->h[axis];
      const double distance = wt_placement_distance(placement, point),
                   clamped = wt_clamp(distance, -band, band);
      const int s = wt_at(i, j, k);
      least = wt_min(least, distance);
      second[s] = first ? band : wt_min(second[s], wt_max(clamped, nearest[s]));
      if (first || clamped < nearest[s]) {
        nearest[s] = clamped;
        distances.owner[s] = (int16_t)n;
      }
    }
  }
  return least - (half_diagonal(place->h) - half_diagonal(mesh->h));
}
