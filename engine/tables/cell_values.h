/* cell_values.h: what one cell of a table may hold: a number, perhaps with its unit, or a gap. */
#pragma once
#include "tables/units.h"

/** Read a number with the decimal mark '.' or ','. The other, a space or an apostrophe may group thousands.
 */
bool wt_cell_number(const char *cell, char mark, double *value);

/** The same, but a unit may follow, as in `12 mm`. *unit is NULL if none does. */
bool wt_cell_quantity(const char *cell, char mark, double *value, const WtUnit **unit);

/** Whether it is one with either mark. */
bool wt_cell_is_quantity(const char *cell);

/** Whether it is empty, or is how some program writes that it has no number. */
bool wt_cell_is_gap(const char *cell);

/** Also the invisible characters that come with pasted text. */
bool wt_is_blank(gunichar c);
