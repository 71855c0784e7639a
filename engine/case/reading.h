/* reading.h: from a tree that has met the table of keys to a case. Each step reports what it finds wrong
 * and goes on; the parts of the case that it could not make stay zero or NULL. */
#pragma once
#include "case/case.h"
#include "case/entry.h"
#include "geometry/solid.h"

/** NULL if the tank's size is unusable, since nothing else can then be judged. `before` is NULL, or the
 *  case that a change at `time` has turned into this one. */
WtCase *wt_read_case(WtEntry root, WtCase *before, double time);

/** Keep the tree of a case that has no errors, and read and judge its changes. */
void wt_read_changes(WtEntry root, WtCase *setup);

void wt_read_initial(WtEntry root, WtCase *setup);
void wt_read_waves(WtEntry root, const WtCase *before, double time, WtCase *setup);
void wt_read_bodies(WtEntry root, const WtCase *before, WtCase *setup);

/** A name as given, or else `stem` with the item's number. Free with g_free. */
char *wt_read_name(WtEntry item, const char *stem, int index);

/** A formula in t that must hold until `end_time`. NULL if it is faulty, or plain 0. */
WtExpression *wt_read_formula_in_time(WtEntry entry, double end_time);

/** The shape of a list's item in its own frame, or NULL, and where that frame stands. */
WtSolid *wt_read_solid(WtEntry item, const WtCase *setup, WtPose *pose);

/** The shapes of a list, each in its place; empty if any is faulty. The caller owns the solids. */
GPtrArray *wt_read_solids(WtEntry list, const WtCase *setup);

/** Whether a change only gives plain speeds or words to DOFs of bodies that are not fixed. Such a one cannot
 * be faulty or spoil another, so a check need not make it. Dragging a body records hundreds. */
bool wt_change_only_steers(const WtCase *now, const WtNode *change);
