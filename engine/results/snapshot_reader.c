#include "base/vector.h"
#include "results/snapshot_private.h"
#include <math.h>
#include <string.h>

enum { MOST_BLOCKS = 1 << 24, KEY_BYTES = offsetof(WtSnapshotBlock, reason) };

/* A cell: its block, and its place along each axis there. */
typedef struct {
  int block, place[3];
} Address;

/* Vorticity is clockwise as a plane is seen: about y for the first, and against the axis through the others.
 */
static WtSnapshotSource field_source(WtFrameField field, int dimensions, WtFramePlane plane)
{
  const WtSnapshotSource sources[WT_FIELD_COUNT] = {
      [WT_FIELD_SPEED] = {"velocity", -1, false},
      [WT_FIELD_VORTICITY] = {"vorticity", dimensions == 3 ? wt_plane_axis(plane, 2) : 0,
                              plane != WT_PLANE_XZ},
      [WT_FIELD_PRESSURE] = {.name = "pressure"},
      [WT_FIELD_DENSITY] = {.name = "density"},
      [WT_FIELD_PHI] = {.name = "phi"},
      [WT_FIELD_PSI] = {.name = "psi"},
  };
  return sources[field];
}

static WtSnapshotSource layer_source(WtFrameLayer layer, WtFramePlane plane)
{
  if (layer == WT_LAYER_U || layer == WT_LAYER_W)
    return (WtSnapshotSource){.name = "velocity", .component = wt_plane_axis(plane, layer == WT_LAYER_W)};
  return (WtSnapshotSource){.name = layer == WT_LAYER_PSI ? "psi" : NULL};
}

bool wt_snapshot_has_field(WtFrameField field)
{
  return field == WT_FIELD_NONE || field_source(field, 2, WT_PLANE_XZ).name;
}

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

static bool is_sound(const WtSnapshotBlock *block, const WtCase *start)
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
    read = is_sound(&snapshot->blocks[b], snapshot->start) &&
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

int wt_snapshot_changes_made(const WtSnapshot *snapshot)
{
  return snapshot->changes_made;
}

int64_t wt_snapshot_regrids(const WtSnapshot *snapshot)
{
  return snapshot->regrids;
}

static double cell_size(const WtSnapshot *snapshot, int level, int axis)
{
  return ldexp(snapshot->start->mesh.cell_size[axis], snapshot->start->mesh.levels - 1 - level);
}

