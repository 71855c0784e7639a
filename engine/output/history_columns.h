/* history_columns.h: the columns of a run's history, and one row of it. Not collective. */
#pragma once
#include "output/state.h"

/** The columns' names for a case as it stands. Free with g_ptr_array_unref. */
GPtrArray *wt_history_columns(const WtCase *setup);

/** Those, and then the columns of what its changes bring in. */
GPtrArray *wt_history_all_columns(const WtCase *setup);

/** One value for each of the `count` columns of the case as it stands: SI units, and angles in degrees. */
void wt_history_fill_row(const WtCase *setup, const WtReadings *readings, double *row, size_t count);
