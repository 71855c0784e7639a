#include "output/chunk_file.h"
#include "base/files.h"
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

/* No two ranks write to one page, which two machines' caches of a network file system could mix up. */
enum { PAGE_BYTES = 4096 };

enum { MOST_PARTS_A_WRITE = 256 };

struct WtChunkFile {
  const WtChunks *chunks;
  GArray *tables;
  GPtrArray *compressed; /* this rank's, table by table */
  int64_t start, index_start;
  WtHdfIndex *index;
};

static void unref_bytes(void *bytes)
{
  g_bytes_unref(bytes);
}

WtChunkFile *wt_chunk_file_new(const WtChunks *chunks)
{
  WtChunkFile *file = g_new(WtChunkFile, 1);
  *file = (WtChunkFile){.chunks = chunks,
                        .tables = g_array_new(false, false, sizeof(WtHdfTable)),
                        .compressed = g_ptr_array_new_full(1, unref_bytes)};
  return file;
}

GBytes **wt_chunk_file_add(WtChunkFile *file, WtHdfTable table)
{
  const int before = (int)file->compressed->len;
  g_array_append_val(file->tables, table);
  g_ptr_array_set_size(file->compressed, before + table.width * file->chunks->count);
  return (GBytes **)file->compressed->pdata + before;
}

/* Set the file's two starts, and return the extents of this rank's chunks. */
static WtExtent *place_chunks(WtChunkFile *file)
{
  const WtChunks *chunks = file->chunks;
  WtExtent *extents = g_new(WtExtent, file->compressed->len);
  const int64_t before = chunks->rank == 0 ? WT_HDF_SUPERBLOCK_BYTES : 0;
  int64_t size = before;
  for (guint n = 0; n < file->compressed->len; n++) {
    extents[n] = (WtExtent){size, (int64_t)g_bytes_get_size(file->compressed->pdata[n])};
    size += extents[n].size;
  }
  const int64_t unit = chunks->ranks > 1 ? PAGE_BYTES : 8;
  const WtRows stretch = wt_rows_in_turn(chunks->comm, (size + unit - 1) / unit * unit);
  for (guint n = 0; n < file->compressed->len; n++)
    extents[n].start += stretch.first;
  file->start = stretch.first + before;
  file->index_start = stretch.total;
  return extents;
}

/* `all` holds the ranks' extents in turn, `columns` for each chunk. */
static void index_tables(WtChunkFile *file, const WtExtent *all, int columns)
{
  const WtChunks *chunks = file->chunks;
  for (guint n = 0, first_column = 0; n < file->tables->len; n++) {
    const WtHdfTable *table = &g_array_index(file->tables, WtHdfTable, n);
    g_autofree WtExtent *by_rows = g_new(WtExtent, wt_chunks_first(chunks, chunks->ranks) * table->width);
    for (int rank = 0; rank < chunks->ranks; rank++) {
      const int64_t first = wt_chunks_first(chunks, rank), count = wt_chunks_first(chunks, rank + 1) - first;
      const WtExtent *next = all + first * columns + first_column * count;
      for (int column = 0; column < table->width; column++)
        for (int64_t chunk = first; chunk < first + count; chunk++)
          by_rows[chunk * table->width + column] = *next++;
    }
    wt_hdf_index_add_chunks(file->index, table, by_rows);
    first_column += table->width;
  }
}

WtHdfIndex *wt_chunk_file_index(WtChunkFile *file)
{
  const WtChunks *chunks = file->chunks;
  int columns = 0;
  for (guint n = 0; n < file->tables->len; n++)
    columns += g_array_index(file->tables, WtHdfTable, n).width;
  g_autofree WtExtent *own = place_chunks(file);
  g_autofree WtExtent *all = wt_gather_in_turn(chunks->comm, own, (int)file->compressed->len, sizeof *own);
  if (chunks->rank == 0) {
    file->index = wt_hdf_index_new(file->index_start);
    index_tables(file, all, columns);
  }
  return file->index;
}

/* These return false with errno set. */
static bool write_at(int descriptor, int64_t start, const void *bytes, size_t size)
{
  return lseek(descriptor, start, SEEK_SET) >= 0 && wt_write_all(descriptor, bytes, size);
}

