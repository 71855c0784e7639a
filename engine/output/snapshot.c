#include "output/snapshot.h"
#include "output/hdf_file.h"
#include "results/snapshot_layout.h"
#include <string.h>

enum { VTK_QUAD = 9, VTK_HEXAHEDRON = 12 };

/* A cell's corners in VTK's order, as steps along (x, y, z). */
static const int quad_corners[4][3] = {{0, 0, 0}, {1, 0, 0}, {1, 0, 1}, {0, 0, 1}};
static const int hexahedron_corners[8][3] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                             {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};

/* Each block has its own points, so ranks need agree on nothing but where their blocks begin. */
typedef struct {
  const WtSnapshotSource *source;
  WtHdfFile *file;
  int rank;
  WtRows blocks;
  int cells[3], points[3];       /* along each axis of a block */
  int block_cells, block_points; /* in a block */
  int corner_count;              /* of a cell */
  const int (*corners)[3];
} Writer;

static WtRows rows_of(const Writer *writer, int64_t per_block)
{
  const WtRows blocks = writer->blocks;
  return (WtRows){blocks.first * per_block, blocks.count * per_block, blocks.total * per_block};
}

static void split_index(int index, const int size[3], int place[3])
{
  place[0] = index % size[0];
  place[1] = index / size[0] % size[1];
  place[2] = index / (size[0] * size[1]);
}

static void write_count(const Writer *writer, const char *name, int64_t count)
{
  wt_hdf_write(writer->file, name, H5T_NATIVE_INT64, (WtRows){0, writer->rank == 0, 1}, 1, &count);
}

static void write_points(const Writer *writer)
{
  const WtRows rows = rows_of(writer, writer->block_points);
  g_autofree float *points = g_new(float, 3 * rows.count);
  for (int64_t p = 0; p < rows.count; p++) {
    const WtBlockPlace *block = &writer->source->blocks[p / writer->block_points];
    int place[3];
    split_index((int)(p % writer->block_points), writer->points, place);
    for (int axis = 0; axis < 3; axis++)
      points[3 * p + axis] =
          writer->points[axis] == 1 ? 0 : (float)(block->origin[axis] + place[axis] * block->cell_size[axis]);
  }
  write_count(writer, "VTKHDF/NumberOfPoints", rows.total);
  wt_hdf_write(writer->file, "VTKHDF/Points", H5T_NATIVE_FLOAT, rows, 3, points);
}

static void write_connectivity(const Writer *writer)
{
  const WtRows rows = rows_of(writer, writer->block_cells * writer->corner_count);
  g_autofree int64_t *ids = g_new(int64_t, rows.count);
  for (int64_t cell = 0; cell < rows.count / writer->corner_count; cell++) {
    const int64_t first_point = (writer->blocks.first + cell / writer->block_cells) * writer->block_points;
    int place[3];
    split_index((int)(cell % writer->block_cells), writer->cells, place);
    for (int c = 0; c < writer->corner_count; c++) {
      int point = 0;
      for (int axis = 2; axis >= 0; axis--)
        point = point * writer->points[axis] + place[axis] + writer->corners[c][axis];
      ids[cell * writer->corner_count + c] = first_point + point;
    }
  }
  write_count(writer, "VTKHDF/NumberOfConnectivityIds", rows.total);
  wt_hdf_write(writer->file, "VTKHDF/Connectivity", H5T_NATIVE_INT64, rows, 1, ids);
}

static void write_cells(const Writer *writer)
{
  const WtRows rows = rows_of(writer, writer->block_cells);
  write_count(writer, "VTKHDF/NumberOfCells", rows.total);
  g_autofree uint8_t *types = g_new(uint8_t, rows.count);
  for (int64_t cell = 0; cell < rows.count; cell++)
    types[cell] = writer->corner_count == 4 ? VTK_QUAD : VTK_HEXAHEDRON;
  wt_hdf_write(writer->file, "VTKHDF/Types", H5T_NATIVE_UINT8, rows, 1, types);

  /* Each rank writes where its cells end; the first also writes the 0 at which they all begin. */
  const int leading = writer->rank == 0;
  const WtRows ends = {rows.first + 1 - leading, rows.count + leading, rows.total + 1};
  g_autofree int64_t *offsets = g_new(int64_t, ends.count);
  for (int64_t i = 0; i < ends.count; i++)
    offsets[i] = (ends.first + i) * writer->corner_count;
  wt_hdf_write(writer->file, "VTKHDF/Offsets", H5T_NATIVE_INT64, ends, 1, offsets);
}

/* `components` quantities in a row, from `first`. */
static void write_field(const Writer *writer, const char *name, WtQuantity first, int components)
{
  const WtSnapshotSource *source = writer->source;
  const WtRows rows = rows_of(writer, writer->block_cells);
  g_autofree float *values = g_new0(float, components *rows.count);
  g_autofree float *component = g_new(float, rows.count);
  for (int c = 0; c < components; c++) {
    if (c == 1 && source->setup->dimensions == 2)
      continue;
    source->sample(source->context, (WtQuantity)(first + c), component);
    for (int64_t cell = 0; cell < rows.count; cell++)
      values[cell * components + c] = component[cell];
  }
  g_autofree char *path = g_strconcat("VTKHDF/CellData/", name, NULL);
  wt_hdf_write(writer->file, path, H5T_NATIVE_FLOAT, rows, components, values);
}

