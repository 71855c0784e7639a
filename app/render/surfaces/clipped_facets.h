/* clipped_facets.h: a compound's surface from the facets of its parts. */
#pragma once
#include "geometry/solid.h"
#include "render/surfaces/facets.h"

/** Add as much of a primitive's facet as bounds the compound that it is a part of. A feature that is narrower
 * than `finest` is found only if it runs along an edge of the facet. */
void wt_facets_add_clipped(GArray *facets, const WtFacet *facet, const WtSolid *part, const WtSolid *whole,
                           double finest);
