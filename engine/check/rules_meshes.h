/* rules_meshes.h: what often goes wrong with a shape from a mesh file. */
#pragma once
#include "case/case.h"
#include "case/entry.h"

/** If a solid has a mesh that is more than `times` as long as the tank, words on its units to add to a
 * message; or else none. Free with g_free. */
char *wt_mesh_units_hint(const WtSolid *solid, const WtCase *setup, double times);

/** Warn of a mesh that is far larger than the tank. */
void wt_rules_mesh_units(WtEntry item, const WtSolid *solid, const WtCase *setup);

/** Warn of a wall that is thinner than the cells. */
void wt_rules_mesh_walls(WtEntry item, const WtBodySetup *body, const WtCase *setup);
