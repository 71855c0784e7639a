/* mesh.h: a rank's blocks, their neighbours, and the fields stored on them. */
#pragma once
#include "mesh/forest.h"
#include <glib.h>
#include <math.h>
#include <omp.h>

/* The gap between tiles takes the overrun of rounded rows, and keeps them off each other's cache sets. */
enum { WT_TILES = 20, WT_HELPER_TILES = 5, WT_TILE_PITCH = WT_TILE_SIZE + 40, WT_CACHE_LINE = 64 };

typedef enum { WT_NO_NEIGHBOUR, WT_SAME_LEVEL, WT_COARSER, WT_FINER } WtNeighbourKind;

typedef struct {
  WtNeighbourKind kind;
  int block[WT_CHILDREN]; /* [0]; or if finer by child number, -1 for a child that does not touch */
} WtNeighbour;

typedef struct {
  WtKey key;
  int rank;
  int64_t number; /* in the whole forest */
  double origin[WT_DIM], h[WT_DIM];
  double volume; /* of one cell */
  WtNeighbour neighbours[WT_DIRECTIONS];
} WtBlock;

/** How a field goes on beyond a side of the tank. Odd on faces normal to that side is about the side's value.
 */
typedef enum { WT_EVEN, WT_ODD } WtMirror;

typedef struct {
  double *values; /* WT_BLOCK_SIZE for each block */
  int axis;       /* to which its faces are normal, or WT_CENTRED */
  WtMirror mirror[WT_SIDES];
} WtField;

typedef struct {
  WtField along[WT_DIM];
} WtVector;

typedef struct WtExchange WtExchange;

typedef struct {
  double size[WT_DIM];
  int roots[WT_DIM], levels;
  bool periodic[WT_DIM];
} WtDomain;

typedef struct {
  WtDomain domain;
  double h[WT_DIM], h_min, h_max, h_mean; /* of the finest level; the mean is geometric */
  MPI_Comm comm;
  int rank, ranks;
  WtForest *forest;
  WtBlock *blocks; /* this rank's, then the ghosts: other ranks' blocks that touch them */
  int block_count, ghost_count;
  int *inner_first; /* this rank's blocks: those with no ghost across a face, and then the others */
  int inner_count;
  int *sources; /* room for an exchange's; WT_UNSENT for the inner blocks */
  int64_t total_blocks;
  GHashTable *by_key;
  WtExchange *exchange;
  GPtrArray *fields; /* that follow the mesh's size */
  int capacity;      /* blocks that each has room for */
  double *tiles;
  double *partial; /* one value for each block, on its way to a sum or a maximum */
} WtMesh;

/* In 2D a thread keeps the same run of blocks in every pass, as a rank does. Short runs would share out the
 * surface better, but lose more than that to the cache lines that go from core to core. In 3D the blocks
 * leave a core's own cache between passes anyway, and a body's are far dearer than the rest. */
#if WT_DIM == 2
#define WT_SCHEDULE schedule(static)
#else
#define WT_SCHEDULE schedule(dynamic, 4)
#endif
#define WT_FOR_BLOCKS(mesh, b)                                                                               \
  _Pragma("omp parallel for WT_SCHEDULE") for (int b = 0; b < (mesh)->block_count; b++)

/** The root blocks alone. Collective. */
WtMesh *wt_mesh_create(const WtDomain *domain, MPI_Comm comm);
void wt_mesh_free(WtMesh *mesh);

/** Take over a forest and rebuild the blocks. Every field keeps its storage but loses its meaning.
 * Collective. */
void wt_mesh_set_forest(WtMesh *mesh, WtForest *forest);

/** Give a field zeroed storage that follows the mesh and is freed with it. The field must not move. */
void wt_mesh_add_field(WtMesh *mesh, WtField *field, int axis);
void wt_mesh_add_vector(WtMesh *mesh, WtVector *vector);

/** The same, with another's place and mirrors. */
void wt_mesh_add_field_like(WtMesh *mesh, WtField *field, const WtField *model);
void wt_mesh_add_vector_like(WtMesh *mesh, WtVector *vector, const WtVector *model);

/** The block or ghost with this key, which may lie past a periodic side; -1 if this rank has none. */
int wt_mesh_find(const WtMesh *mesh, WtKey key);

/** The sum, or the largest, over all ranks of each value, in place. Collective. */
void wt_mesh_sum(const WtMesh *mesh, double *values, int count);
void wt_mesh_max(const WtMesh *mesh, double *values, int count);

/** The same over all blocks, of `partial`, in an order that does not depend on the threads. A value
 *  that is not a number counts as the largest. Collective. */
double wt_mesh_sum_blocks(const WtMesh *mesh);
double wt_mesh_max_blocks(const WtMesh *mesh);

guint wt_key_hash(const void *key);
gboolean wt_key_equal(const void *a, const void *b);
WtKey wt_key_parent(WtKey key);
WtKey wt_key_child(WtKey key, int child);

/** Exchange the contents of two fields of one kind. */
void wt_field_swap(WtField *a, WtField *b);
void wt_vector_swap(WtVector *a, WtVector *b);

/** Copy this rank's blocks. The copy's ghost blocks are stale. */
void wt_field_copy(const WtMesh *mesh, const WtField *from, WtField *to);
void wt_vector_copy(const WtMesh *mesh, const WtVector *from, WtVector *to);

