/* The case's file, and the files that it names. */
#include "base/text.h"
#include "case/case_files.h"
#include "editor/editor_private.h"

const char *wt_editor_file(WtEditor *editor)
{
  return editor->file;
}

bool wt_editor_is_modified(WtEditor *editor)
{
  return g_strcmp0(editor->saved_text, wt_editor_text(editor)) != 0;
}

bool wt_editor_file_is_newer(WtEditor *editor)
{
  g_autofree char *bytes = NULL;
  size_t length = 0;
  if (!editor->file || !g_file_get_contents(editor->file, &bytes, &length, NULL))
    return false;
  bool guessed = false;
  g_autofree char *text = wt_text_decode(bytes, length, &guessed);
  return editor->saved_text && g_strcmp0(text, editor->saved_text) != 0;
}

char *wt_editor_name_for(WtEditor *editor, const char *other_file)
{
  g_autofree char *folder = editor->file ? g_path_get_dirname(editor->file) : NULL;
  g_autoptr(GFile) above = folder ? g_file_new_for_path(folder) : NULL;
  g_autoptr(GFile) other = g_file_new_for_path(other_file);
  char *relative = above ? g_file_get_relative_path(above, other) : NULL;
  return relative ? relative : g_file_get_path(other);
}

char *wt_editor_text_for(WtEditor *editor, const char *file)
{
  return wt_case_text_moved(wt_editor_text(editor), editor->source, file);
}

bool wt_editor_save(WtEditor *editor, const char *file, GError **error)
{
  g_autofree char *text = wt_editor_text_for(editor, file);
  g_autoptr(GFile) target = g_file_new_for_path(file);
  size_t length = strlen(text);
  const char *bytes = editor->read_bytes && g_str_equal(text, editor->read_text)
                          ? g_bytes_get_data(editor->read_bytes, &length)
                          : text;
  if (!g_file_replace_contents(target, length ? bytes : "", length, NULL, FALSE, G_FILE_CREATE_NONE, NULL,
                               NULL, error))
    return false;
  wt_replace_text(&editor->file, g_file_peek_path(target));
  wt_replace_text(&editor->source, editor->file);
  wt_replace_text(&editor->saved_text, text);
  wt_editor_reword(editor, text);
  wt_editor_refresh(editor);
  return true;
}
