/* analyzer.h: an analysis under way, as shared by the files that fill it in. */
#pragma once
#include "analysis/analysis.h"

typedef struct {
  const WtConditions *conditions;
  const WtCase *setup;
  const WtTraces *traces;
  WtAnalysis *analysis;
  GPtrArray *unsettled; /* titles of the groups whose amplitude still changes */
} WtInquiry;

/** A column within the times of the analysis. If that has under two samples, say so and return false. */
bool wt_inquiry_signal(WtInquiry *inquiry, const char *owner, const char *part, WtSignal *signal);

/** The whole periods of a periodic drive, for means; else a copy. */
WtSignal wt_inquiry_cycles(const WtInquiry *inquiry, const WtSignal *signal);

/** The least change of level that is more than round-off [m]. */
double wt_inquiry_least_length(const WtInquiry *inquiry);

WtResultGroup *wt_inquiry_group(WtInquiry *inquiry, WtSubject subject, const char *owner, const char *part,
                                const char *unit);

/** A value that is not finite does not apply, and is left out. */
void wt_group_add(WtResultGroup *group, const char *key, const char *label, const char *unit, double value);

/** Add a sentence to the warnings or the notes, unless it is there. */
void wt_add_sentence(GPtrArray *sentences, const char *format, ...) G_GNUC_PRINTF(2, 3);

/** Note it if the signal's first harmonic is still growing or fading. */
void wt_inquiry_check_settled(WtInquiry *inquiry, const WtResultGroup *group, const WtSignal *signal,
                              double period);

/* In probe_results.c and body_results.c. */
void wt_inquire_probe(WtInquiry *inquiry, const WtProbe *probe);
void wt_inquire_body(WtInquiry *inquiry, const WtBodySetup *body);

/* In tank_results.c. */
void wt_inquire_reflection(WtInquiry *inquiry);

/** Whether two gauges stand where the waves can be split. */
bool wt_inquiry_can_split(const WtInquiry *inquiry);