WT_INLINE double *wt_values(const WtField *field, int block)
{
  return field->values + (size_t)block * WT_BLOCK_SIZE;
}

WT_INLINE double *wt_tile_of_thread(const WtMesh *mesh, int number)
{
  return mesh->tiles +
         ((size_t)omp_get_thread_num() * (WT_TILES + WT_HELPER_TILES) + number) * WT_TILE_PITCH +
         wt_tile_at(2 * WT_HALO, WT_HALO, WT_DIM == 3 ? WT_HALO : 0);
}

/** One of the calling thread's WT_TILES tiles, which belong to the kernel that is running and hold nothing
 * from one to the next. Each row's first cell starts a cache line. */
WT_INLINE double *wt_tile(const WtMesh *mesh, int number)
{
  WT_ASSERT(number < WT_TILES);
  return wt_tile_of_thread(mesh, number);
}

/** Likewise, one of the tiles of a function that kernels call, so that it spoils none of theirs. */
WT_INLINE double *wt_helper_tile(const WtMesh *mesh, int number)
{
  WT_ASSERT(number < WT_HELPER_TILES);
  return wt_tile_of_thread(mesh, WT_TILES + number);
}

/** How many of the finest cells the tank is high. */
WT_INLINE int wt_finest_layers(const WtMesh *mesh)
{
  return mesh->domain.roots[WT_UP] * WT_CELLS << (mesh->domain.levels - 1);
}

/** A tile for each component of a vector. */
typedef struct {
  double *along[WT_DIM];
} WtTileVector;

/** The kernel's tiles from `first` on. */
WT_INLINE WtTileVector wt_tile_vector(const WtMesh *mesh, int first)
{
  WtTileVector tiles;
  WT_FOR_AXES (axis)
    tiles.along[axis] = wt_tile(mesh, first + axis);
  return tiles;
}

/** -1, 0 or 1: how a direction moves along an axis. */
WT_INLINE int wt_direction_step(int direction, int axis)
{
  return direction / (axis == 0 ? 1 : (axis == 1 ? 3 : 9)) % 3 - 1;
}

WT_INLINE int wt_side_direction(int side)
{
  const int step = side / 2 == 0 ? 1 : (side / 2 == 1 ? 3 : 9);
  return WT_DIRECTIONS / 2 + (side % 2 ? step : -step);
}

WT_INLINE const WtNeighbour *wt_across(const WtBlock *block, int side)
{
  return &block->neighbours[wt_side_direction(side)];
}

WT_INLINE bool wt_on_boundary(const WtBlock *block, int side)
{
  return wt_across(block, side)->kind == WT_NO_NEIGHBOUR;
}

/** How many entries a neighbour's `block` has. Of a finer one, some are -1. */
WT_INLINE int wt_neighbour_count(const WtNeighbour *neighbour)
{
  return neighbour->kind == WT_FINER ? WT_CHILDREN : neighbour->kind != WT_NO_NEIGHBOUR;
}

/** The coordinate along `axis` of entry `index` of a field on `face_axis`. */
WT_INLINE double wt_coordinate(const WtBlock *block, int face_axis, int axis, int index)
{
  return block->origin[axis] + (index + (axis == face_axis ? 0 : 0.5)) * block->h[axis];
}

/** The (x, y, z) of entry (i, j, k) of a field on `face_axis`. */
WT_INLINE void wt_position(const WtBlock *block, int face_axis, int i, int j, int k, double point[3])
{
  point[1] = 0;
  WT_FOR_AXES (axis)
    point[wt_tank_axis(axis)] = wt_coordinate(block, face_axis, axis, wt_along(axis, i, j, k));
}

/** Of a block's values; infinite if one is not a number. */
WT_INLINE double wt_largest_magnitude(const double *values, int face_axis)
{
  /* Several vectors of running results, so that none waits for the last. The last run overlaps. */
  enum { RUN = 16 };
  double most[RUN] = {0}, sum[RUN] = {0};
  for (int first = 0; first < WT_USED(face_axis); first += RUN) {
    const double *run = values + MIN(first, WT_USED(face_axis) - RUN);
#pragma omp simd
    for (int n = 0; n < RUN; n++) {
      most[n] = wt_max(most[n], fabs(run[n]));
      sum[n] += run[n];
    }
  }
#pragma GCC unroll 4
  for (int half = RUN / 2; half > 0; half /= 2)
#pragma omp simd
    for (int n = 0; n < half; n++) {
      most[n] = wt_max(most[n], most[n + half]);
      sum[n] += sum[n + half];
    }
  return isnan(sum[0]) ? INFINITY : most[0];
}

WT_INLINE void wt_fill(double *values, WtBox box, double value)
{
  WT_FOR_BOX (box)
    values[wt_at(i, j, k)] = value;
}

/** Copy a block's values of a vector along one of (x, y, z); or if the solver lacks that axis, give it
 * `absent`. */
WT_INLINE void wt_copy_component(const WtVector *vector, int tank_axis, int block, double absent,
                                 double *values)
{
  const int axis = tank_axis == 2 ? WT_UP : tank_axis;
  if (wt_tank_axis(axis) == tank_axis)
    memcpy(values, wt_values(&vector->along[axis], block), sizeof(double[WT_BLOCK_SIZE]));
  else
    wt_fill(values, wt_cells(), absent);
}
