#include "output/snapshot_grid.h"
#include "output/compression.h"
#include <math.h>
#include <string.h>

enum { VTK_QUAD = 9, VTK_HEXAHEDRON = 12 };

/* A cell's corners in VTK's order, as steps along (x, y, z). */
static const int quad_corners[4][3] = {{0, 0, 0}, {1, 0, 0}, {1, 0, 1}, {0, 0, 1}};
static const int hexahedron_corners[8][3] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                             {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};

/* Those from POINTS_X on depend on which blocks a chunk holds. */
typedef enum { CONNECTIVITY, OFFSETS, TYPES, POINTS_X, POINTS_Y, POINTS_Z, LEVELS, RANKS, COLUMNS } Column;

typedef struct {
  GBytes *columns[COLUMNS];
  WtSnapshotBlock *blocks; /* that they were made for */
} Chunk;

struct WtSnapshotGrid {
  int cells[3], points[3];       /* along each axis of a block */
  int block_cells, block_points; /* in a block */
  int corner_count;              /* of a cell */
  double root_cell_size[3];

  int blocks_each;
  GArray *chunks; /* of Chunk, by their numbers; those of other ranks are empty */
};

static void clear_chunk(void *data)
{
  Chunk *chunk = data;
  for (int column = 0; column < COLUMNS; column++)
    g_clear_pointer(&chunk->columns[column], g_bytes_unref);
  g_clear_pointer(&chunk->blocks, g_free);
}

WtSnapshotGrid *wt_snapshot_grid_new(const WtCase *setup)
{
  const bool plane = setup->dimensions == 2;
  const int side = wt_case_block_cells(setup);
  WtSnapshotGrid *grid = g_new(WtSnapshotGrid, 1);
  *grid = (WtSnapshotGrid){.cells = {side, plane ? 1 : side, side},
                           .points = {side + 1, plane ? 1 : side + 1, side + 1},
                           .corner_count = plane ? 4 : 8,
                           .chunks = g_array_new(false, true, sizeof(Chunk))};
  grid->block_cells = grid->cells[0] * grid->cells[1] * grid->cells[2];
  grid->block_points = grid->points[0] * grid->points[1] * grid->points[2];
  for (int axis = 0; axis < 3; axis++)
    grid->root_cell_size[axis] = ldexp(setup->mesh.cell_size[axis], setup->mesh.levels - 1);
  g_array_set_clear_func(grid->chunks, clear_chunk);
  return grid;
}

void wt_snapshot_grid_free(WtSnapshotGrid *grid)
{
  g_array_unref(grid->chunks);
  g_free(grid);
}

static int64_t chunk_cells(const WtSnapshotGrid *grid)
{
  return (int64_t)grid->blocks_each * grid->block_cells;
}

static GBytes *make_connectivity(const WtSnapshotGrid *grid, int64_t chunk)
{
  const int(*corners)[3] = grid->corner_count == 4 ? quad_corners : hexahedron_corners;
  const int *cells = grid->cells, *points = grid->points, in_block = grid->block_cells * grid->corner_count;
  const int64_t first_point = chunk * grid->blocks_each * grid->block_points,
                count = chunk_cells(grid) * grid->corner_count;
  g_autofree int64_t *ids = g_new0(int64_t, count);
  for (int n = 0; n < in_block; n++) {
    const int cell = n / grid->corner_count, *corner = corners[n % grid->corner_count];
    const int i = cell % cells[0], j = cell / cells[0] % cells[1], k = cell / (cells[0] * cells[1]);
    ids[n] = first_point + (((k + corner[2]) * points[1] + j + corner[1]) * points[0] + i + corner[0]);
  }
  for (int64_t n = in_block; n < count; n++)
    ids[n] = ids[n - in_block] + grid->block_points;
  return wt_compress_thoroughly(ids, count, sizeof *ids);
}

/* There is one more than there are cells, so each chunk takes one more. */
static GBytes *make_offsets(const WtSnapshotGrid *grid, int64_t chunk)
{
  const int64_t count = chunk_cells(grid) + 1;
  g_autofree int64_t *offsets = g_new(int64_t, count);
  for (int64_t n = 0; n < count; n++)
    offsets[n] = (chunk * count + n) * grid->corner_count;
  return wt_compress_thoroughly(offsets, count, sizeof *offsets);
}

static GBytes *make_types(const WtSnapshotGrid *grid)
{
  g_autofree uint8_t *types = g_malloc(chunk_cells(grid));
  memset(types, grid->corner_count == 4 ? VTK_QUAD : VTK_HEXAHEDRON, chunk_cells(grid));
  return wt_compress_thoroughly(types, chunk_cells(grid), sizeof *types);
}

/* Along an axis a block's coordinates each stand `stride` times, and then all come again. */
static GBytes *make_points(const WtSnapshotGrid *grid, const WtSnapshotBlock *blocks, int axis)
{
  const int stride = (axis > 0 ? grid->points[0] : 1) * (axis > 1 ? grid->points[1] : 1);
  const int period = stride * grid->points[axis];
  const size_t count = (size_t)grid->blocks_each * grid->block_points;
  g_autofree float *values = g_new(float, count);
  for (int b = 0; b < grid->blocks_each; b++) {
    float *own = values + (size_t)b * grid->block_points;
    const double h = ldexp(grid->root_cell_size[axis], -blocks[b].level);
    for (int n = 0; n < grid->points[axis]; n++) {
      const float coordinate = (float)(((double)blocks[b].index[axis] * grid->cells[axis] + n) * h);
#pragma omp simd
      for (int again = 0; again < stride; again++)
        own[n * stride + again] = coordinate;
    }
    for (int n = period; n < grid->block_points; n += period)
      memcpy(own + n, own, period * sizeof *own);
  }
  return wt_compress_quickly(values, count, period);
}

