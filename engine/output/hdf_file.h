/* hdf_file.h: one HDF5 file that all ranks write through the library, under a temporary name, with
 * checksums on HDF5's own records.
 * After an error on any rank the calls that follow do nothing, and wt_hdf_close reports it.
 * Every call but the first is collective, and attributes must be the same on every rank. */
#pragma once
#include "output/ranks.h"
#include <hdf5.h>

typedef struct WtHdfFile WtHdfFile;

/** Call once, before MPI starts. */
void wt_hdf_start_library(void);

/** Begin `path`.part, which will hold at most `size_bound` bytes of data. */
WtHdfFile *wt_hdf_create(MPI_Comm comm, const char *path, int64_t size_bound);

/** Write a dataset of `width` values a row, and the groups that lead to it. Width 1 has one dimension. */
void wt_hdf_write(WtHdfFile *file, const char *name, hid_t type, WtRows rows, size_t width,
                  const void *values);

/** Give a group or dataset an attribute: `count` values, or a scalar if `count` is 0. */
void wt_hdf_set(WtHdfFile *file, const char *object, const char *name, hid_t type, size_t count,
                const void *values);

/** The same for a text, stored at its exact length, as ASCII if it can be and otherwise as UTF-8. */
void wt_hdf_set_text(WtHdfFile *file, const char *object, const char *name, const char *text);

/** Close and free. On success the file is whole and waits for wt_hdf_commit; otherwise it is removed. */
bool wt_hdf_close(WtHdfFile *file, GError **error);

/** Give the closed file its name; or remove it, if any rank has set *error since. */
bool wt_hdf_commit(MPI_Comm comm, const char *path, GError **error);
