#include "link/thin_walls.h"
#include "base/vector.h"
#include "case/mirrors.h"

double wt_distance_to_bodies(const WtCase *setup, const WtPose *poses, const double point[3])
{
  double least = INFINITY, folded[3] = {point[0], point[1], point[2]}, local[3];
  wt_case_fold(setup, folded);
  for (int body = 0; body < setup->body_count; body++) {
    wt_pose_to_local(&poses[body], folded, local);
    least = fmin(least, wt_shape_distance(setup->bodies[body].shape, local));
  }
  return least;
}

/* A flat wall holds the point that divides the way in the ratio of its ends' distances from the wall. */
bool wt_find_thin_wall(const WtCase *setup, const WtPose *poses, const double from[3], const double to[3],
                       const float phi[2], double *share)
{
  double way[3], point[3];
  wt_vector_advance(to, -1, from, way);
  const double apart = wt_vector_length(way);
  if (!wt_phi_jumps(phi[0], phi[1], apart))
    return false;
  const double before = fmax(fabs(wt_distance_to_bodies(setup, poses, from)), 0.01 * apart);
  const double after = fmax(fabs(wt_distance_to_bodies(setup, poses, to)), 0.01 * apart);
  wt_vector_advance(from, before / (before + after), way, point);
  if (wt_distance_to_bodies(setup, poses, point) > 0.1 * apart)
    return fabsf(phi[0] - phi[1]) > WT_STEEPEST_SURFACE * apart;
  *share = before / (before + after);
  return true;
}
