#include "base/files.h"
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

bool wt_write_all(int descriptor, const char *bytes, size_t size)
{
  while (size > 0) {
    const ssize_t written = write(descriptor, bytes, size);
    if (written < 0 && errno != EINTR)
      return false;
    if (written > 0) {
      bytes += written;
      size -= (size_t)written;
    }
  }
  return true;
}

/* Returns 0 or an errno. A file system that cannot flush says EINVAL, and nothing more can be done. */
static int flush_to_disk(const char *path)
{
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return errno;
  const int code = fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
  close(descriptor);
  return code;
}

bool wt_file_flush(const char *path, GError **error)
{
  const int code = flush_to_disk(path);
  return code == 0 || code == ENOENT || wt_fail_on_file(error, WT_EXIT_FAILED, "write", path, code);
}

bool wt_file_commit(const char *path, GError **error)
{
  g_autofree char *part = g_strconcat(path, WT_PART_SUFFIX, NULL);
  int code = flush_to_disk(part);
  if (code == 0 && rename(part, path) != 0)
    code = errno;
  if (code == 0)
    return true;
  unlink(part);
  return wt_fail_on_file(error, WT_EXIT_FAILED, "write", path, code);
}

bool wt_file_replace(const char *path, const char *text, GError **error)
{
  g_autofree char *part = g_strconcat(path, WT_PART_SUFFIX, NULL);
  const int descriptor = open(part, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor < 0)
    return wt_fail_on_file(error, WT_EXIT_FAILED, "write", path, errno);
  int code = wt_write_all(descriptor, text, strlen(text)) ? 0 : errno;
  if (close(descriptor) != 0 && code == 0)
    code = errno;
  if (code == 0)
    return wt_file_commit(path, error);
  unlink(part);
  return wt_fail_on_file(error, WT_EXIT_FAILED, "write", path, code);
}

void wt_file_discard_part(const char *path)
{
  /* HDF5 may still hold the file open, and then removing it alone would free no space. */
  g_autofree char *part = g_strconcat(path, WT_PART_SUFFIX, NULL);
  if (truncate(part, 0) != 0)
    return;

  /* While ranks write a file, Open MPI keeps two more beside it for each of them. */
  for (int rank = 0, found = 1; found; rank++) {
    g_autofree char *data = g_strdup_printf("%s.data.%d", part, rank);
    g_autofree char *metadata = g_strdup_printf("%s.metadata.%d", part, rank);
    found = (unlink(data) == 0) + (unlink(metadata) == 0);
  }
  unlink(part);
}

bool wt_file_remove(const char *path, GError **error)
{
  wt_file_discard_part(path);
  return unlink(path) == 0 || errno == ENOENT ||
         wt_fail_on_file(error, WT_EXIT_FAILED, "remove", path, errno);
}

bool wt_folder_has_file(const char *folder, const char *name)
{
  g_autofree char *path = g_build_filename(folder, name, NULL);
  return g_file_test(path, G_FILE_TEST_IS_REGULAR);
}
