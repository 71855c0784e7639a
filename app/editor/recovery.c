#include "editor/recovery.h"
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

struct WtRecovery {
  char *folder; /* NULL while nothing is kept */
  int lock;
  char *text;
};

static const char text_name[] = "case.yaml", file_name[] = "file", spare_name[] = "spare";

static char *all_folders(void)
{
  return g_build_filename(g_get_user_data_dir(), "wavetank", "unsaved", NULL);
}

static bool claim(WtRecovery *recovery, const char *folder)
{
  g_assert(!recovery->folder);
  const int lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (lock < 0)
    return false;
  if (flock(lock, LOCK_EX | LOCK_NB) != 0) {
    close(lock);
    return false;
  }
  recovery->lock = lock;
  recovery->folder = g_strdup(folder);
  return true;
}

static void let_go(WtRecovery *recovery)
{
  if (recovery->folder)
    close(recovery->lock);
  g_clear_pointer(&recovery->folder, g_free);
  g_clear_pointer(&recovery->text, g_free);
}

static void drop(WtRecovery *recovery)
{
  if (!recovery->folder)
    return;
  unlinkat(recovery->lock, text_name, 0);
  unlinkat(recovery->lock, file_name, 0);
  unlinkat(recovery->lock, spare_name, 0);
  g_rmdir(recovery->folder);
  let_go(recovery);
}

/* Whole or not at all, but without waiting for the disk: this follows every edit. */
static bool write_whole(const WtRecovery *recovery, const char *name, const char *text)
{
  g_autofree char *spare = g_build_filename(recovery->folder, spare_name, NULL);
  return g_file_set_contents_full(spare, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL) &&
         renameat(recovery->lock, spare_name, recovery->lock, name) == 0;
}

static char *read_whole(const WtRecovery *recovery, const char *name)
{
  g_autofree char *path = g_build_filename(recovery->folder, name, NULL);
  char *text = NULL;
  if (g_file_get_contents(path, &text, NULL, NULL) && !*text)
    g_clear_pointer(&text, g_free);
  return text;
}

WtRecovery *wt_recovery_new(void)
{
  return g_new0(WtRecovery, 1);
}

void wt_recovery_keep(WtRecovery *recovery, const char *text, const char *file)
{
  if (!text)
    drop(recovery);
  if (!text || g_strcmp0(text, recovery->text) == 0)
    return;
  g_autofree char *parent = all_folders();
  g_autofree char *folder = g_build_filename(parent, "XXXXXX", NULL);
  const bool has_folder = recovery->folder || (g_mkdir_with_parents(parent, 0700) == 0 && g_mkdtemp(folder) &&
                                               claim(recovery, folder));
  if (!has_folder || !write_whole(recovery, file_name, file ? file : "") ||
      !write_whole(recovery, text_name, text))
    g_message("No copy of the unsaved work could be kept in %s", parent);
  g_free(recovery->text);
  recovery->text = g_strdup(text);
}

bool wt_recovery_adopt(WtRecovery *recovery, const char *wanted, char **text, char **file)
{
  g_autofree char *parent = all_folders();
  g_autoptr(GDir) folders = g_dir_open(parent, 0, NULL);
  for (const char *name; folders && (name = g_dir_read_name(folders));) {
    g_autofree char *folder = g_build_filename(parent, name, NULL);
    if (!claim(recovery, folder))
      continue;
    *text = read_whole(recovery, text_name);
    *file = read_whole(recovery, file_name);
    if (*text && g_utf8_validate(*text, -1, NULL) && (!wanted || g_strcmp0(wanted, *file) == 0))
      return true;
    g_clear_pointer(file, g_free);
    g_clear_pointer(text, g_free);
    let_go(recovery);
  }
  return false;
}

void wt_recovery_free(WtRecovery *recovery)
{
  let_go(recovery);
  g_free(recovery);
}