static bool locate(const WtSnapshot *snapshot, const double point[3], Address *address)
{
  const WtCase *start = snapshot->start;
  for (int a = 0; a < 3; a = wt_next_axis(a, start->dimensions))
    if (!(point[a] >= 0 && point[a] < start->tank.size[a]))
      return false;
  for (int level = start->mesh.levels - 1; level >= 0; level--) {
    WtSnapshotBlock key = {.level = level};
    *address = (Address){0};
    for (int a = 0; a < 3; a = wt_next_axis(a, start->dimensions)) {
      const int cell = (int)(point[a] / cell_size(snapshot, level, a));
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

typedef struct {
  hid_t dataset;
  int width;
  WtSnapshotSource source;
  float *block; /* the values of the last that was read */
} Table;

/* Its `block` is NULL if it is damaged. */
static Table open_table(const WtSnapshot *snapshot, WtSnapshotSource source)
{
  g_autofree char *name = g_strconcat("VTKHDF/CellData/", source.name, NULL);
  const bool is_vector = g_strcmp0(source.name, "velocity") == 0 ||
                         (g_strcmp0(source.name, "vorticity") == 0 && snapshot->start->dimensions == 3);
  Table table = {H5Dopen2(snapshot->file, name, H5P_DEFAULT), is_vector ? 3 : 1, source, NULL};
  if (count_rows(table.dataset, table.width) == (int64_t)snapshot->block_count * snapshot->block_size)
    table.block = g_new0(float, (size_t)table.width * snapshot->block_size);
  return table;
}

static void close_table(const Table *table)
{
  H5Dclose(table->dataset);
  g_free(table->block);
}

static bool load_block(const WtSnapshot *snapshot, const Table *table, int block)
{
  return table->block && read_rows(table->dataset, H5T_NATIVE_FLOAT, (hsize_t)block * snapshot->block_size,
                                   snapshot->block_size, table->width, table->block);
}

static float value_of(const Table *table, int cell)
{
  const float *row = table->block + (size_t)table->width * cell;
  if (table->source.component < 0)
    return sqrtf(row[0] * row[0] + row[1] * row[1] + row[2] * row[2]);
  return table->source.reversed ? -row[table->source.component] : row[table->source.component];
}

static float value_at(const WtSnapshot *snapshot, const Table *table, const int place[3])
{
  return value_of(table, (place[2] * snapshot->cells[1] + place[1]) * snapshot->cells[0] + place[0]);
}

float *wt_snapshot_values(const WtSnapshot *snapshot, WtSnapshotSource source)
{
  const Table table = open_table(snapshot, source);
  float *values = table.block ? g_try_new(float, (size_t)snapshot->block_count * snapshot->block_size) : NULL;
  for (int b = 0; values && b < snapshot->block_count; b++) {
    if (!load_block(snapshot, &table, b))
      g_clear_pointer(&values, g_free);
    for (int cell = 0; values && cell < snapshot->block_size; cell++)
      values[(size_t)b * snapshot->block_size + cell] = value_of(&table, cell);
  }
  close_table(&table);
  return values;
}

static size_t tile_index(const WtFrame *frame, int tile, int i, int k)
{
  return tile * wt_frame_tile_size(frame) + (size_t)(k + WT_FRAME_HALO) * wt_frame_tile_side(frame) + i +
         WT_FRAME_HALO;
}

typedef struct {
  const WtSnapshot *snapshot;
  int right, up, through; /* axes of the tank */
  double section;
  const int *tiles; /* for each block of the snapshot, or -1 */
  WtFrame *frame;
} Plane;

/* Where the plane passes through a block, in cells from its front; outside 0 to its cells if it does not. */
static double depth_in_block(const Plane *plane, const WtSnapshotBlock *block)
{
  const WtSnapshot *snapshot = plane->snapshot;
  if (snapshot->start->dimensions == 2)
    return 0.5;
  return plane->section / cell_size(snapshot, block->level, plane->through) -
         (double)block->index[plane->through] * snapshot->cells[plane->through];
}

/* Through the two layers of cells nearest to the plane, within the block. */
static void fill_tile(const Plane *plane, const Table *table, int tile, float *values)
{
  const WtSnapshot *snapshot = plane->snapshot;
  const double depth = depth_in_block(plane, &snapshot->blocks[plane->frame->blocks[tile].number]) - 0.5;
  const int layers = snapshot->cells[plane->through];
  int near[3], far[3];
  near[plane->through] = CLAMP((int)depth, 0, MAX(0, layers - 2));
  far[plane->through] = MIN(near[plane->through] + 1, layers - 1);
  const float weight = (float)(depth - near[plane->through]);
  for (int k = 0; k < plane->frame->block_cells; k++)
    for (int i = 0; i < plane->frame->block_cells; i++) {
      near[plane->right] = far[plane->right] = i;
      near[plane->up] = far[plane->up] = k;
      values[tile_index(plane->frame, tile, i, k)] =
          (1 - weight) * value_at(snapshot, table, near) + weight * value_at(snapshot, table, far);
    }
}

/* From the cell under its centre, or at a wall from the cell beside it. */
static size_t source_of_halo(const Plane *plane, int tile, int i, int k)
{
  const WtFrameBlock *block = &plane->frame->blocks[tile];
  const int cells = plane->frame->block_cells;
  double point[3];
  point[plane->right] = block->origin[0] + (i + 0.5) * block->size[0] / cells;
  point[plane->up] = block->origin[1] + (k + 0.5) * block->size[1] / cells;
  point[plane->through] = plane->section;
  Address other;
  if (locate(plane->snapshot, point, &other) && plane->tiles[other.block] >= 0)
    return tile_index(plane->frame, plane->tiles[other.block], other.place[plane->right],
                      other.place[plane->up]);
  return tile_index(plane->frame, tile, CLAMP(i, 0, cells - 1), CLAMP(k, 0, cells - 1));
}

static bool fill_tiles(const Plane *plane, WtSnapshotSource source, float *values)
{
  const WtFrame *frame = plane->frame;
  const Table table = open_table(plane->snapshot, source);
  bool read = table.block != NULL;
  for (int tile = 0; read && tile < frame->block_count; tile++) {
    read = load_block(plane->snapshot, &table, (int)frame->blocks[tile].number);
    fill_tile(plane, &table, tile, values);
  }
  close_table(&table);
  const int cells = frame->block_cells;
  for (int tile = 0; read && tile < frame->block_count; tile++)
    for (int k = -1; k <= cells; k++)
      for (int i = -1; i <= cells; i += k < 0 || k == cells ? 1 : cells + 1)
        values[tile_index(frame, tile, i, k)] = values[source_of_halo(plane, tile, i, k)];
  return read;
}

static bool read_bodies(const WtSnapshot *snapshot, WtFrame *frame)
{
  if (frame->body_count == 0)
    return true;
  g_autofree WtSnapshotBody *bodies = g_new0(WtSnapshotBody, frame->body_count);
  const hid_t dataset = H5Dopen2(snapshot->file, "bodies", H5P_DEFAULT);
  bool read = count_rows(dataset, WT_SNAPSHOT_BODY_WIDTH) == frame->body_count &&
              read_rows(dataset, H5T_NATIVE_DOUBLE, 0, frame->body_count, WT_SNAPSHOT_BODY_WIDTH, bodies);
  H5Dclose(dataset);
  for (int i = 0; i < frame->body_count; i++) {
    const WtPose *pose = &bodies[i].pose;
    read &= isfinite(wt_vector_length(pose->position)) &&
            fabs(hypot(pose->orientation[0], wt_vector_length(pose->orientation + 1)) - 1) < 1e-3;
    frame->poses[i] = *pose;
    frame->bodies[i] = bodies[i].body;
  }
  return read;
}

static void place_blocks(const Plane *plane)
{
  const WtSnapshot *snapshot = plane->snapshot;
  for (int b = 0; b < snapshot->block_count; b++) {
    const WtSnapshotBlock *block = &snapshot->blocks[b];
    const double width = cell_size(snapshot, block->level, plane->right) * plane->frame->block_cells;
    const double height = cell_size(snapshot, block->level, plane->up) * plane->frame->block_cells;
    if (plane->tiles[b] >= 0)
      plane->frame->blocks[plane->tiles[b]] =
          (WtFrameBlock){block->level,
                         block->rank,
                         block->reason,
                         b,
                         {block->index[plane->right] * width, block->index[plane->up] * height},
                         {width, height}};
  }
}

static WtFrameView possible_view(WtFrameView view, const WtCase *setup)
{
  if (setup->dimensions == 2) {
    view.plane = WT_PLANE_XZ;
    view.parts = 0;
  }
  if (!wt_snapshot_has_field(view.field))
    view.field = WT_FIELD_NONE;
  for (int layer = 0; layer < WT_LAYER_COUNT; layer++)
    if (!layer_source(layer, view.plane).name)
      view.layers &= ~(1U << layer);
  return view;
}

WtFrame *wt_snapshot_frame(const WtSnapshot *snapshot, WtCase *setup, WtFrameView view)
{
  view = possible_view(view, setup);
  const int through = wt_plane_axis(view.plane, 2);
  g_autofree int *tiles = g_new(int, snapshot->block_count);
  Plane plane = {snapshot,
                 wt_plane_axis(view.plane, 0),
                 wt_plane_axis(view.plane, 1),
                 through,
                 CLAMP(view.section, 0, setup->tank.size[through] - setup->mesh.cell_size[through] / 2),
                 .tiles = tiles};
  int count = 0;
  for (int b = 0; b < snapshot->block_count; b++) {
    const double depth = depth_in_block(&plane, &snapshot->blocks[b]);
    tiles[b] = depth >= 0 && depth < snapshot->cells[through] ? count++ : -1;
  }
  g_autoptr(WtFrame) frame = wt_frame_new(view, snapshot->cells[0], count, setup->body_count);
  frame->time = snapshot->time;
  frame->steps = snapshot->steps;
  frame->regrids = snapshot->regrids;
  frame->cells = (int64_t)snapshot->block_count * snapshot->block_size;
  frame->changes_made = snapshot->changes_made;
  frame->setup = wt_case_ref(setup);
  plane.frame = frame;
  place_blocks(&plane);
  bool read = read_bodies(snapshot, frame) &&
              fill_tiles(&plane, field_source(WT_FIELD_PHI, setup->dimensions, view.plane), frame->phi);
  if (read && frame->values)
    read = fill_tiles(&plane, field_source(view.field, setup->dimensions, view.plane), frame->values);
  for (int layer = 0; read && layer < WT_LAYER_COUNT; layer++)
    read = !frame->layers[layer] || fill_tiles(&plane, layer_source(layer, view.plane), frame->layers[layer]);
  return read && (!view.parts || wt_snapshot_fill_parts(snapshot, frame)) ? g_steal_pointer(&frame) : NULL;
}

static double read_value(const WtSnapshot *snapshot, WtSnapshotSource source, const Address *cell)
{
  if (!source.name)
    return NAN;
  const Table table = open_table(snapshot, source);
  const double value =
      load_block(snapshot, &table, cell->block) ? value_at(snapshot, &table, cell->place) : NAN;
  close_table(&table);
  return value;
}

bool wt_snapshot_cell(const WtSnapshot *snapshot, const double point[3], WtCell *cell)
{
  Address address;
  if (!locate(snapshot, point, &address))
    return false;
  const WtSnapshotBlock *block = &snapshot->blocks[address.block];
  *cell = (WtCell){.time = snapshot->time,
                   .size = {1, 1, 1},
                   .level = block->level,
                   .rank = block->rank,
                   .reason = block->reason,
                   .block = address.block,
                   .marker = NAN};
  for (int a = 0; a < 3; a = wt_next_axis(a, snapshot->start->dimensions)) {
    cell->size[a] = cell_size(snapshot, block->level, a);
    cell->origin[a] = ((double)block->index[a] * snapshot->cells[a] + address.place[a]) * cell->size[a];
    cell->velocity[a] = read_value(snapshot, (WtSnapshotSource){"velocity", a, false}, &address);
    cell->face_velocity[a][0] = cell->face_velocity[a][1] = NAN;
  }
  for (int field = WT_FIELD_NONE + 1; field < WT_FIELD_COUNT; field++)
    cell->fields[field] =
        read_value(snapshot, field_source(field, snapshot->start->dimensions, WT_PLANE_XZ), &address);
  return true;
}
