#include "editor/case_file.h"
#include "base/text.h"
#include <gio/gio.h>

void wt_case_file_clear(WtCaseFile *file)
{
  g_free(file->source);
  g_free(file->path);
  g_free(file->saved_text);
  g_free(file->read_text);
  g_bytes_unref(file->read_bytes);
  *file = (WtCaseFile){0};
}

void wt_case_file_set(WtCaseFile *file, const char *text, const char *source, const char *path, GBytes *bytes)
{
  const WtCaseFile next = {g_strdup(source), g_strdup(path), g_strdup(text), g_strdup(text),
                           bytes ? g_bytes_ref(bytes) : NULL};
  wt_case_file_clear(file);
  *file = next;
}

bool wt_case_file_is_newer(const WtCaseFile *file)
{
  g_autofree char *bytes = NULL;
  size_t length = 0;
  if (!file->path || !g_file_get_contents(file->path, &bytes, &length, NULL))
    return false;
  bool guessed = false;
  g_autofree char *text = wt_text_decode(bytes, length, &guessed);
  return file->saved_text && g_strcmp0(text, file->saved_text) != 0;
}

char *wt_case_file_name_for(const WtCaseFile *file, const char *other_file)
{
  g_autofree char *folder = file->path ? g_path_get_dirname(file->path) : NULL;
  g_autoptr(GFile) above = folder ? g_file_new_for_path(folder) : NULL;
  g_autoptr(GFile) other = g_file_new_for_path(other_file);
  char *relative = above ? g_file_get_relative_path(above, other) : NULL;
  return relative ? relative : g_file_get_path(other);
}

bool wt_case_file_save(WtCaseFile *file, const char *text, const char *path, GError **error)
{
  g_autoptr(GFile) target = g_file_new_for_path(path);
  size_t length = strlen(text);
  const char *bytes = file->read_bytes && g_str_equal(text, file->read_text)
                          ? g_bytes_get_data(file->read_bytes, &length)
                          : text;
  if (!g_file_replace_contents(target, length ? bytes : "", length, NULL, FALSE, G_FILE_CREATE_NONE, NULL,
                               NULL, error))
    return false;
  g_free(file->path);
  g_free(file->source);
  g_free(file->saved_text);
  file->path = g_file_get_path(target);
  file->source = g_strdup(file->path);
  file->saved_text = g_strdup(text);
  return true;
}