/* A file system takes one long write much faster than many short ones. */
static bool write_together(int descriptor, const struct iovec *parts, int count)
{
  const ssize_t result = writev(descriptor, parts, count);
  size_t written = MAX(result, 0);
  for (int n = 0; n < count; n++) {
    const size_t done = MIN(written, parts[n].iov_len);
    written -= done;
    if (!wt_write_all(descriptor, (const char *)parts[n].iov_base + done, parts[n].iov_len - done))
      return false;
  }
  return true;
}

static bool write_chunks(const WtChunkFile *file, int descriptor)
{
  bool written = lseek(descriptor, file->start, SEEK_SET) >= 0;
  for (guint next = 0; written && next < file->compressed->len;) {
    struct iovec parts[MOST_PARTS_A_WRITE];
    int count = 0;
    for (; count < MOST_PARTS_A_WRITE && next < file->compressed->len; count++, next++)
      parts[count].iov_base = (void *)g_bytes_get_data(file->compressed->pdata[next], &parts[count].iov_len);
    written = write_together(descriptor, parts, count);
  }
  return written;
}

static bool is_on_first_machine(MPI_Comm comm)
{
  char own[MPI_MAX_PROCESSOR_NAME] = {0}, first[MPI_MAX_PROCESSOR_NAME];
  int length;
  MPI_Get_processor_name(own, &length);
  memcpy(first, own, sizeof own);
  MPI_Bcast(first, sizeof first, MPI_CHAR, 0, comm);
  return strcmp(first, own) == 0;
}

static void write_own_part(WtChunkFile *file, int descriptor, const char *path, GError **error)
{
  uint8_t superblock[WT_HDF_SUPERBLOCK_BYTES];
  g_autoptr(GBytes) index = file->index ? wt_hdf_index_finish(file->index, superblock) : NULL;
  const bool is_remote = !is_on_first_machine(file->chunks->comm);
  if (descriptor < 0)
    return;
  bool written = write_chunks(file, descriptor);
  if (index)
    written = written && write_at(descriptor, 0, superblock, sizeof superblock) &&
              write_at(descriptor, file->index_start, g_bytes_get_data(index, NULL), g_bytes_get_size(index));
  if (is_remote) /* the first rank cannot flush another machine's cache later */
    written = written && (fdatasync(descriptor) == 0 || errno == EINVAL);
  const int code = written ? 0 : errno;
  if (close(descriptor) != 0 || code != 0)
    wt_fail_on_file(error, WT_EXIT_FAILED, "write", path, code != 0 ? code : errno);
}

/* The first rank makes the file. Returns -1 where this rank has failed, or has nothing to write. */
static int open_together(const WtChunks *chunks, const char *part, const char *path, GError **error)
{
  int descriptor = chunks->rank == 0 ? open(part, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666) : -1;
  if (chunks->rank == 0 && descriptor < 0)
    wt_fail_on_file(error, WT_EXIT_FAILED, "write", path, errno);
  if (!wt_agree_on_error(chunks->comm, error) || chunks->rank == 0 || chunks->count == 0)
    return descriptor;
  descriptor = open(part, O_WRONLY | O_CLOEXEC);
  if (descriptor < 0)
    wt_fail_on_file(error, WT_EXIT_FAILED, "write", path, errno);
  return descriptor;
}

bool wt_chunk_file_write(WtChunkFile *file, const char *path, GError **error)
{
  const WtChunks *chunks = file->chunks;
  g_autofree char *part = g_strconcat(path, WT_PART_SUFFIX, NULL);
  write_own_part(file, open_together(chunks, part, path, error), path, error);
  g_array_unref(file->tables);
  g_ptr_array_unref(file->compressed);
  g_free(file);
  if (wt_agree_on_error(chunks->comm, error) && chunks->rank == 0 && rename(part, path) != 0)
    wt_fail_on_file(error, WT_EXIT_FAILED, "write", path, errno);
  if (*error && chunks->rank == 0)
    wt_file_discard_part(path);
  return wt_agree_on_error(chunks->comm, error);
}