static GBytes *make_labels(const WtSnapshotGrid *grid, const WtSnapshotBlock *blocks, Column column)
{
  g_autofree int32_t *values = g_new(int32_t, chunk_cells(grid));
  for (int b = 0; b < grid->blocks_each; b++) {
    const int32_t label = column == LEVELS ? blocks[b].level : blocks[b].rank, count = grid->block_cells;
#pragma omp simd
    for (int n = 0; n < count; n++)
      values[b * count + n] = label;
  }
  return wt_compress_quickly(values, chunk_cells(grid), 1);
}

static bool holds(const WtSnapshotGrid *grid, const Chunk *chunk, const WtSnapshotBlock *blocks)
{
  bool same = chunk->blocks != NULL;
  for (int b = 0; same && b < grid->blocks_each; b++)
    same = blocks[b].level == chunk->blocks[b].level && blocks[b].rank == chunk->blocks[b].rank &&
           memcmp(blocks[b].index, chunk->blocks[b].index, sizeof blocks[b].index) == 0;
  return same;
}

static void update_chunk(const WtSnapshotGrid *grid, int64_t number, const WtSnapshotBlock *blocks)
{
  Chunk *chunk = &g_array_index(grid->chunks, Chunk, number);
  if (holds(grid, chunk, blocks))
    return;
  if (!chunk->blocks) {
    chunk->columns[CONNECTIVITY] = make_connectivity(grid, number);
    chunk->columns[OFFSETS] = make_offsets(grid, number);
    chunk->columns[TYPES] = make_types(grid);
    chunk->blocks = g_new(WtSnapshotBlock, grid->blocks_each);
  }
  memcpy(chunk->blocks, blocks, grid->blocks_each * sizeof *blocks);
  for (int column = POINTS_X; column < COLUMNS; column++) {
    g_bytes_unref(chunk->columns[column]);
    chunk->columns[column] =
        column <= POINTS_Z ? make_points(grid, blocks, column - POINTS_X) : make_labels(grid, blocks, column);
  }
}

static void update(WtSnapshotGrid *grid, const WtChunks *chunks, const WtSnapshotBlock *blocks)
{
  if (grid->blocks_each != chunks->blocks_each)
    g_array_set_size(grid->chunks, 0);
  grid->blocks_each = chunks->blocks_each;
  g_array_set_size(grid->chunks, chunks->first + chunks->count);
  for (int64_t number = 0; number < chunks->first; number++)
    clear_chunk(&g_array_index(grid->chunks, Chunk, number));
#pragma omp parallel for schedule(dynamic) if (chunks->count > 1)
  for (int n = 0; n < chunks->count; n++)
    update_chunk(grid, chunks->first + n, blocks + (size_t)n * grid->blocks_each);
}

void wt_snapshot_grid_add(WtSnapshotGrid *grid, const WtChunks *chunks, const WtSnapshotBlock *blocks,
                          WtChunkFile *file)
{
  update(grid, chunks, blocks);
  const int64_t total = chunks->first_blocks[chunks->ranks], corners = grid->corner_count;
  const int64_t cells = total * grid->block_cells, each = chunk_cells(grid), points = grid->block_points;
  const WtHdfTable tables[] = {
      {"VTKHDF/Connectivity", WT_HDF_INT64, cells * corners, 1, each * corners},
      {"VTKHDF/Offsets", WT_HDF_INT64, cells + 1, 1, each + 1},
      {"VTKHDF/Types", WT_HDF_UINT8, cells, 1, each},
      {"VTKHDF/Points", WT_HDF_FLOAT, total * points, 3, grid->blocks_each * points},
      {"VTKHDF/CellData/level", WT_HDF_INT32, cells, 1, each},
      {"VTKHDF/CellData/rank", WT_HDF_INT32, cells, 1, each},
  };
  for (size_t table = 0, column = 0; table < G_N_ELEMENTS(tables); table++) {
    GBytes **next = wt_chunk_file_add(file, tables[table]);
    for (int part = 0; part < tables[table].width; part++, column++)
      for (int n = 0; n < chunks->count; n++)
        *next++ = g_bytes_ref(g_array_index(grid->chunks, Chunk, chunks->first + n).columns[column]);
  }
}

static void add_count(WtHdfIndex *index, const char *path, int64_t count)
{
  wt_hdf_index_add_values(index, &(WtHdfTable){.path = path, .type = WT_HDF_INT64, .rows = 1, .width = 1},
                          &count);
}

void wt_snapshot_grid_describe(const WtSnapshotGrid *grid, int64_t block_count, WtHdfIndex *index)
{
  add_count(index, "VTKHDF/NumberOfPoints", block_count * grid->block_points);
  add_count(index, "VTKHDF/NumberOfCells", block_count * grid->block_cells);
  add_count(index, "VTKHDF/NumberOfConnectivityIds", block_count * grid->block_cells * grid->corner_count);
  wt_hdf_index_set(index, "VTKHDF", "Version", WT_HDF_INT64, 2, (int64_t[]){1, 0});
  wt_hdf_index_set_text(index, "VTKHDF", "Type", "UnstructuredGrid");
}
