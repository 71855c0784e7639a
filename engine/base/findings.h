/* findings.h: the errors and warnings about one case, each with its place. */
#pragma once
#include <glib.h>
#include <stdarg.h>

typedef enum { WT_ERROR, WT_WARNING } WtSeverity;

typedef struct {
  int line, column;    /* from 1; 0 for the file as a whole */
  const char *setting; /* the KEY=VALUE that the message is about, or NULL if it is about the file */
  const char *path;    /* of the key that it is about, or NULL */
} WtPlace;

typedef struct {
  WtSeverity severity;
  int line, column; /* 0 for a setting or the file as a whole */
  char *path;       /* of its key, with items by number, as in `bodies.2.size`; "" if it has none */
  char *text;       /* what is wrong, and how to mend it */
  char *placed;     /* the same, after `file:line:column: ` or `--set KEY=VALUE: ` */
} WtFinding;

typedef struct WtFindings WtFindings;

/** Copies all text that it is given, and owns the findings that it hands out. For one thread. */
WtFindings *wt_findings_new(const char *file_name);
void wt_findings_free(WtFindings *findings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtFindings, wt_findings_free)

/** As it was given, which need not be UTF-8. */
const char *wt_findings_file_name(const WtFindings *findings);

void wt_findings_error(WtFindings *findings, WtPlace place, const char *format, ...) G_GNUC_PRINTF(3, 4);
void wt_findings_add(WtFindings *findings, WtSeverity severity, WtPlace place, const char *text);

/** Every error so far, also those past the number that is kept. */
int wt_findings_error_count(const WtFindings *findings);

/** The messages that are kept, in the order of the file. */
int wt_findings_count(const WtFindings *findings);
const WtFinding *wt_findings_get(const WtFindings *findings, int index);

/** The placed messages of one severity, a line each. Free with g_free. */
char *wt_findings_lines(const WtFindings *findings, WtSeverity severity);

/** The errors without their places, a line each, but with no newline at the end. Free with g_free. */
char *wt_findings_reasons(const WtFindings *findings);
