#include "output/run_folder.h"
#include "base/files.h"
#include "case/case_files.h"
#include "geometry/triangles/mesh_cache.h"
#include "output/history.h"
#include "output/series.h"
#include "results/layout.h"
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define COPIES_FILE ".mesh-files" /* the names of those that are the run's own, a line each */

enum { RESERVED_BYTES = 32768 };

static const char *const run_files[] = {WT_CHECKPOINT_FILE, WT_SUMMARY_FILE, WT_SERIES_FILE, WT_CASE_FILE,
                                        WT_HISTORY_FILE};

/* The last two stay until new ones replace them: the case may be the one being run, and the history marks it
 * as a run's. */
enum { FILES_REMOVED_AT_ONCE = G_N_ELEMENTS(run_files) - 2 };

struct WtRunFolder {
  char *path, *lock_path;
  int lock;
};

static bool is_file_at(int descriptor, const char *path)
{
  struct stat opened, named;
  return fstat(descriptor, &opened) == 0 && stat(path, &named) == 0 && opened.st_dev == named.st_dev &&
         opened.st_ino == named.st_ino;
}

/* The system drops the lock when its holder dies, so a killed run never blocks the next. */
static int take_lock(const char *folder, const char *lock_path, GError **error)
{
  for (;;) {
    const int lock = open(lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock < 0) {
      wt_fail_on_file(error, WT_EXIT_BAD_INPUT, "write in", folder, errno);
      return -1;
    }
    const int code = flock(lock, LOCK_EX | LOCK_NB) == 0 ? 0 : errno;
    if (code == EWOULDBLOCK) {
      close(lock);
      wt_fail(error, WT_EXIT_BAD_INPUT, "%s: another run is writing this folder; stop it, or let it end",
              folder);
      return -1;
    }
    if (code != 0)
      fprintf(stderr, "%s: warning: this file system has no locks; start no other run in this folder\n",
              folder);
    /* The last holder may have removed the file between our opening and locking it. */
    if (code != 0 || is_file_at(lock, lock_path))
      return lock;
    close(lock);
  }
}

WtRunFolder *wt_run_folder_open(const char *path, GError **error)
{
  g_autofree char *lock_path = g_build_filename(path, WT_LOCK_FILE, NULL);
  const int lock = take_lock(path, lock_path, error);
  if (lock < 0)
    return NULL;
  posix_fallocate(lock, 0, RESERVED_BYTES); /* if the disk is full already, the first write will say so */
  WtRunFolder *folder = g_new(WtRunFolder, 1);
  *folder = (WtRunFolder){g_strdup(path), g_steal_pointer(&lock_path), lock};
  return folder;
}

/* Killed before it had written its case, a run leaves a header with no rows, and nothing to lose or resume.
 */
static bool holds_stillborn_run(const char *path)
{
  g_autofree char *history = g_build_filename(path, WT_HISTORY_FILE, NULL), *text = NULL;
  for (size_t i = 0; i < G_N_ELEMENTS(run_files); i++)
    if (wt_folder_has_file(path, run_files[i]) != g_str_equal(run_files[i], WT_HISTORY_FILE))
      return false;
  size_t size;
  return wt_file_is_history(history) && g_file_get_contents(history, &text, &size, NULL) &&
         strcspn(text, "\r\n") + 1 >= size;
}

static bool check_empty(const char *path, GError **error)
{
  if (holds_stillborn_run(path))
    return true;
  g_autoptr(GDir) entries = g_dir_open(path, 0, NULL);
  if (!entries)
    return wt_fail_on_file(error, WT_EXIT_BAD_INPUT, "list", path, errno);
  for (const char *name; (name = g_dir_read_name(entries));)
    if (strcmp(name, WT_LOCK_FILE) != 0)
      return wt_fail(error, WT_EXIT_BAD_INPUT,
                     "%s: this folder is not empty; choose another, go on with `wavetank-engine resume`, or "
                     "replace the run in it with --force",
                     path);
  return true;
}

/* Without a history beside it, a file such as case.yaml is the user's own. */
static bool check_replaceable(const char *path, GError **error)
{
  g_autofree char *history = g_build_filename(path, WT_HISTORY_FILE, NULL);
  if (wt_file_is_history(history))
    return true;
  for (size_t i = 0; i < G_N_ELEMENTS(run_files); i++) {
    g_autofree char *file = g_build_filename(path, run_files[i], NULL);
    if (g_file_test(file, G_FILE_TEST_EXISTS))
      return wt_fail(error, WT_EXIT_BAD_INPUT,
                     "%s: the run would overwrite this file, and no " WT_HISTORY_FILE
                     " shows it to be an earlier run's; move it, or choose another folder",
                     file);
  }
  return true;
}

static bool remove_earlier_run(const char *path, GError **error)
{
  if (!check_replaceable(path, error))
    return false;
  for (int i = 0; i < FILES_REMOVED_AT_ONCE; i++) {
    g_autofree char *file = g_build_filename(path, run_files[i], NULL);
    if (!wt_file_remove(file, error))
      return false;
  }
  return wt_series_remove_after(path, -1, error);
}

WtRunFolder *wt_run_folder_create(const char *path, bool force, GError **error)
{
  if (g_mkdir_with_parents(path, 0777) != 0) {
    wt_fail_on_file(error, WT_EXIT_BAD_INPUT, "make a folder of", path, errno);
    return NULL;
  }
  WtRunFolder *folder = wt_run_folder_open(path, error);
  if (folder && !(force ? remove_earlier_run(path, error) : check_empty(path, error)))
    g_clear_pointer(&folder, wt_run_folder_close);
  return folder;
}

