/* skyline.h: a symmetric positive matrix, stored from each row's first entry to the diagonal. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

typedef struct {
  int size;
  int *first;      /* column of each row */
  size_t *offsets; /* entry (row, column) is at offsets[row] + column */
  double *values;
  size_t value_count;
} WtSkyline;

/** The values are not set. */
WtSkyline wt_skyline_new(int size, const int *first);
void wt_skyline_clear(WtSkyline *matrix);

/** For first[row] <= column <= row. */
static inline double *wt_skyline_at(const WtSkyline *matrix, int row, int column)
{
  return &matrix->values[matrix->offsets[row] + column];
}

/** Replace x by A^-1 x, and the matrix by its Cholesky factor. False if it is not positive. */
bool wt_skyline_solve(WtSkyline *matrix, double *x);
