#include "body/skyline.h"
#include <glib.h>
#include <math.h>

WtSkyline wt_skyline_new(int size, const int *first)
{
  WtSkyline matrix = {
      .size = size, .first = g_memdup2(first, size * sizeof *first), .offsets = g_new(size_t, size)};
  for (int row = 0; row < size; row++) {
    matrix.offsets[row] = matrix.value_count - first[row];
    matrix.value_count += row - first[row] + 1;
  }
  matrix.values = g_new(double, matrix.value_count);
  return matrix;
}

void wt_skyline_clear(WtSkyline *matrix)
{
  g_free(matrix->first);
  g_free(matrix->offsets);
  g_free(matrix->values);
}

/* A = L L^T, row by row: L_ij = (A_ij - sum over k < j of L_ik L_jk) / L_jj. */
static bool factorise(WtSkyline *matrix)
{
  for (int i = 0; i < matrix->size; i++)
    for (int j = matrix->first[i]; j <= i; j++) {
      double rest = *wt_skyline_at(matrix, i, j);
      for (int k = MAX(matrix->first[i], matrix->first[j]); k < j; k++)
        rest -= *wt_skyline_at(matrix, i, k) * *wt_skyline_at(matrix, j, k);
      if (j == i && !(rest > 0))
        return false;
      *wt_skyline_at(matrix, i, j) = j == i ? sqrt(rest) : rest / *wt_skyline_at(matrix, j, j);
    }
  return true;
}

bool wt_skyline_solve(WtSkyline *matrix, double *x)
{
  if (!factorise(matrix))
    return false;
  for (int i = 0; i < matrix->size; i++) {
    for (int k = matrix->first[i]; k < i; k++)
      x[i] -= *wt_skyline_at(matrix, i, k) * x[k];
    x[i] /= *wt_skyline_at(matrix, i, i);
  }
  for (int i = matrix->size - 1; i >= 0; i--) {
    x[i] /= *wt_skyline_at(matrix, i, i);
    for (int k = matrix->first[i]; k < i; k++)
      x[k] -= *wt_skyline_at(matrix, i, k) * x[i];
  }
  return true;
}
