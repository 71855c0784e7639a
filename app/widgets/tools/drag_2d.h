/* drag_2d.h: what each kind of drag does. All work from where the drag began, so that rounding never adds up.
 */
#pragma once
#include "widgets/tools/state_2d.h"

/** Make the drag under way follow the pointer. */
void wt_tools_2d_drag(WtTools2d *tools);
