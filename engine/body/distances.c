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
  enum { LAYER = WT_BLOCK_SIZE / WT_SPAN };
  const double rise = place->h[WT_UP], outside = band + half_diagonal(place->h);
  double least = INFINITY;
  for (int layer = 0; layer < WT_SPAN; layer++, distances += LAYER) {
    double points[LAYER][3], found[LAYER];
    int chosen[LAYER], count = 0;
    for (int s = 0; s < LAYER; s++) {
      const double below = layer > 0 ? distances[s - LAYER] : 0;
      const int index[3] = {s % WT_SPAN, WT_DIM == 3 ? s / WT_SPAN : layer, layer};
      points[count][1] = 0;
      WT_FOR_AXES (axis)
        points[count][wt_tank_axis(axis)] = place->origin[axis] + (index[axis] + offset) * place->h[axis];
      chosen[count] = s;
      count += !(fabs(below) - rise > outside);
      distances[s] = below - copysign(rise, below);
    }
    wt_placement_distances(placement, count, points, found);
    for (int n = 0; n < count; n++)
      distances[chosen[n]] = found[n];
    for (int s = 0; s < LAYER; s++)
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
