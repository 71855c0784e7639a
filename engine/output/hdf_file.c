#include "output/hdf_file.h"
#include "base/files.h"
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

#ifndef H5_HAVE_PARALLEL
#error "This HDF5 is serial: put one that was built with MPI first in PKG_CONFIG_PATH"
#endif

enum { METADATA_BYTES = 131072 };

struct WtHdfFile {
  MPI_Comm comm;
  char *path;
  hid_t id, transfer;
  GError *error;
};

/* HDF5 crashes if it tidies up after a file that it could not write, as on a full disk. Started before MPI,
 * and told not to wait for exit, it never tidies up. */
void wt_hdf_start_library(void)
{
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
}

/* Whether every call so far, and the one that gave `result`, succeeded on every rank. */
static bool all_well(WtHdfFile *file, int64_t result)
{
  if (result < 0) {
    const bool telling = errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EACCES;
    wt_fail_on_file(&file->error, WT_EXIT_FAILED, "write", file->path, telling ? errno : EIO);
  }
  errno = 0;
  return wt_agree_on_error(file->comm, &file->error);
}

/* Where a file system cannot set space aside, posix_fallocate would write all of it. There, only ask whether
 * it is free. */
static int allocate(int descriptor, int64_t size)
{
  if (fallocate(descriptor, 0, 0, size) == 0)
    return 0;
  if (errno != EOPNOTSUPP && errno != EINVAL && errno != ENOSYS)
    return errno;
  struct statvfs disk;
  const bool is_known = fstatvfs(descriptor, &disk) == 0 && disk.f_blocks > 0;
  return is_known && (double)disk.f_bavail * (double)disk.f_frsize < (double)size ? ENOSPC : 0;
}

/* Ranks hang inside HDF5 if the disk fills while they write together, so the space is taken beforehand.
 * Closing the file gives back what was not used. Returns 0 or an errno. */
static int reserve_space(const char *part, int64_t size)
{
  const int descriptor = open(part, O_RDWR | O_CLOEXEC);
  if (descriptor < 0)
    return errno;
  int code = allocate(descriptor, size);
  if (close(descriptor) != 0 && code == 0)
    code = errno;
  return code;
}

WtHdfFile *wt_hdf_create(MPI_Comm comm, const char *path, int64_t size_bound)
{
  WtHdfFile *file = g_new(WtHdfFile, 1);
  *file = (WtHdfFile){comm, g_strdup(path), H5I_INVALID_HID, H5Pcreate(H5P_DATASET_XFER), NULL};
  int ranks;
  MPI_Comm_size(comm, &ranks);
  const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
  H5Pset_file_locking(access, false, true); /* the folder is locked, and not every cluster has locks */
  H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18);
  if (ranks > 1) {
    H5Pset_fapl_mpio(access, comm, MPI_INFO_NULL);
    H5Pset_dxpl_mpio(file->transfer, H5FD_MPIO_COLLECTIVE);
  }
  g_autofree char *part = g_strconcat(path, WT_PART_SUFFIX, NULL);
  file->id = H5Fcreate(part, H5F_ACC_TRUNC, H5P_DEFAULT, access);

  if (all_well(file, file->id) && ranks > 1) {
    const int code = wt_is_first_rank(comm) ? reserve_space(part, size_bound + METADATA_BYTES) : 0;
    if (code != 0)
      wt_fail_on_file(&file->error, WT_EXIT_FAILED, "write", path, code);
    all_well(file, 0);
  }
  H5Pclose(access);
  return file;
}

static hid_t create_dataset(const WtHdfFile *file, const char *name, hid_t type, hid_t space)
{
  const hid_t link = H5Pcreate(H5P_LINK_CREATE), layout = H5Pcreate(H5P_DATASET_CREATE);
  H5Pset_create_intermediate_group(link, true);
  H5Pset_obj_track_times(layout, false);
  const hid_t dataset = H5Dcreate2(file->id, name, type, space, link, layout, H5P_DEFAULT);
  H5Pclose(layout);
  H5Pclose(link);
  return dataset;
}

void wt_hdf_write(WtHdfFile *file, const char *name, hid_t type, WtRows rows, size_t width,
                  const void *values)
{
  g_assert(rows.first >= 0 && rows.count >= 0 && rows.first + rows.count <= rows.total);
  if (file->error)
    return;
  const int rank = width == 1 ? 1 : 2;
  const hsize_t size[2] = {rows.total, width}, start[2] = {rows.first, 0}, count[2] = {rows.count, width};
  const hid_t space = H5Screate_simple(rank, size, NULL), memory = H5Screate_simple(rank, count, NULL);
  const hid_t dataset = create_dataset(file, name, type, space);
  if (all_well(file, dataset)) {
    if (rows.count > 0) {
      H5Sselect_hyperslab(space, H5S_SELECT_SET, start, NULL, count, NULL);
    } else {
      H5Sselect_none(space);
      H5Sselect_none(memory);
    }
    if (rows.total > 0 && width > 0)
      all_well(file, H5Dwrite(dataset, type, memory, space, file->transfer, values ? values : ""));
    if (!file->error)
      all_well(file, H5Dclose(dataset));
  }
  H5Sclose(memory);
  H5Sclose(space);
}

void wt_hdf_set(WtHdfFile *file, const char *object, const char *name, hid_t type, size_t count,
                const void *values)
{
  if (file->error)
    return;
  const hsize_t size = count;
  const hid_t space = count == 0 ? H5Screate(H5S_SCALAR) : H5Screate_simple(1, &size, NULL);
  const hid_t attribute =
      H5Acreate_by_name(file->id, object, name, type, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
  if (all_well(file, attribute)) {
    const herr_t written = H5Awrite(attribute, type, values), closed = H5Aclose(attribute);
    all_well(file, MIN(written, closed));
  }
  H5Sclose(space);
}

void wt_hdf_set_text(WtHdfFile *file, const char *object, const char *name, const char *text)
{
  const hid_t type = H5Tcopy(H5T_C_S1);
  H5Tset_size(type, MAX(strlen(text), 1));
  H5Tset_strpad(type, H5T_STR_NULLPAD);
  H5Tset_cset(type, g_str_is_ascii(text) ? H5T_CSET_ASCII : H5T_CSET_UTF8);
  wt_hdf_set(file, object, name, type, 0, text);
  H5Tclose(type);
}

bool wt_hdf_close(WtHdfFile *file, GError **error)
{
  /* After an error the file is left open: closing would write more, and could hang. The run is ending. */
  const bool whole = !file->error && all_well(file, H5Fclose(file->id));
  if (!whole) {
    g_propagate_error(error, file->error);
    wt_hdf_commit(file->comm, file->path, error);
  }
  H5Pclose(file->transfer);
  g_free(file->path);
  g_free(file);
  return whole;
}

bool wt_hdf_commit(MPI_Comm comm, const char *path, GError **error)
{
  const bool whole = wt_agree_on_error(comm, error);
  if (wt_is_first_rank(comm) && whole)
    wt_file_commit(path, error);
  else if (wt_is_first_rank(comm))
    wt_file_discard_part(path);
  return wt_agree_on_error(comm, error);
}
