#include "output/chunks.h"
#include <string.h>

enum { BLOCKS_TAG = 711 };

int64_t wt_chunks_first(const WtChunks *chunks, int rank)
{
  return (chunks->first_blocks[rank] + chunks->blocks_each - 1) / chunks->blocks_each;
}

WtChunks wt_chunks_deal(MPI_Comm comm, int block_count, int most_blocks)
{
  WtChunks chunks = {.comm = comm, .blocks_each = most_blocks};
  MPI_Comm_rank(comm, &chunks.rank);
  MPI_Comm_size(comm, &chunks.ranks);
  chunks.first_blocks = g_new0(int64_t, chunks.ranks + 1);
  MPI_Allgather(&(int64_t){block_count}, 1, MPI_INT64_T, chunks.first_blocks + 1, 1, MPI_INT64_T, comm);
  for (int rank = 0; rank < chunks.ranks; rank++)
    chunks.first_blocks[rank + 1] += chunks.first_blocks[rank];

  /* HDF5 allows no chunk that is larger than its table. */
  const int64_t total = chunks.first_blocks[chunks.ranks];
  while (chunks.blocks_each > MAX(total, 1))
    chunks.blocks_each /= 2;
  chunks.first = wt_chunks_first(&chunks, chunks.rank);
  chunks.count = (int)(wt_chunks_first(&chunks, chunks.rank + 1) - chunks.first);
  chunks.block_count =
      (int)CLAMP(total - chunks.first * chunks.blocks_each, 0, (int64_t)chunks.count * chunks.blocks_each);
  return chunks;
}

/* How many of a rank's first blocks belong to a chunk of an earlier rank. */
static int64_t blocks_given(const WtChunks *chunks, int rank)
{
  return MIN(wt_chunks_first(chunks, rank) * chunks->blocks_each, chunks->first_blocks[rank + 1]) -
         chunks->first_blocks[rank];
}

void *wt_chunks_complete(const WtChunks *chunks, void *records, size_t size)
{
  const int64_t *first_blocks = chunks->first_blocks, own = first_blocks[chunks->rank];
  const int64_t given = blocks_given(chunks, chunks->rank);
  MPI_Request sending = MPI_REQUEST_NULL;
  if (given > 0) {
    int owner = chunks->rank;
    while (wt_chunks_first(chunks, owner) == chunks->first)
      owner--;
    MPI_Isend(records, (int)(given * size), MPI_BYTE, owner, BLOCKS_TAG, chunks->comm, &sending);
  }
  const int64_t end = chunks->count > 0 ? (chunks->first + chunks->count) * chunks->blocks_each : own;
  for (int rank = chunks->rank + 1; rank < chunks->ranks && first_blocks[rank] < end; rank++)
    if (blocks_given(chunks, rank) > 0)
      MPI_Recv((char *)records + (first_blocks[rank] - own) * size, (int)(blocks_given(chunks, rank) * size),
               MPI_BYTE, rank, BLOCKS_TAG, chunks->comm, MPI_STATUS_IGNORE);
  if (given > 0)
    MPI_Wait(&sending, MPI_STATUS_IGNORE);
  char *start = (char *)records + given * size;
  memset(start + chunks->block_count * size, 0,
         ((size_t)chunks->count * chunks->blocks_each - chunks->block_count) * size);
  return start;
}

void wt_chunks_clear(WtChunks *chunks)
{
  g_clear_pointer(&chunks->first_blocks, g_free);
}
