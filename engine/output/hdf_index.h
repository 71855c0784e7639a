/* hdf_index.h: the records that make a file of ready-made chunks an HDF5 file: its groups, datasets and
 * attributes.
 *
 * They are encoded here because the library takes such chunks from one process only, and spends more on a
 * small file than a step of the solver costs. Any HDF5 from 1.8 on reads them. A path is such as
 * "VTKHDF/Points", and its groups are made as they are needed. Not collective. */
#pragma once
#include <glib.h>
#include <stdint.h>

/** The file begins with these. */
enum { WT_HDF_SUPERBLOCK_BYTES = 96 };

typedef enum { WT_HDF_UINT8, WT_HDF_INT32, WT_HDF_INT64, WT_HDF_FLOAT, WT_HDF_DOUBLE } WtHdfType;

typedef struct {
  const char *path;
  WtHdfType type;
  int64_t rows;
  int width;          /* 1 gives it one dimension */
  int64_t chunk_rows; /* if it is stored in chunks: each is so many rows of one column, and at most all */
} WtHdfTable;

/** Bytes of the file. */
typedef struct {
  int64_t start, size;
} WtExtent;

typedef struct WtHdfIndex WtHdfIndex;

/** One that will stand at `start`, and end the file. */
WtHdfIndex *wt_hdf_index_new(int64_t start);

/** A small table, which the index itself holds. */
void wt_hdf_index_add_values(WtHdfIndex *index, const WtHdfTable *table, const void *values);

/** A table of shuffled and deflated chunks. They are listed as its values would be, a row of them at a time.
 */
void wt_hdf_index_add_chunks(WtHdfIndex *index, const WtHdfTable *table, const WtExtent *chunks);

/** Give a group an attribute: a few values, or a scalar if `count` is 0. The root's path is "". */
void wt_hdf_index_set(WtHdfIndex *index, const char *group, const char *name, WtHdfType type, int count,
                      const void *values);

/** The same for UTF-8 text, stored at its exact length up to 60 kB, and as ASCII if it can be. */
void wt_hdf_index_set_text(WtHdfIndex *index, const char *group, const char *name, const char *text);

/** Free the index, and return its bytes, which the caller frees with g_bytes_unref. */
GBytes *wt_hdf_index_finish(WtHdfIndex *index, uint8_t superblock[WT_HDF_SUPERBLOCK_BYTES]);