static void write_levels_and_ranks(const Writer *writer)
{
  const WtRows rows = rows_of(writer, writer->block_cells);
  g_autofree int32_t *values = g_new(int32_t, rows.count);
  for (int64_t cell = 0; cell < rows.count; cell++)
    values[cell] = writer->source->blocks[cell / writer->block_cells].key.level;
  wt_hdf_write(writer->file, "VTKHDF/CellData/level", H5T_NATIVE_INT32, rows, 1, values);
  for (int64_t cell = 0; cell < rows.count; cell++)
    values[cell] = writer->rank;
  wt_hdf_write(writer->file, "VTKHDF/CellData/rank", H5T_NATIVE_INT32, rows, 1, values);
}

static void write_blocks(const Writer *writer)
{
  g_autofree WtSnapshotBlock *blocks = g_new(WtSnapshotBlock, writer->blocks.count);
  for (int b = 0; b < writer->blocks.count; b++) {
    const WtBlockPlace *place = &writer->source->blocks[b];
    blocks[b] =
        (WtSnapshotBlock){.level = place->key.level, .reason = (int32_t)place->reason, .rank = writer->rank};
    memcpy(blocks[b].index, place->key.index, sizeof blocks[b].index);
  }
  wt_hdf_write(writer->file, "blocks", H5T_NATIVE_INT32, writer->blocks, WT_SNAPSHOT_BLOCK_WIDTH, blocks);
}

WtFrameBody wt_frame_body(const WtBodyReading *reading)
{
  WtFrameBody body;
  for (int axis = 0; axis < 3; axis++) {
    body.center[axis] = reading->center[axis];
    body.velocity[axis] = reading->velocity[axis];
    body.spin[axis] = reading->spin[axis];
    body.force[axis] = reading->force[axis];
    body.moment[axis] = reading->moment[axis];
  }
  return body;
}

static void write_bodies(const Writer *writer)
{
  const int count = writer->source->setup->body_count;
  if (count == 0)
    return;
  g_autofree WtSnapshotBody *bodies = g_new(WtSnapshotBody, count);
  for (int i = 0; i < count; i++) {
    const WtBodyReading *reading = &writer->source->readings->bodies[i];
    bodies[i] = (WtSnapshotBody){reading->pose, wt_frame_body(reading)};
  }
  const WtRows rows = {0, writer->rank == 0 ? count : 0, count};
  wt_hdf_write(writer->file, "bodies", H5T_NATIVE_DOUBLE, rows, WT_SNAPSHOT_BODY_WIDTH, bodies);
}

static void write_attributes(const Writer *writer)
{
  const WtSnapshotSource *source = writer->source;
  const int64_t vtk_version[2] = {1, 0}, format = WT_SNAPSHOT_FORMAT;
  wt_hdf_set(writer->file, "VTKHDF", "Version", H5T_NATIVE_INT64, 2, vtk_version);
  wt_hdf_set_text(writer->file, "VTKHDF", "Type", "UnstructuredGrid");
  wt_hdf_set(writer->file, "/", "format", H5T_NATIVE_INT64, 0, &format);
  wt_hdf_set(writer->file, "/", "time", H5T_NATIVE_DOUBLE, 0, &source->readings->time);
  wt_hdf_set(writer->file, "/", "steps", H5T_NATIVE_INT64, 0, &source->readings->steps);
  wt_hdf_set(writer->file, "/", "regrids", H5T_NATIVE_INT64, 0, &source->readings->regrids);
  wt_hdf_set(writer->file, "/", "changes_made", H5T_NATIVE_INT, 0, &source->changes_made);
  wt_hdf_set_text(writer->file, "/", "title", source->setup->title ? source->setup->title : "");
}

static Writer writer_for(MPI_Comm comm, const WtSnapshotSource *source)
{
  const bool plane = source->setup->dimensions == 2;
  const int side = plane ? WT_BLOCK_CELLS_2D : WT_BLOCK_CELLS_3D;
  Writer writer = {.source = source,
                   .blocks = wt_rows_in_turn(comm, source->block_count),
                   .cells = {side, plane ? 1 : side, side},
                   .points = {side + 1, plane ? 1 : side + 1, side + 1},
                   .corner_count = plane ? 4 : 8,
                   .corners = plane ? quad_corners : hexahedron_corners};
  writer.block_cells = writer.cells[0] * writer.cells[1] * writer.cells[2];
  writer.block_points = writer.points[0] * writer.points[1] * writer.points[2];
  MPI_Comm_rank(comm, &writer.rank);
  return writer;
}

bool wt_snapshot_write(MPI_Comm comm, const char *path, const WtSnapshotSource *source, GError **error)
{
  Writer writer = writer_for(comm, source);
  /* Ten fields that do not compress at all, and a mesh that shrinks to an eighth, as it always does. */
  const int64_t bytes_per_cell = 10 * sizeof(float) + 16;
  writer.file = wt_hdf_create(comm, path, WT_HDF_COMPRESSED,
                              rows_of(&writer, writer.block_cells).total * bytes_per_cell);

  write_points(&writer);
  write_connectivity(&writer);
  write_cells(&writer);
  write_field(&writer, "phi", WT_QUANTITY_PHI, 1);
  write_field(&writer, "psi", WT_QUANTITY_PSI, 1);
  write_field(&writer, "velocity", WT_QUANTITY_VELOCITY_X, 3);
  write_field(&writer, "pressure", WT_QUANTITY_PRESSURE, 1);
  if (source->setup->dimensions == 2)
    write_field(&writer, "vorticity", WT_QUANTITY_VORTICITY_Y, 1);
  else
    write_field(&writer, "vorticity", WT_QUANTITY_VORTICITY_X, 3);
  write_field(&writer, "density", WT_QUANTITY_DENSITY, 1);
  write_levels_and_ranks(&writer);
  write_blocks(&writer);
  write_bodies(&writer);
  write_attributes(&writer);
  return wt_hdf_close(writer.file, error) && wt_hdf_commit(comm, path, error);
}
