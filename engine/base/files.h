/* files.h: finding files, and writing them so that a kill, a crash or a full disk leaves the old one whole.
 */
#pragma once
#include "base/error.h"

/** A file is written under its name with this added, and renamed when it is whole. */
#define WT_PART_SUFFIX ".part"

/** Write every byte. False, with errno set, if that cannot be done. */
bool wt_write_all(int descriptor, const char *bytes, size_t size);

/** Wait until a file is on the disk. It need not exist. */
bool wt_file_flush(const char *path, GError **error);

/** Flush the finished `path`.part to the disk and rename it to `path`; remove it if that fails. */
bool wt_file_commit(const char *path, GError **error);

/** Replace a file by a text, atomically. */
bool wt_file_replace(const char *path, const char *text, GError **error);

/** Remove what is left of an attempt to write `path`, if anything is. */
void wt_file_discard_part(const char *path);

/** Remove a file and its part. They need not exist. */
bool wt_file_remove(const char *path, GError **error);

/** Whether a folder holds a plain file of this name. */
bool wt_folder_has_file(const char *folder, const char *name);
