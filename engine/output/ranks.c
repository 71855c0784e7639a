#include "output/ranks.h"
#include <limits.h>
#include <string.h>

bool wt_agree_on_error(MPI_Comm comm, GError **error)
{
  int rank;
  MPI_Comm_rank(comm, &rank);
  int speaker = *error ? rank : INT_MAX;
  MPI_Allreduce(MPI_IN_PLACE, &speaker, 1, MPI_INT, MPI_MIN, comm);
  if (speaker == INT_MAX)
    return true;

  const GError *own = rank == speaker ? *error : NULL;
  int status_and_size[2] = {own ? own->code : 0, own ? (int)strlen(own->message) + 1 : 0};
  MPI_Bcast(status_and_size, 2, MPI_INT, speaker, comm);
  g_autofree char *message = own ? g_strdup(own->message) : g_malloc(status_and_size[1]);
  MPI_Bcast(message, status_and_size[1], MPI_CHAR, speaker, comm);
  g_clear_error(error);
  return wt_fail(error, (WtExitStatus)status_and_size[0], "%s", message);
}

bool wt_is_first_rank(MPI_Comm comm)
{
  int rank;
  MPI_Comm_rank(comm, &rank);
  return rank == 0;
}

WtRows wt_rows_in_turn(MPI_Comm comm, int64_t count)
{
  WtRows rows = {.count = count};
  MPI_Scan(&count, &rows.first, 1, MPI_INT64_T, MPI_SUM, comm);
  MPI_Allreduce(&count, &rows.total, 1, MPI_INT64_T, MPI_SUM, comm);
  rows.first -= count;
  return rows;
}

void *wt_gather_in_turn(MPI_Comm comm, const void *records, int count, size_t size)
{
  int ranks;
  MPI_Comm_size(comm, &ranks);
  g_autofree int *counts = g_new0(int, ranks), *starts = g_new0(int, ranks + 1);
  MPI_Gather(&count, 1, MPI_INT, counts, 1, MPI_INT, 0, comm);
  for (int rank = 0; rank < ranks; rank++)
    starts[rank + 1] = starts[rank] + counts[rank];
  void *all = g_malloc_n(starts[ranks], size);
  MPI_Datatype record;
  MPI_Type_contiguous((int)size, MPI_BYTE, &record);
  MPI_Type_commit(&record);
  MPI_Gatherv(records, count, record, all, counts, starts, record, 0, comm);
  MPI_Type_free(&record);
  return all;
}
