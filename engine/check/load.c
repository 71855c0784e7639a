#include "check/load.h"
#include "check/check.h"
#include <math.h>

static WtCase *case_or_errors(WtReport *report, char **errors)
{
  WtCase *setup = wt_report_take_case(report);
  if (errors)
    *errors = setup ? NULL : wt_report_errors(report);
  wt_report_free(report);
  return setup;
}

WtCase *wt_case_from_text(const char *text, const char *name, const char *const *settings, char **errors)
{
  const WtCheckOptions options = {.settings = settings, .memory_bytes = INFINITY};
  return case_or_errors(wt_check_text(text, name, options), errors);
}

WtCase *wt_case_load(const char *file_or_preset, const char *const *settings, char **errors)
{
  const WtCheckOptions options = {.settings = settings, .memory_bytes = INFINITY};
  return case_or_errors(wt_check_load(file_or_preset, options), errors);
}
