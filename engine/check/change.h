/* change.h: what may be altered while a case runs.
 *
 * A change is a YAML section of paths and values, as for --set, on one line:
 *   {waves.height: 0.08, bodies.buoy.dofs.heave: free}
 *   {bodies.ball: {shape: cylinder, radius: 0.05, position: [2, 0.6]}}     adds a body
 *   {probes.g1: null}                                                      removes a probe
 * Bodies and probes are best given by name. Text that is returned is freed with g_free. */
#pragma once
#include "case/case.h"
#include "case/tree.h"
#include <glib.h>

/** The change that sets each path to the YAML after it. A NULL path ends them. A value of "null" removes. */
char *wt_change_text(const char *path, ...) G_GNUC_NULL_TERMINATED;

/** Whether a path may be set in a running case. If not, it needs a restart. */
bool wt_change_is_live(const WtCase *now, const char *path);

/** A new case, after a change at `time` [s], sharing what is unchanged with `now`. If the change is faulty or
 *  needs a restart, return NULL and say so in *errors, a line each. `now` must have passed its checks;
 * `errors` may be NULL. */
WtCase *wt_case_changed(WtCase *now, double time, const char *change, char **errors);

/** Whether a change only gives plain speeds or words to DOFs of bodies that are not fixed, and that no mirror
 * locks. Such a one cannot be faulty or spoil another, so a check need not make it. Dragging a body records
 * hundreds. */
bool wt_change_only_sets_dofs(const WtCase *now, const WtNode *change);
