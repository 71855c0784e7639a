#include "output/checkpoint.h"
#include "base/files.h"
#include "base/text.h"
#include "case/keys.h"
#include "output/hdf_file.h"
#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

/* Raise this when an array changes its meaning. Format 1 differs only in that it names no scheme. */
enum { CHECKPOINT_FORMAT = 2 };

enum { KEY_WIDTH = sizeof(WtBlockKey) / sizeof(int32_t) };

struct WtCheckpoint {
  MPI_Comm comm;
  char *path;
  hid_t file;
  char *case_text, *scheme;
  WtBlockKey *keys;
  int64_t key_count, block_count; /* on this rank, and in all */
  int changes_made;
};

/* A dataset, and the rows of it that this rank holds. */
typedef struct {
  char *name;
  hid_t type;
  WtRows rows;
  size_t width;
  bool whole; /* every rank holds all the rows */
  void *values;
} Table;

/* Each step is one-to-one, so a change within one word always changes the result. */
static uint64_t hash_bytes(uint64_t seed, const char *bytes, size_t size)
{
  const uint64_t multiplier = 0x9E3779B97F4A7C15U;
  uint64_t hash = (seed + 1) * multiplier;
  for (size_t at = 0; at < size; at += sizeof hash) {
    uint64_t word = 0;
    memcpy(&word, bytes + at, MIN(sizeof word, size - at));
    hash = (hash ^ GUINT64_FROM_LE(word)) * multiplier;
    hash ^= hash >> 32;
  }
  return hash;
}

static size_t row_bytes(const Table *table)
{
  return table->width * H5Tget_size(table->type);
}

/* A sum over rows, so that it does not depend on how the ranks share them. */
static uint64_t checksum_of(MPI_Comm comm, const Table *table)
{
  const size_t size = row_bytes(table);
  uint64_t sum = 0;
  for (int64_t row = 0; size > 0 && row < table->rows.count; row++)
    sum += hash_bytes(table->rows.first + row, (const char *)table->values + row * size, size);
  if (!table->whole)
    MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_UINT64_T, MPI_SUM, comm);
  return sum;
}

static void clear_table(void *table)
{
  g_free(((Table *)table)->name);
}

static void add_table(GArray *tables, const char *group, const WtSavedArray *array, WtRows rows, bool whole)
{
  const Table table = {
      g_strconcat(group, array->name, NULL), H5T_NATIVE_DOUBLE, rows, array->length, whole, array->values};
  g_array_append_val(tables, table);
}

static GArray *tables_of(const WtCheckpointArrays *arrays, WtRows blocks)
{
  const WtRows one_row = {0, 1, 1};
  GArray *tables = g_array_new(FALSE, FALSE, sizeof(Table));
  g_array_set_clear_func(tables, clear_table);
  for (int i = 0; i < arrays->state.per_block_count; i++)
    add_table(tables, "per_block/", &arrays->state.per_block[i], blocks, false);
  for (int i = 0; i < arrays->state.shared_count; i++)
    add_table(tables, "shared/", &arrays->state.shared[i], one_row, true);
  add_table(tables, "", &arrays->cost, one_row, true);
  return tables;
}

/* Reading. Each rank opens the file by itself, so that damage cannot leave some waiting for others. */

static bool damaged(const WtCheckpoint *checkpoint, const char *part, GError **error)
{
  return wt_fail(error, WT_EXIT_BAD_INPUT,
                 "%s: the checkpoint is damaged (%s); put a good copy in its place, or run the case again",
                 checkpoint->path, part);
}

static bool read_number(hid_t file, const char *object, const char *name, hid_t type, void *value)
{
  const hid_t attribute = H5Aopen_by_name(file, object, name, H5P_DEFAULT, H5P_DEFAULT);
  const hid_t space = H5Aget_space(attribute);
  const bool read = H5Sget_simple_extent_npoints(space) == 1 && H5Aread(attribute, type, value) >= 0;
  H5Sclose(space);
  H5Aclose(attribute);
  return read;
}

/* NULL unless the attribute is one string of fixed length. */
static char *read_text(hid_t file, const char *name)
{
  const hid_t attribute = H5Aopen(file, name, H5P_DEFAULT);
  const hid_t type = H5Aget_type(attribute), space = H5Aget_space(attribute);
  char *text = NULL;
  if (H5Tget_class(type) == H5T_STRING && H5Tis_variable_str(type) == 0 &&
      H5Sget_simple_extent_npoints(space) == 1)
    text = g_try_malloc0(H5Tget_size(type) + 1);
  if (text && H5Aread(attribute, type, text) < 0)
    g_clear_pointer(&text, g_free);
  H5Sclose(space);
  H5Tclose(type);
  H5Aclose(attribute);
  return text;
}

