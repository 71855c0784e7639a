/* chunk_file.h: an HDF5 file of compressed tables, which the ranks write side by side.
 *
 * Each rank writes all its chunks as one stretch of the file, and the first adds the index after them. No
 * rank sees another's chunks. Every rank must make the same calls, in this order; the last two are
 * collective.
 */
#pragma once
#include "output/chunks.h"
#include "output/hdf_index.h"

typedef struct WtChunkFile WtChunkFile;

/** `chunks` must outlive it. */
WtChunkFile *wt_chunk_file_new(const WtChunks *chunks);

/** Add a table, whose path must outlive the file. Returns where the caller is to put a GBytes for each of
 * this rank's chunks, one column after another. The file takes those over. */
GBytes **wt_chunk_file_add(WtChunkFile *file, WtHdfTable table);

/** Settle where the chunks go. The first rank gets the file's index, to add to; the others get NULL. */
WtHdfIndex *wt_chunk_file_index(WtChunkFile *file);

/** Write the file, and free it. It appears whole or not at all, but what the first rank's machine wrote may
 * not have reached the disk: see wt_file_flush. */
bool wt_chunk_file_write(WtChunkFile *file, const char *path, GError **error);
