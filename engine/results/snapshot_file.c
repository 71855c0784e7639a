#include "results/snapshot_file.h"
#include "base/vector.h"
#include <string.h>

enum { MOST_BLOCKS = 1 << 24, KEY_BYTES = offsetof(WtSnapshotBlock, reason) };

/* Not shared with the checkpoint's reader, which is linked against the parallel HDF5. */
static bool read_attribute(hid_t file, const char *name, hid_t type, void *value)
{
  const hid_t attribute = H5Aopen(file, name, H5P_DEFAULT), space = H5Aget_space(attribute);
  const bool read = H5Sget_simple_extent_npoints(space) == 1 && H5Aread(attribute, type, value) >= 0;
  H5Sclose(space);
  H5Aclose(attribute);
  return read;
}

/* Its rows, or -1 if it is not a table of `width` columns. */
static int64_t count_rows(hid_t dataset, hsize_t width)
{
  const hid_t space = H5Dget_space(dataset);
  const int rank = H5Sget_simple_extent_ndims(space);
  hsize_t size[2] = {0, 1};
  const bool fits =
      (rank == 1 || rank == 2) && H5Sget_simple_extent_dims(space, size, NULL) >= 0 && size[1] == width;
  H5Sclose(space);
  return fits ? (int64_t)size[0] : -1;
}

static bool read_rows(hid_t dataset, hid_t type, hsize_t first, hsize_t count, hsize_t width, void *values)
{
  const hsize_t start[2] = {first, 0}, size[2] = {count, width};
  const hid_t space = H5Dget_space(dataset);
  const hid_t memory = H5Screate_simple(H5Sget_simple_extent_ndims(space), size, NULL);
  const bool read = H5Sselect_hyperslab(space, H5S_SELECT_SET, start, NULL, size, NULL) >= 0 &&
                    H5Dread(dataset, type, memory, space, H5P_DEFAULT, values) >= 0;
  H5Sclose(memory);
  H5Sclose(space);
  return read;
}

static guint hash_key(const void *data)
{
  const WtSnapshotBlock *block = data;
  guint hash = block->level;
  for (int a = 0; a < 3; a++)
    hash = hash * 1000003U + (guint)block->index[a];
  return hash;
}

static gboolean keys_equal(const void *a, const void *b)
{
  return memcmp(a, b, KEY_BYTES) == 0;
}

static bool fits_case(const WtSnapshotBlock *block, const WtCase *start)
{
  bool sound = block->level >= 0 && block->level < start->mesh.levels && block->rank >= 0 &&
               block->reason >= 0 && block->reason < WT_REFINED_COUNT &&
               (start->dimensions == 3 || block->index[1] == 0);
  for (int a = 0; a < 3 && sound; a++)
    sound = block->index[a] >= 0 && block->index[a] >> block->level < start->mesh.root_blocks[a];
  return sound;
}

static bool read_blocks(WtSnapshot *snapshot)
{
  const hid_t dataset = H5Dopen2(snapshot->file, "blocks", H5P_DEFAULT);
  const int64_t count = count_rows(dataset, WT_SNAPSHOT_BLOCK_WIDTH);
  snapshot->blocks = count > 0 && count <= MOST_BLOCKS ? g_try_new0(WtSnapshotBlock, count) : NULL;
  bool read = snapshot->blocks &&
              read_rows(dataset, H5T_NATIVE_INT32, 0, count, WT_SNAPSHOT_BLOCK_WIDTH, snapshot->blocks);
  H5Dclose(dataset);
  for (int b = 0; read && b < count; b++)
    read = fits_case(&snapshot->blocks[b], snapshot->start) &&
           g_hash_table_add(snapshot->by_key, &snapshot->blocks[b]);
  snapshot->block_count = read ? (int)count : 0;
  return read;
}

static bool read_header(WtSnapshot *snapshot)
{
  const hid_t file = snapshot->file;
  int64_t format = 0;
  return read_attribute(file, "format", H5T_NATIVE_INT64, &format) && format == WT_SNAPSHOT_FORMAT &&
         read_attribute(file, "time", H5T_NATIVE_DOUBLE, &snapshot->time) && isfinite(snapshot->time) &&
         read_attribute(file, "steps", H5T_NATIVE_INT64, &snapshot->steps) &&
         read_attribute(file, "regrids", H5T_NATIVE_INT64, &snapshot->regrids) &&
         read_attribute(file, "changes_made", H5T_NATIVE_INT, &snapshot->changes_made);
}

WtSnapshot *wt_snapshot_open(const char *path, const WtCase *start)
{
  enum {
    CACHE_SLOTS = 521,
    CACHE_BYTES = 32 << 20
  }; /* so that a chunk is unpacked once for all its blocks */
  if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
    return NULL;
  H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
  const hid_t properties = H5Pcreate(H5P_FILE_ACCESS);
  H5Pset_file_locking(properties, false, true);
  H5Pset_cache(properties, 0, CACHE_SLOTS, CACHE_BYTES, 1);
  const int side = wt_case_block_cells(start), across = start->dimensions == 3 ? side : 1;
  WtSnapshot *snapshot = g_new(WtSnapshot, 1);
  *snapshot = (WtSnapshot){.start = start,
                           .file = H5Fopen(path, H5F_ACC_RDONLY, properties),
                           .cells = {side, across, side},
                           .block_size = side * across * side,
                           .by_key = g_hash_table_new(hash_key, keys_equal)};
  H5Pclose(properties);
  if (snapshot->file < 0 || !read_header(snapshot) || !read_blocks(snapshot))
    g_clear_pointer(&snapshot, wt_snapshot_close);
  return snapshot;
}

