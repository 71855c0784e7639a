/* mesh_units.h: noticing a mesh file that is not in metres. */
#pragma once
#include "case/case.h"
#include "case/entry.h"

/** If a solid has a mesh that is more than `times` as long as the tank, words on its units to add to a
 * message; or else none. Free with g_free. */
char *wt_mesh_units_hint(const WtSolid *solid, const WtCase *setup, double times);

/** Warn of a mesh that is far larger than the tank. */
void wt_mesh_units_warn(WtEntry item, const WtSolid *solid, const WtCase *setup);
