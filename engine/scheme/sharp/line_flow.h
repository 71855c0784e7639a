/* line_flow.h: the flow that mooring lines feel. They do not change it. */
#pragma once
#include "scheme/sharp/fluids.h"

/** Set the flow at each of their nodes, as it is at the start of a kick. Beyond a symmetry side it is the
 * mirror image, and outside the tank still water with the current. Collective. */
void wt_line_flow_sample(const WtFluids *fluids, WtMoorings *moorings);
