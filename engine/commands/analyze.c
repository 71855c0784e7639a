#include "commands/analyze.h"
#include "analysis/analysis_text.h"
#include <errno.h>
#include <stdio.h>
#include <string.h>

static char *json_line(const WtAnalysis *analysis)
{
  WtJson *json = wt_json_new();
  wt_analysis_json(json, NULL, analysis, true);
  return wt_json_finish(json);
}

WtExitStatus wt_analyze_command(const WtOptions *options)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(WtAnalysis) analysis = wt_analyze_folder(options->folder, options->from, options->to, &error);
  if (!analysis) {
    fprintf(stderr, "%s\n", error->message);
    return WT_EXIT_BAD_INPUT;
  }
  g_autofree char *report = options->json ? json_line(analysis) : wt_analysis_text(analysis);
  if (fputs(report, stdout) < 0 || fflush(stdout) != 0) {
    fprintf(stderr, "wavetank-engine: cannot write the report: %s\n", strerror(errno));
    return WT_EXIT_FAILED;
  }
  return WT_EXIT_DONE;
}
