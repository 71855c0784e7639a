#include "base/findings.h"
#include "base/text.h"

/* Of each severity. Past this many, more would only bury the first. */
enum { MAX_KEPT = 100 };

struct WtFindings {
  char *given_name, *file_name;
  GArray *items; /* WtFinding, by line */
  int counts[2];
};

static void clear_finding(void *item)
{
  WtFinding *finding = item;
  g_free(finding->path);
  g_free(finding->text);
  g_free(finding->placed);
}

WtFindings *wt_findings_new(const char *file_name)
{
  WtFindings *findings = g_new0(WtFindings, 1);
  findings->given_name = g_strdup(file_name);
  findings->file_name = g_utf8_make_valid(file_name, -1);
  findings->items = g_array_new(FALSE, FALSE, sizeof(WtFinding));
  g_array_set_clear_func(findings->items, clear_finding);
  return findings;
}

void wt_findings_free(WtFindings *findings)
{
  g_free(findings->given_name);
  g_free(findings->file_name);
  g_array_unref(findings->items);
  g_free(findings);
}

const char *wt_findings_file_name(const WtFindings *findings)
{
  return findings->given_name;
}

static char *with_place(const WtFindings *findings, WtSeverity severity, WtPlace place, const char *text)
{
  const char *label = severity == WT_WARNING ? "warning: " : "";
  if (place.setting) {
    g_autofree char *setting = wt_text_excerpt(place.setting);
    return g_strdup_printf("--set %s: %s%s", setting, label, text);
  }
  if (place.line == 0)
    return g_strdup_printf("%s: %s%s", findings->file_name, label, text);
  return g_strdup_printf("%s:%d:%d: %s%s", findings->file_name, place.line, place.column, label, text);
}

void wt_findings_add(WtFindings *findings, WtSeverity severity, WtPlace place, const char *text)
{
  const int count = ++findings->counts[severity];
  if (count > MAX_KEPT + 1)
    return;
  if (count > MAX_KEPT) {
    text = "there are more messages like these; mend the ones above first";
    place = (WtPlace){0};
  }
  WtFinding finding = {.severity = severity, .text = g_utf8_make_valid(text, -1)};
  finding.path = g_strdup(place.path ? place.path : "");
  finding.placed = with_place(findings, severity, place, finding.text);
  if (!place.setting) {
    finding.line = place.line;
    finding.column = place.column;
  }
  int index = wt_findings_count(findings);
  while (finding.line > 0 && index > 0 && wt_findings_get(findings, index - 1)->line > finding.line)
    index--;
  g_array_insert_val(findings->items, index, finding);
}

void wt_findings_error(WtFindings *findings, WtPlace place, const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = wt_text_vformat(format, arguments);
  va_end(arguments);
  wt_findings_add(findings, WT_ERROR, place, text);
}

int wt_findings_error_count(const WtFindings *findings)
{
  return findings->counts[WT_ERROR];
}

int wt_findings_count(const WtFindings *findings)
{
  return (int)findings->items->len;
}

const WtFinding *wt_findings_get(const WtFindings *findings, int index)
{
  return &g_array_index(findings->items, WtFinding, index);
}

char *wt_findings_lines(const WtFindings *findings, WtSeverity severity)
{
  GString *lines = g_string_new(NULL);
  for (int i = 0; i < wt_findings_count(findings); i++)
    if (wt_findings_get(findings, i)->severity == severity)
      g_string_append_printf(lines, "%s\n", wt_findings_get(findings, i)->placed);
  return g_string_free(lines, FALSE);
}

char *wt_findings_reasons(const WtFindings *findings)
{
  GString *lines = g_string_new(NULL);
  for (int i = 0; i < wt_findings_count(findings); i++)
    if (wt_findings_get(findings, i)->severity == WT_ERROR)
      g_string_append_printf(lines, "%s%s", lines->len ? "\n" : "", wt_findings_get(findings, i)->text);
  return g_string_free(lines, FALSE);
}