static GHashTable *new_names(void)
{
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static GHashTable *read_copies(const WtRunFolder *folder)
{
  GHashTable *copies = new_names();
  g_autofree char *path = g_build_filename(folder->path, COPIES_FILE, NULL);
  g_autofree char *text = NULL;
  g_auto(GStrv) names = g_strsplit(g_file_get_contents(path, &text, NULL, NULL) ? text : "", "\n", -1);
  for (int i = 0; names[i]; i++)
    if (!strchr(names[i], '/') && wt_mesh_format_of(names[i], NULL))
      g_hash_table_add(copies, g_strdup(names[i]));
  return copies;
}

static bool write_copies(const WtRunFolder *folder, GHashTable *copies, GError **error)
{
  g_autofree char *path = g_build_filename(folder->path, COPIES_FILE, NULL);
  g_autofree void **names = g_hash_table_get_keys_as_array(copies, NULL);
  g_autofree char *text = g_strjoinv("\n", (char **)names);
  return names[0] ? wt_file_replace(path, text, error) : wt_file_remove(path, error);
}

static bool file_holds(const char *path, GBytes *content)
{
  g_autoptr(GMappedFile) file =
      g_file_test(path, G_FILE_TEST_IS_REGULAR) && !g_file_test(path, G_FILE_TEST_IS_SYMLINK)
          ? g_mapped_file_new(path, FALSE, NULL)
          : NULL;
  g_autoptr(GBytes) held = file ? g_mapped_file_get_bytes(file) : NULL;
  return held && g_bytes_equal(held, content);
}

/* The file's own name without its folders, and from the second try on with a number. */
static char *name_for_copy(const char *name, int try)
{
  g_autofree char *plain = g_strdelimit(g_strdelimit(g_strdup(name), "\\", '/'), "\r\n", ' ');
  g_autofree char *base = g_path_get_basename(plain);
  const char *suffix = strrchr(base, '.');
  return try == 1 ? g_strdup(base) : g_strdup_printf("%.*s-%d%s", (int)(suffix - base), base, try, suffix);
}

/* Returns the name that it has in the folder, which joins `used`; or NULL. */
static const char *keep_file(const WtRunFolder *folder, const char *name, GBytes *content, GHashTable *copies,
                             GHashTable *used, GError **error)
{
  for (int try = 1;; try++) {
    g_autofree char *copy = name_for_copy(name, try);
    g_autofree char *path = g_build_filename(folder->path, copy, NULL);
    if (!file_holds(path, content)) {
      struct stat status;
      if (g_hash_table_contains(used, copy) ||
          (lstat(path, &status) == 0 && !g_hash_table_contains(copies, copy)))
        continue;
      g_hash_table_add(copies, g_strdup(copy));
      if (!write_copies(folder, copies, error))
        return NULL;
      g_autoptr(GError) failure = NULL;
      if (!g_file_set_contents(path, g_bytes_get_data(content, NULL), (gssize)g_bytes_get_size(content),
                               &failure)) {
        wt_fail(error, WT_EXIT_FAILED, "%s: cannot copy the file here (%s)", path, failure->message);
        return NULL;
      }
    }
    if (!g_hash_table_contains(used, copy))
      g_hash_table_add(used, g_strdup(copy));
    return g_hash_table_lookup(used, copy);
  }
}

static bool remove_unused_copies(const WtRunFolder *folder, GHashTable *copies, GHashTable *used,
                                 GError **error)
{
  const guint count = g_hash_table_size(copies);
  GHashTableIter names;
  g_hash_table_iter_init(&names, copies);
  for (void *name; g_hash_table_iter_next(&names, &name, NULL);) {
    if (g_hash_table_contains(used, name))
      continue;
    g_autofree char *path = g_build_filename(folder->path, name, NULL);
    if (!wt_file_remove(path, error))
      return false;
    g_hash_table_iter_remove(&names);
  }
  return g_hash_table_size(copies) == count || write_copies(folder, copies, error);
}

/* Names without folders come first, so that a file that lies beside its case keeps its name. */
static int compare_names(const void *a, const void *b)
{
  const int order = (strchr(a, '/') != NULL) - (strchr(b, '/') != NULL);
  return order ? order : strcmp(a, b);
}

char *wt_run_folder_keep_files(WtRunFolder *folder, const WtCase *setup, GError **error)
{
  g_autoptr(GHashTable) contents = wt_case_files_contents(setup->files);
  g_autoptr(GHashTable) copies = read_copies(folder);
  g_autoptr(GHashTable) used = new_names();
  g_autoptr(GHashTable) renamed = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GList) names = g_list_sort(g_hash_table_get_keys(contents), compare_names);
  for (const GList *name = names; name; name = name->next) {
    const char *copy =
        keep_file(folder, name->data, g_hash_table_lookup(contents, name->data), copies, used, error);
    if (!copy)
      return NULL;
    g_hash_table_insert(renamed, name->data, (void *)copy);
  }
  if (!remove_unused_copies(folder, copies, used, error))
    return NULL;
  return wt_case_text_renaming_files(wt_case_text(setup), renamed);
}

void wt_run_folder_release_space(WtRunFolder *folder)
{
  if (ftruncate(folder->lock, 0) == 0)
    fsync(folder->lock);
}

void wt_run_folder_close(WtRunFolder *folder)
{
  if (!folder)
    return;
  unlink(folder->lock_path);
  close(folder->lock);
  g_free(folder->path);
  g_free(folder->lock_path);
  g_free(folder);
}
