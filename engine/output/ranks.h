/* ranks.h: what the ranks must settle between them before they write. */
#pragma once
#include "base/error.h"
#include <mpi.h>
#include <stdint.h>

/** This rank's rows of a table that the ranks fill in turn. */
typedef struct {
  int64_t first, count, total;
} WtRows;

/** Where this rank's `count` rows go. Collective. */
WtRows wt_rows_in_turn(MPI_Comm comm, int64_t count);

/** On the first rank, all the ranks' records in turn, to be freed with g_free; NULL on the others.
 * Collective. */
void *wt_gather_in_turn(MPI_Comm comm, const void *records, int count, size_t size);

/** Give every rank the error of the first rank that has one. True if none has. Collective. */
bool wt_agree_on_error(MPI_Comm comm, GError **error);

/** Not collective. */
bool wt_is_first_rank(MPI_Comm comm);
