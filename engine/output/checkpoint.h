/* checkpoint.h: all that a run needs to go on, in one HDF5 file. It holds blocks in the forest's order and
 * says nothing of ranks, so any number of them can read it. Every part carries a checksum.
 * All calls but the getters are collective. */
#pragma once
#include "output/ranks.h"
#include "output/state.h"

typedef struct {
  WtSavedState state;
  int block_count;   /* of this rank */
  WtSavedArray cost; /* of the run so far */
  int changes_made;
  WtSchemeKind scheme; /* whose state this is */
} WtCheckpointArrays;

typedef struct WtCheckpoint WtCheckpoint;

/** Write, read back, and only then replace the file at `path`. `keys` are those of this rank's blocks. */
bool wt_checkpoint_write(MPI_Comm comm, const char *path, const char *case_text, const WtBlockKey *keys,
                         const WtCheckpointArrays *arrays, GError **error);

/** NULL, on every rank alike, if the file is missing, damaged or of another format. */
WtCheckpoint *wt_checkpoint_open(MPI_Comm comm, const char *path, GError **error);

/* The getters. The checkpoint owns what they return. */

const char *wt_checkpoint_case_text(const WtCheckpoint *checkpoint);

/** The name of the scheme that wrote it; NULL if that was version 0.1.0. */
const char *wt_checkpoint_scheme(const WtCheckpoint *checkpoint);

int wt_checkpoint_changes_made(const WtCheckpoint *checkpoint);

/** This rank's run of the blocks' keys. */
const WtBlockKey *wt_checkpoint_keys(const WtCheckpoint *checkpoint, int64_t *count);

/** Fill the arrays, where the ranks hold the blocks in turn. On an error some may have been filled. */
bool wt_checkpoint_read(WtCheckpoint *checkpoint, const WtCheckpointArrays *arrays, GError **error);

/** May be given NULL. */
void wt_checkpoint_close(WtCheckpoint *checkpoint);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtCheckpoint, wt_checkpoint_close)
