#include "results/run_case.h"
#include "base/text.h"
#include "case/keys.h"
#include "results/json_reader.h"
#include "results/layout.h"
#include <math.h>

const char *wt_stored_scheme(const char *name)
{
  const int scheme = name ? wt_text_find(name, wt_scheme_key()->words) : -1;
  return wt_scheme_name(scheme >= 0 ? scheme : WT_SCHEME_REFINED);
}

const char *wt_run_scheme(const char *folder)
{
  g_autofree char *start_path = g_build_filename(folder, WT_SCHEME_FILE, NULL);
  g_autofree char *summary_path = g_build_filename(folder, WT_SUMMARY_FILE, NULL);
  /* In this order, as a run writes its summary before it removes the other. */
  g_autoptr(JsonNode) start = wt_json_read(start_path), summary = wt_json_read(summary_path);
  return wt_stored_scheme(wt_json_member_text(summary ? summary : start, "scheme"));
}

WtCase *wt_run_case_load(const char *folder, char **errors)
{
  g_autofree char *path = g_build_filename(folder, WT_CASE_FILE, NULL);
  /* A cluster's run may be opened on a machine that could not hold it. */
  g_autoptr(WtReport) report =
      wt_check_load(path, (WtCheckOptions){.memory_bytes = INFINITY, .scheme = wt_run_scheme(folder)});
  WtCase *setup = wt_report_take_case(report);
  if (errors)
    *errors = setup ? NULL : wt_report_errors(report);
  return setup;
}
