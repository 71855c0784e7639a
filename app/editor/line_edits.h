/* line_edits.h: adding mooring lines. Each call is one edit, which selects the new line. Bodies go by their
 * paths. Once it is there, a line is moved as a spring is. */
#pragma once
#include "editor/editor.h"

/** A chain that sags, and weighs a tenth of its body. `attach` is (x, y, z) in the body's frame, and `anchor`
 * in that of `to`, or in the tank if that is NULL. Refused while the case has errors. */
void wt_chain_add(WtEditor *editor, const char *body, const double attach[3], const char *to,
                  const double anchor[3]);

/** The same to the bed, out from the body on the side of `attach`, or else on one that has no line yet. */
void wt_chain_add_to_bed(WtEditor *editor, const char *body, const double attach[3]);
