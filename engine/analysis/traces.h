/* traces.h: a run's history, column by column, with 3D angles as turns (results/turns.h). */
#pragma once
#include "analysis/time_signal.h"
#include "results/history_reader.h"

typedef struct WtTraces WtTraces;

/** `columns` are as in history.csv, time first, ended by NULL. */
WtTraces *wt_traces_new(const char *const *columns);
void wt_traces_free(WtTraces *traces);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtTraces, wt_traces_free)

/** Times must be finite and in order. An empty cell is NaN. */
void wt_traces_append(WtTraces *traces, const double *row);

/** Read a case's history.csv as far as it has been written. *damage has the rows that were passed over.
 * NULL if it is no history, or has fewer than two rows. */
WtTraces *wt_traces_read(const char *path, const WtCase *setup, WtDamage *damage, GError **error);

/** The first and last times; 0 if there are no rows. */
double wt_traces_start(const WtTraces *traces);
double wt_traces_end(const WtTraces *traces);

/** The column `owner`, or `owner.part`, as wt_signal_new cuts it. Empty if there is no such column. */
WtSignal wt_traces_signal(const WtTraces *traces, const char *owner, const char *part, double from,
                          double to);
