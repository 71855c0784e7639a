/* check.h: what can be said of a case before it runs: errors, warnings and derived values. */
#pragma once
#include "base/findings.h"
#include "case/case.h"

typedef struct WtReport WtReport;

typedef struct {
  const char *const *settings; /* KEY=VALUE, ended by NULL; may be NULL */
  double memory_bytes;         /* of the whole job, over all its machines; 0 is wt_machine_memory() */
  int cores;                   /* ranks times threads, for the likely run time; 0 is 1 */
  const char *scheme;          /* the name of the one to take if the case names none; NULL is the default */
  double most_unknowns;        /* that the solver's indices can count; 0 is any number */
} WtCheckOptions;

/** Read and check a file or a preset. There is always a report, also for a file that cannot be read. */
WtReport *wt_check_load(const char *file_or_preset, WtCheckOptions options);

/** The same for text, or for a file's `length` bytes. `name` is the file's name in messages. */
WtReport *wt_check_text(const char *text, const char *name, WtCheckOptions options);
WtReport *wt_check_bytes(const char *bytes, size_t length, const char *name, WtCheckOptions options);

bool wt_report_has_errors(const WtReport *report);

/** Hand the case over to the caller; NULL if there are errors. The report stays usable. */
WtCase *wt_report_take_case(WtReport *report);

/** If there are errors, hand over what could be read, to draw while they are mended; NULL if tank.size is
 *  unusable. Faulty values are at their defaults, a faulty body's shape is NULL, and the cell size may be 0.
 * It has no text, and cannot be run or changed. */
WtCase *wt_report_take_partial_case(WtReport *report);

/** The sides that would be `symmetry` if the case were halved wherever it is symmetric: see halving.h. */
unsigned wt_report_possible_mirrors(const WtReport *report);

/** Errors and warnings one by one, with their places. */
const WtFindings *wt_report_findings(const WtReport *report);

/** Lines of `file:line:column: what is wrong, and how to mend it`, each ended by a newline; empty if there
 *  are none. Free this and the three below with g_free. */
char *wt_report_errors(const WtReport *report);
char *wt_report_warnings(const WtReport *report);

/** The derived values in words, without the errors and warnings; empty if errors leave none. */
char *wt_report_text(const WtReport *report);

/** Errors, warnings and derived values as one JSON object, ended by a newline. */
char *wt_report_json(const WtReport *report);

void wt_report_free(WtReport *report);

/** The bytes that a job may use on this machine: its memory, or its control group's limit if that is less. */
double wt_machine_memory(void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtReport, wt_report_free)
