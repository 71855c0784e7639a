/* halving.h: finding that a case is symmetric, and cutting it down to the half or the quarter that tells all.
 *
 * The low half of an axis is kept, so every place stays as it was typed, and the new symmetry sides are the
 * right and the back. A set of sides has the bit 1 << WtSide for each. */
#pragma once
#include "case/case.h"

/** The sides that would be mirrors if a checked case were halved wherever it is symmetric: in its walls, its
 * water, its bodies and its changes. None with a scheme other than `sharp`. wt_report_possible_mirrors has
 * this ready. */
unsigned wt_halving_possible_mirrors(WtCase *setup);

/** The case's levels; or one fewer, if halving it at these sides would split a block of the coarsest. */
int wt_halving_levels(const WtCase *setup, unsigned sides);

/** The text of a case without errors, halved at those of `sides` that are possible, with the same finest
 * cells where whole blocks allow. All else stays as typed, as in case/edit.h. `name` is its file's, from
 * which mesh files are found. Or NULL, with the reason in *error, which may be NULL. Both are freed with
 * g_free. */
char *wt_edit_halve(const char *text, const char *name, unsigned sides, char **error);
