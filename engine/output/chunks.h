/* chunks.h: the ranks' blocks, dealt into the chunks of a compressed table.
 *
 * A chunk holds one column of a fixed number of blocks, and belongs to the rank that has the first of them.
 * So ranks pass on less than a chunk each. */
#pragma once
#include "output/ranks.h"

typedef struct {
  MPI_Comm comm;
  int rank, ranks;
  int64_t *first_blocks; /* of each rank, and then the number of all */
  int blocks_each;
  int64_t first;   /* this rank's first chunk */
  int count;       /* and how many it has, which may be none */
  int block_count; /* in those: only the last chunk of all may be short of blocks */
} WtChunks;

/** For a rank that has `block_count` blocks. `most_blocks`, in a chunk, is a power of two. Collective. */
WtChunks wt_chunks_deal(MPI_Comm comm, int block_count, int most_blocks);

/** `records` holds `size` bytes for each of this rank's blocks, and has room for `blocks_each` more. Complete
 * its last chunk from the next ranks, or with zeros, and return where its first chunk begins. Collective. */
void *wt_chunks_complete(const WtChunks *chunks, void *records, size_t size);

/** The first chunk of a rank; for one past the last rank, the number of all. */
int64_t wt_chunks_first(const WtChunks *chunks, int rank);

void wt_chunks_clear(WtChunks *chunks);
