/* case_sequence.h: a case and its changes, as a run passes through them. */
#pragma once
#include "case/case.h"
#include <glib.h>

typedef struct WtCourse WtCourse;

/** At the start of a checked case, of which it takes a reference. */
WtCourse *wt_course_new(WtCase *setup);
void wt_course_free(WtCourse *course);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtCourse, wt_course_free)

/** The case after the changes that have been made. Take a reference to keep it past the next move. */
WtCase *wt_course_now(const WtCourse *course);
int wt_course_made(const WtCourse *course);

/** All of them in order, made or not. */
const WtChange *wt_course_changes(const WtCourse *course, int *count);

/** Whether the next change is due at the end of a step of `step_size` that reached `time`. */
bool wt_course_is_due(const WtCourse *course, double time, double step_size);

/** Go to where `made` changes have been made, forwards or back. False if there are not so many. */
bool wt_course_go_to(WtCourse *course, int made);

/** Put in a change as the next, and make it. If it is refused, or would spoil a later one, return false and
 *  say why in *errors, which the caller frees with g_free. */
bool wt_course_insert(WtCourse *course, double time, const char *change, char **errors);

/** Forget the changes that have not been made. */
void wt_course_drop_rest(WtCourse *course);
