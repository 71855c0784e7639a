/* ground.h: the fixed bodies that stand on the bed, as a gauge finds them. Not collective. */
#pragma once
#include "body/bodies.h"

/** The height [m] to which they fill the vertical at (x, y), with no gap that a cell could hold water in. At
 * a quay's very face it is that of the lower side. */
double wt_ground_height(const WtBodies *bodies, const WtCase *setup, const double at[3]);
