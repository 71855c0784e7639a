/* run_folder.h: the folder that a run writes, held under a lock. For the first rank only. */
#pragma once
#include "base/error.h"
#include "case/case.h"

typedef struct WtRunFolder WtRunFolder;

/** Make a folder for a new run. One that is not empty is refused, unless `force` is set: then an earlier
 *  run's files are removed or left to be replaced, and no others. */
WtRunFolder *wt_run_folder_create(const char *path, bool force, GError **error);

/** Take an existing folder. Changes none of the run's files. */
WtRunFolder *wt_run_folder_open(const char *path, GError **error);

/** Put a copy of each of a case's mesh files in the folder, and remove those that an earlier run put there
 * and this one does not need. No file of the user's is replaced. Returns the case's text with the names of
 * the copies, which is freed with g_free, or NULL. */
char *wt_run_folder_keep_files(WtRunFolder *folder, const WtCase *setup, GError **error);

/** The lock sets a little of the disk aside. Give that up, so that a summary fits even on a full disk. */
void wt_run_folder_release_space(WtRunFolder *folder);

/** Unlock and free. May be given NULL. */
void wt_run_folder_close(WtRunFolder *folder);
