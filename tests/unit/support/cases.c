#include "support/cases.h"
#include <string.h>

WtCase *read_case(const char *text, const char *const *settings)
{
  g_autofree char *errors = NULL;
  WtCase *setup = wt_case_from_text(text, "case.yaml", settings, &errors);
  g_assert_cmpstr(errors, ==, NULL);
  return setup;
}

WtCase *read_body(int dimensions, const char *keys)
{
  g_autofree char *body =
      g_strdup_printf("bodies.it={position: %s, %s}", dimensions == 2 ? "[4, 2]" : "[4, 4, 2]", keys);
  return read_case(dimensions == 2 ? EMPTY_2D : EMPTY_3D, SETTINGS(body));
}

WtReport *check_case(const char *text, const char *const *settings)
{
  return wt_check_text(text, "case.yaml", (WtCheckOptions){.settings = settings, .memory_bytes = 1e9});
}

char *replaced(const char *text, const char *old, const char *new)
{
  GString *result = g_string_new(text);
  g_assert_cmpuint(g_string_replace(result, old, new, 0), >, 0);
  return g_string_free(result, FALSE);
}

void assert_only_finding(const WtReport *report, WtSeverity severity, const char *place, const char *words)
{
  g_autofree char *lines = wt_findings_lines(wt_report_findings(report), severity);
  if (g_str_has_prefix(lines, place) && strstr(lines, words) && strchr(lines, '\n')[1] == '\0')
    return;
  g_autofree char *errors = severity == WT_WARNING ? wt_report_errors(report) : g_strdup("");
  g_printerr("expected one line that starts with \"%s\" and holds \"%s\", but got:\n%s%s\n", place, words,
             lines, errors);
  g_test_fail();
}
