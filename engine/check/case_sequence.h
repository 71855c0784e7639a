/* case_sequence.h: a case and its changes, as a run passes through them. For one thread. In a run
 * each rank has its own, and all must make the same calls. */
#pragma once
#include "case/case.h"
#include <glib.h>

typedef struct WtCaseSequence WtCaseSequence;

/** At the start of a checked case, of which it takes a reference. */
WtCaseSequence *wt_case_sequence_new(WtCase *setup);
void wt_case_sequence_free(WtCaseSequence *sequence);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtCaseSequence, wt_case_sequence_free)

/** The case after the changes that have been made. Take a reference to keep it past the next move. */
WtCase *wt_case_sequence_now(const WtCaseSequence *sequence);
int wt_case_sequence_made(const WtCaseSequence *sequence);

/** All of them in order, made or not. Valid until the next is inserted or dropped. */
const WtChange *wt_case_sequence_changes(const WtCaseSequence *sequence, int *count);

/** Whether the next change is due at the end of a step of `step_size` that reached `time`. */
bool wt_case_sequence_is_due(const WtCaseSequence *sequence, double time, double step_size);

/** Go to where `made` changes have been made, forwards or back. False if there are not so many. */
bool wt_case_sequence_go_to(WtCaseSequence *sequence, int made);

/** Put in a change as the next, and make it. If it is refused, or would spoil a later one, return false and
 *  say why in *errors, which the caller frees with g_free. */
bool wt_case_sequence_insert(WtCaseSequence *sequence, double time, const char *change, char **errors);

/** Forget the changes that have not been made. */
void wt_case_sequence_drop_rest(WtCaseSequence *sequence);
