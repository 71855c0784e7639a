#include "player/document.h"
#include "base/text.h"
#include "case/case_limits.h"
#include "case/presets.h"
#include <glib/gstdio.h>

static void clear_document(void *data)
{
  WtDocument *document = data;
  g_free(document->source);
  g_strfreev(document->settings);
  g_free(document->title);
  g_clear_pointer(&document->setup, wt_case_free);
  g_strfreev(document->errors);
  g_strfreev(document->warnings);
  g_free(document->text);
  g_clear_pointer(&document->bytes, g_bytes_unref);
  wt_case_free(document->draft);
  g_clear_pointer(&document->report, wt_report_free);
}

WtDocument *wt_document_ref(WtDocument *document)
{
  return g_atomic_rc_box_acquire(document);
}

void wt_document_unref(WtDocument *document)
{
  g_atomic_rc_box_release_full(document, clear_document);
}

/* An error needs its place, to be mended in an editor. A warning reads better without. */
static char **texts_of(const WtFindings *findings, WtSeverity severity)
{
  GPtrArray *texts = g_ptr_array_new();
  for (int i = 0; i < wt_findings_count(findings); i++) {
    const WtFinding *finding = wt_findings_get(findings, i);
    if (finding->severity == severity)
      g_ptr_array_add(texts, g_utf8_make_valid(severity == WT_ERROR ? finding->placed : finding->text, -1));
  }
  g_ptr_array_add(texts, NULL);
  return (char **)g_ptr_array_free(texts, FALSE);
}

/* A case with errors has no text of its own, and is the one that most needs editing. */
static void read_text(WtDocument *document)
{
  GStatBuf status;
  char *contents = NULL;
  size_t length = 0;
  bool guessed = false;
  const bool has_settings = document->settings && document->settings[0];
  if (g_stat(document->source, &status) == 0 && S_ISREG(status.st_mode) &&
      status.st_size <= WT_MAX_FILE_BYTES &&
      g_file_get_contents(document->source, &contents, &length, NULL)) {
    g_autoptr(GBytes) bytes = g_bytes_new_take(contents, length);
    document->text = wt_text_decode(contents, length, &guessed);
    document->bytes = document->text && !has_settings ? g_steal_pointer(&bytes) : NULL;
  }
  if (document->setup && !document->bytes) {
    g_free(document->text);
    document->text = g_strdup(document->setup->text);
  }
  if (!document->text)
    document->text = g_strdup(wt_preset_text(document->source) ? wt_preset_text(document->source) : "");
}

static void read_in_thread(GTask *task, void *source G_GNUC_UNUSED, void *data,
                           GCancellable *cancellable G_GNUC_UNUSED)
{
  WtDocument *document = data;
  const WtCheckOptions options = {.settings = (const char *const *)document->settings};
  document->report = document->text ? wt_check_text(document->text, document->source, options)
                                    : wt_check_load(document->source, options);
  document->setup = wt_report_take_case(document->report);
  document->draft = wt_report_take_partial_case(document->report);
  document->errors = texts_of(wt_report_findings(document->report), WT_ERROR);
  document->warnings = texts_of(wt_report_findings(document->report), WT_WARNING);
  if (!document->text)
    read_text(document);
  if (document->setup)
    document->cost = wt_cost(document->setup);
  const WtCase *titled = document->setup ? document->setup : document->draft;
  const char *title = titled ? titled->title : NULL;
  document->title = title && *title ? g_strdup(title) : g_filename_display_basename(document->source);
  g_task_return_pointer(task, wt_document_ref(document), (GDestroyNotify)wt_document_unref);
}

static void read_async(WtDocument *document, GCancellable *cancellable, GAsyncReadyCallback callback,
                       void *data)
{
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, data);
  g_task_set_task_data(task, document, (GDestroyNotify)wt_document_unref);
  g_task_run_in_thread(task, read_in_thread);
}

void wt_document_read_async(const char *source, const char *const *settings, GCancellable *cancellable,
                            GAsyncReadyCallback callback, void *data)
{
  WtDocument *document = g_atomic_rc_box_new0(WtDocument);
  document->source = g_strdup(source);
  document->settings = g_strdupv((char **)settings);
  read_async(document, cancellable, callback, data);
}

void wt_document_check_async(const char *source, const char *text, GCancellable *cancellable,
                             GAsyncReadyCallback callback, void *data)
{
  WtDocument *document = g_atomic_rc_box_new0(WtDocument);
  document->source = g_strdup(source);
  document->text = g_strdup(text);
  read_async(document, cancellable, callback, data);
}

WtDocument *wt_document_read_finish(GAsyncResult *result)
{
  return g_task_propagate_pointer(G_TASK(result), NULL);
}
