/* finding_label.h: an error or a warning, beside what it is about. */
#pragma once
#include "base/findings.h"
#include <gtk/gtk.h>

/** Show a finding in a label, in the colour of its severity; NULL hides the label. `title` stands for the
 * path that it begins with, unless it is NULL. */
void wt_finding_show(GtkLabel *label, const WtFinding *finding, const char *title);
