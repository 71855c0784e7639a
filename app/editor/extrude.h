/* extrude.h: turning a 2D case into a 3D one. */
#pragma once
#include "case/case_values.h"

/** The text of a 2D case without errors, in a tank as wide as it is high. Water, air and fixed bodies span
 * the width; other bodies take half of it, at the same density and stiffness per metre. Cells grow by up to
 * four times, to keep the cost in bounds. Live changes are dropped. NULL, with the reason in *error, if the
 * text cannot be edited. Free with g_free. */
char *wt_extrude_case(const char *text, const WtCase *setup, char **error);
