/* exchange.h: bring ghost blocks up to date, with one message for each neighbouring rank. Collective. */
#pragma once
#include "mesh/mesh.h"

/** How an array holds its blocks, in entries, and how deep a rim of each is wanted. */
typedef struct {
  size_t entry_bytes;
  int block_size, first; /* `first` is the index of cell (0, 0, 0) */
  int cells[3], stride[3];
  bool staggered; /* array n holds the faces normal to axis first_axis + n, and so one more */
  int first_axis;
  int depth, level_edge_depth; /* in cells; the second next to a block of another level */
} WtLayout;

WtExchange *wt_exchange_plan(const WtMesh *mesh);
void wt_exchange_free(WtExchange *exchange);

void wt_exchange_arrays(const WtMesh *mesh, const WtLayout *layout, void *const *arrays, int count);

/** The same in two halves, between which the mesh's inner blocks may be worked on. One at a time. */
void wt_exchange_begin(const WtMesh *mesh, const WtLayout *layout, void *const *arrays, int count);
void wt_exchange_end(const WtMesh *mesh, const WtLayout *layout, void *const *arrays, int count);

/** One value of this size for each block. */
void wt_exchange_per_block(const WtMesh *mesh, void *values, size_t bytes);

/** Send what a halo of this width needs. */
void wt_exchange_field(const WtMesh *mesh, const WtField *field, int halo);
void wt_exchange_vector(const WtMesh *mesh, const WtVector *vector, int halo);

/** The same, with each block's values taken from the block that `sources` gives for it. For WT_UNSENT nothing
 *  is sent, and its ghosts stay as they are. */
enum { WT_UNSENT = -1 };
void wt_exchange_field_from(const WtMesh *mesh, const WtField *field, int halo, const int *sources);
void wt_exchange_vector_from(const WtMesh *mesh, const WtVector *vector, int halo, const int *sources);

/** Whether, on every rank, the ghost blocks already hold what an exchange for this halo would bring. For
 * assertions. */
bool wt_ghosts_are_current(const WtMesh *mesh, const WtField *field, int halo);
bool wt_vector_ghosts_are_current(const WtMesh *mesh, const WtVector *vector, int halo);