static bool read_rows(hid_t file, const Table *table)
{
  const hid_t dataset = H5Dopen2(file, table->name, H5P_DEFAULT), space = H5Dget_space(dataset);
  const int rank = H5Sget_simple_extent_ndims(space);
  const hsize_t start[2] = {table->rows.first, 0}, count[2] = {table->rows.count, table->width};
  hsize_t size[2] = {0, 1};
  bool read = (rank == 1 || rank == 2) && H5Sget_simple_extent_dims(space, size, NULL) >= 0 &&
              size[0] == (hsize_t)table->rows.total && size[1] == table->width;
  if (read && count[0] * count[1] > 0) {
    const hid_t memory = H5Screate_simple(rank, count, NULL);
    H5Sselect_hyperslab(space, H5S_SELECT_SET, start, NULL, count, NULL);
    read = H5Dread(dataset, table->type, memory, space, H5P_DEFAULT, table->values) >= 0;
    H5Sclose(memory);
  }
  H5Sclose(space);
  H5Dclose(dataset);
  return read;
}

static bool read_table(const WtCheckpoint *checkpoint, const Table *table, GError **error)
{
  uint64_t stored = 0;
  if (!read_rows(checkpoint->file, table) ||
      !read_number(checkpoint->file, table->name, "checksum", H5T_NATIVE_UINT64, &stored)) {
    g_autofree char *part = g_strdup_printf("%s is missing or has the wrong size", table->name);
    damaged(checkpoint, part, error);
  }
  if (!wt_agree_on_error(checkpoint->comm, error))
    return false;
  if (checksum_of(checkpoint->comm, table) != stored) {
    g_autofree char *part = g_strdup_printf("%s fails its checksum", table->name);
    damaged(checkpoint, part, error);
  }
  return wt_agree_on_error(checkpoint->comm, error);
}

static bool read_header(WtCheckpoint *checkpoint, GError **error)
{
  const char *path = checkpoint->path;
  if (access(path, R_OK) != 0)
    return wt_fail_on_file(error, WT_EXIT_BAD_INPUT, "read", path, errno);
  const hid_t properties = H5Pcreate(H5P_FILE_ACCESS);
  H5Pset_file_locking(properties, false, true);
  const hid_t file = checkpoint->file = H5Fopen(path, H5F_ACC_RDONLY, properties);
  H5Pclose(properties);

  int64_t format;
  if (!read_number(file, "/", "format", H5T_NATIVE_INT64, &format))
    return damaged(checkpoint, "it is cut short, or is no checkpoint", error);
  if (format < 1 || format > CHECKPOINT_FORMAT)
    return wt_fail(error, WT_EXIT_BAD_INPUT,
                   "%s: the checkpoint has format %" PRId64
                   ", and this Wavetank reads up to format %d; resume it "
                   "with the version that wrote it",
                   path, format, CHECKPOINT_FORMAT);

  uint64_t stored;
  const char *text = checkpoint->case_text = read_text(file, "case");
  if (!text || !read_number(file, "/", "case_checksum", H5T_NATIVE_UINT64, &stored) ||
      stored != hash_bytes(0, text, strlen(text)))
    return damaged(checkpoint, "its copy of the case cannot be read", error);

  checkpoint->scheme = format > 1 ? read_text(file, "scheme") : NULL;
  if (format > 1 && (!checkpoint->scheme || wt_text_find(checkpoint->scheme, wt_scheme_key()->words) < 0))
    return damaged(checkpoint, "it names no known scheme", error);

  if (!read_number(file, "/", "changes_made", H5T_NATIVE_INT, &checkpoint->changes_made))
    return damaged(checkpoint, "its count of changes is missing", error);

  hsize_t file_size;
  if (!read_number(file, "/", "block_count", H5T_NATIVE_INT64, &checkpoint->block_count) ||
      H5Fget_filesize(file, &file_size) < 0 || checkpoint->block_count < 1 ||
      (hsize_t)checkpoint->block_count > file_size / sizeof(WtBlockKey))
    return damaged(checkpoint, "its count of blocks is wrong", error);
  return true;
}

static WtCheckpoint *open_header(MPI_Comm comm, const char *path, GError **error)
{
  g_autoptr(WtCheckpoint) checkpoint = g_new(WtCheckpoint, 1);
  *checkpoint = (WtCheckpoint){.comm = comm, .path = g_strdup(path), .file = H5I_INVALID_HID};
  read_header(checkpoint, error);
  return wt_agree_on_error(comm, error) ? g_steal_pointer(&checkpoint) : NULL;
}

WtCheckpoint *wt_checkpoint_open(MPI_Comm comm, const char *path, GError **error)
{
  g_autoptr(WtCheckpoint) checkpoint = open_header(comm, path, error);
  if (!checkpoint)
    return NULL;
  int rank, ranks;
  MPI_Comm_rank(comm, &rank);
  MPI_Comm_size(comm, &ranks);
  checkpoint->key_count = checkpoint->block_count / ranks + (rank < checkpoint->block_count % ranks);
  checkpoint->keys = g_new(WtBlockKey, checkpoint->key_count);
  const Table keys = {"blocks", H5T_NATIVE_INT32, wt_rows_in_turn(comm, checkpoint->key_count), KEY_WIDTH,
                      false,    checkpoint->keys};
  return read_table(checkpoint, &keys, error) ? g_steal_pointer(&checkpoint) : NULL;
}

