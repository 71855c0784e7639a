#include "commands/check.h"
#include "check/check.h"
#include "commands/cores.h"
#include "commands/startup.h"
#include <errno.h>
#include <stdio.h>
#include <string.h>

WtExitStatus wt_check_command(const WtOptions *options)
{
  const WtCheckOptions job = {
      .settings = options->settings, .cores = wt_available_core_count(), .most_unknowns = wt_most_unknowns()};
  g_autoptr(WtReport) report = wt_check_load(options->case_name, job);
  g_autofree char *errors = wt_report_errors(report);
  g_autofree char *warnings = wt_report_warnings(report);
  g_autofree char *values = options->json ? wt_report_json(report) : wt_report_text(report);
  fprintf(stderr, "%s%s", errors, options->json ? "" : warnings);
  if (fputs(values, stdout) < 0 || fflush(stdout) != 0) {
    fprintf(stderr, "wavetank-engine: cannot write the report: %s\n", strerror(errno));
    return WT_EXIT_FAILED;
  }
  return wt_report_has_errors(report) ? WT_EXIT_BAD_INPUT : WT_EXIT_DONE;
}
