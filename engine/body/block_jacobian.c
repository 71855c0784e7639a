#include "body/block_jacobian.h"

WtBlockJacobian wt_block_jacobian(const WtPlacement *placement, const WtBlock *block, int face_axis, int axis)
{
  /* The nearest periodic image is chosen for the block's middle. */
  double middle[3], arm[3];
  wt_position(block, face_axis, WT_CELLS / 2, WT_CELLS / 2, WT_CELLS / 2, middle);
  wt_placement_arm(placement, middle, arm);
  WtBlockJacobian jacobian = {0};
  for (int d = 0; d < WT_DIM; d++) {
    double step[3] = {0};
    step[wt_tank_axis(d)] = block->h[d];
    arm[wt_tank_axis(d)] -= block->h[d] * WT_CELLS / 2;
    jacobian.term[1 + d] = wt_axis_jacobian(step, wt_tank_axis(axis));
    jacobian.term[1 + d].of[wt_tank_axis(axis)] = 0;
  }
  jacobian.term[0] = wt_axis_jacobian(arm, wt_tank_axis(axis));
  return jacobian;
}

int wt_next_owner(const int16_t *owners, int after)
{
  int16_t least = WT_NO_OWNER;
#pragma omp simd reduction(min : least)
  for (int s = 0; s < WT_BLOCK_SIZE; s++) {
    const int16_t candidate = owners[s] > (int16_t)after ? owners[s] : WT_NO_OWNER;
    least = candidate < least ? candidate : least;
  }
  return least;
}

WT_KERNEL static void rigid_field(const double term[4], const int16_t *owners, int body, WtBox box,
                                  double *tile)
{
  WT_FOR_BOX (box) {
    const int t = wt_tile_at(i, j, k);
    const double value = term[0] + i * term[1] + j * term[2] + k * term[3], other = tile[t];
    tile[t] = owners[wt_at(i, j, k)] == body ? value : other;
  }
}

void wt_rigid_field(const WtBlockJacobian *jacobian, WtGeneralised motion, const int16_t *owners, int body,
                    WtBox box, double *tile)
{
  double term[4] = {0};
  for (int n = 0; n < WT_TERMS; n++)
    term[n] = wt_generalised_dot(&jacobian->term[n], &motion);
  rigid_field(term, owners, body, box, tile);
}

/* The resultant of the tile's values times one of 1, i, j and k. */
WT_KERNEL static WtGeneralised weighted_resultant(const WtBlockJacobian *jacobian, const double *tile,
                                                  const int16_t *owners, int body, int term)
{
  double plain[WT_CELLS] = {0}, by_j[WT_CELLS] = {0}, by_k[WT_CELLS] = {0}, sums[4] = {0};
  const WtBox cells = wt_cells();
  WT_FOR_ROWS (cells) {
    const double row_weight = term == 2 ? j : (term == 3 ? k : 1);
    WT_FOR_ROW (cells) {
      const double any = row_weight * tile[wt_tile_at(i, j, k)],
                   value = owners[wt_at(i, j, k)] == body ? any : 0;
      plain[i] += value;
      by_j[i] += j * value;
      by_k[i] += k * value;
    }
  }
  for (int i = 0; i < WT_CELLS; i++) {
    const double weight = term == 1 ? i : 1;
    sums[0] += weight * plain[i];
    sums[1] += weight * plain[i] * i;
    sums[2] += weight * by_j[i];
    sums[3] += weight * by_k[i];
  }
  WtGeneralised resultant = {0};
  for (int n = 0; n < WT_TERMS; n++)
    resultant = wt_generalised_add(resultant, sums[n], jacobian->term[n]);
  return resultant;
}

WtGeneralised wt_resultant(const WtBlockJacobian *jacobian, const double *tile, const int16_t *owners,
                           int body)
{
  return weighted_resultant(jacobian, tile, owners, body, 0);
}

void wt_add_inertia(const WtBlockJacobian *jacobian, const double *tile, const int16_t *owners, int body,
                    WtInertia *inertia)
{
  for (int term = 0; term < WT_TERMS; term++) {
    const WtGeneralised resultant = weighted_resultant(jacobian, tile, owners, body, term);
    for (int row = 0; row < WT_DOF_COUNT; row++)
      for (int column = 0; column < WT_DOF_COUNT; column++)
        inertia->of[row][column] += jacobian->term[term].of[row] * resultant.of[column];
  }
}