void wt_snapshot_close(WtSnapshot *snapshot)
{
  if (snapshot->file >= 0)
    H5Fclose(snapshot->file);
  g_hash_table_unref(snapshot->by_key);
  g_free(snapshot->blocks);
  g_free(snapshot);
}

double wt_snapshot_cell_size(const WtSnapshot *snapshot, int level, int axis)
{
  return ldexp(snapshot->start->mesh.cell_size[axis], snapshot->start->mesh.levels - 1 - level);
}

bool wt_snapshot_locate(const WtSnapshot *snapshot, const double point[3], WtSnapshotAddress *address)
{
  const WtCase *start = snapshot->start;
  for (int a = 0; a < 3; a = wt_next_axis(a, start->dimensions))
    if (!(point[a] >= 0 && point[a] < start->tank.size[a]))
      return false;
  for (int level = start->mesh.levels - 1; level >= 0; level--) {
    WtSnapshotBlock key = {.level = level};
    *address = (WtSnapshotAddress){0};
    for (int a = 0; a < 3; a = wt_next_axis(a, start->dimensions)) {
      const int cell = (int)(point[a] / wt_snapshot_cell_size(snapshot, level, a));
      key.index[a] = cell / snapshot->cells[a];
      address->place[a] = cell % snapshot->cells[a];
    }
    const WtSnapshotBlock *found = g_hash_table_lookup(snapshot->by_key, &key);
    if (found) {
      address->block = (int)(found - snapshot->blocks);
      return true;
    }
  }
  return false;
}

WtSnapshotTable wt_snapshot_table_open(const WtSnapshot *snapshot, WtSnapshotField source)
{
  g_autofree char *name = g_strconcat("VTKHDF/CellData/", source.name, NULL);
  const bool is_vector = g_strcmp0(source.name, "velocity") == 0 ||
                         (g_strcmp0(source.name, "vorticity") == 0 && snapshot->start->dimensions == 3);
  WtSnapshotTable table = {H5Dopen2(snapshot->file, name, H5P_DEFAULT), is_vector ? 3 : 1, source, NULL};
  if (count_rows(table.dataset, table.width) == (int64_t)snapshot->block_count * snapshot->block_size)
    table.block = g_new0(float, (size_t)table.width * snapshot->block_size);
  return table;
}

void wt_snapshot_table_close(const WtSnapshotTable *table)
{
  H5Dclose(table->dataset);
  g_free(table->block);
}

bool wt_snapshot_table_load(const WtSnapshot *snapshot, const WtSnapshotTable *table, int block)
{
  g_assert(block >= 0 && block < snapshot->block_count);
  return table->block && read_rows(table->dataset, H5T_NATIVE_FLOAT, (hsize_t)block * snapshot->block_size,
                                   snapshot->block_size, table->width, table->block);
}

static float value_of(const WtSnapshotTable *table, int cell)
{
  const float *row = table->block + (size_t)table->width * cell;
  if (table->source.component < 0)
    return sqrtf(row[0] * row[0] + row[1] * row[1] + row[2] * row[2]);
  return table->source.reversed ? -row[table->source.component] : row[table->source.component];
}

float wt_snapshot_table_value(const WtSnapshot *snapshot, const WtSnapshotTable *table, const int place[3])
{
  return value_of(table, (place[2] * snapshot->cells[1] + place[1]) * snapshot->cells[0] + place[0]);
}

float *wt_snapshot_values(const WtSnapshot *snapshot, WtSnapshotField source)
{
  const WtSnapshotTable table = wt_snapshot_table_open(snapshot, source);
  float *values = table.block ? g_try_new(float, (size_t)snapshot->block_count * snapshot->block_size) : NULL;
  for (int b = 0; values && b < snapshot->block_count; b++) {
    if (!wt_snapshot_table_load(snapshot, &table, b))
      g_clear_pointer(&values, g_free);
    for (int cell = 0; values && cell < snapshot->block_size; cell++)
      values[(size_t)b * snapshot->block_size + cell] = value_of(&table, cell);
  }
  wt_snapshot_table_close(&table);
  return values;
}

bool wt_snapshot_read_bodies(const WtSnapshot *snapshot, int count, WtSnapshotBody *bodies)
{
  const hid_t dataset = H5Dopen2(snapshot->file, "bodies", H5P_DEFAULT);
  const bool read = count_rows(dataset, WT_SNAPSHOT_BODY_WIDTH) == count &&
                    read_rows(dataset, H5T_NATIVE_DOUBLE, 0, count, WT_SNAPSHOT_BODY_WIDTH, bodies);
  H5Dclose(dataset);
  return read;
}