const char *wt_checkpoint_case_text(const WtCheckpoint *checkpoint)
{
  return checkpoint->case_text;
}

const char *wt_checkpoint_scheme(const WtCheckpoint *checkpoint)
{
  return checkpoint->scheme;
}

int wt_checkpoint_changes_made(const WtCheckpoint *checkpoint)
{
  return checkpoint->changes_made;
}

const WtBlockKey *wt_checkpoint_keys(const WtCheckpoint *checkpoint, int64_t *count)
{
  *count = checkpoint->key_count;
  return checkpoint->keys;
}

bool wt_checkpoint_read(WtCheckpoint *checkpoint, const WtCheckpointArrays *arrays, GError **error)
{
  g_autoptr(GArray) tables = tables_of(arrays, wt_rows_in_turn(checkpoint->comm, arrays->block_count));
  for (guint i = 0; i < tables->len; i++)
    if (!read_table(checkpoint, &g_array_index(tables, Table, i), error))
      return false;
  return true;
}

void wt_checkpoint_close(WtCheckpoint *checkpoint)
{
  if (!checkpoint)
    return;
  if (checkpoint->file >= 0)
    H5Fclose(checkpoint->file);
  g_free(checkpoint->keys);
  g_free(checkpoint->case_text);
  g_free(checkpoint->scheme);
  g_free(checkpoint->path);
  g_free(checkpoint);
}

/* Writing. */

static void write_table(WtHdfFile *file, MPI_Comm comm, const Table *table)
{
  WtRows rows = table->rows;
  if (table->whole && !wt_is_first_rank(comm))
    rows.count = 0;
  wt_hdf_write(file, table->name, table->type, rows, table->width, table->values);
  uint64_t checksum = checksum_of(comm, table);
  MPI_Bcast(&checksum, 1, MPI_UINT64_T, 0, comm);
  wt_hdf_set(file, table->name, "checksum", H5T_NATIVE_UINT64, 0, &checksum);
}

static void write_header(WtHdfFile *file, const char *case_text, int64_t block_count)
{
  const int64_t format = CHECKPOINT_FORMAT;
  const uint64_t checksum = hash_bytes(0, case_text, strlen(case_text));
  wt_hdf_set(file, "/", "format", H5T_NATIVE_INT64, 0, &format);
  wt_hdf_set_text(file, "/", "version", WT_VERSION);
  wt_hdf_set(file, "/", "block_count", H5T_NATIVE_INT64, 0, &block_count);
  wt_hdf_set(file, "/", "case_checksum", H5T_NATIVE_UINT64, 0, &checksum);
  wt_hdf_set_text(file, "/", "case", case_text);
}

/* MPI-IO does not report every failed write, and a bad file must never replace a good one. */
static void read_back(MPI_Comm comm, const char *path, const GArray *tables, GError **error)
{
  g_autofree char *part = g_strconcat(path, WT_PART_SUFFIX, NULL);
  g_autoptr(GError) fault = NULL;
  g_autoptr(WtCheckpoint) checkpoint = open_header(comm, part, &fault);
  for (guint i = 0; checkpoint && !fault && i < tables->len; i++) {
    Table copy = g_array_index(tables, Table, i);
    g_autofree char *values = g_malloc(copy.rows.count * row_bytes(&copy));
    copy.values = values;
    read_table(checkpoint, &copy, &fault);
  }
  if (fault)
    wt_fail(error, WT_EXIT_FAILED, "%s: cannot write it: it reads back wrong; see if the disk is full", path);
}

bool wt_checkpoint_write(MPI_Comm comm, const char *path, const char *case_text, const WtBlockKey *keys,
                         const WtCheckpointArrays *arrays, GError **error)
{
  const WtRows blocks = wt_rows_in_turn(comm, arrays->block_count);
  g_autoptr(GArray) tables = tables_of(arrays, blocks);
  const Table key_table = {g_strdup("blocks"), H5T_NATIVE_INT32, blocks, KEY_WIDTH, false, (void *)keys};
  g_array_append_val(tables, key_table);

  int64_t size = (int64_t)strlen(case_text);
  for (guint i = 0; i < tables->len; i++) {
    const Table *table = &g_array_index(tables, Table, i);
    size += table->rows.total * (int64_t)row_bytes(table);
  }
  WtHdfFile *file = wt_hdf_create(comm, path, size);
  write_header(file, case_text, blocks.total);
  wt_hdf_set_text(file, "/", "scheme", wt_scheme_name(arrays->scheme));
  wt_hdf_set(file, "/", "changes_made", H5T_NATIVE_INT, 0, &arrays->changes_made);
  for (guint i = 0; i < tables->len; i++)
    write_table(file, comm, &g_array_index(tables, Table, i));
  if (!wt_hdf_close(file, error))
    return false;
  read_back(comm, path, tables, error);
  return wt_hdf_commit(comm, path, error);
}
