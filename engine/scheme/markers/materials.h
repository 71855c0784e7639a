/* materials.h: density and viscosity from the level sets. Water is blended with air, and that with the solid.
 */
#pragma once
#include "scheme/markers/mixture.h"

/** The density on the faces of a mixed block. The ghost blocks of `phi` and marker_psi must hold a halo of 1.
 */
void wt_face_density(const WtMixture *mixture, const WtField *phi, int block, WtVector *density);

/** The viscosity at a block's cell centres. */
void wt_cell_viscosity(const WtMixture *mixture, const WtField *phi, int block, double *viscosity);

/** Set the density and the viscosity from the present level sets, in every block. The mixture must have been
 * surveyed. Leaves the density's ghost blocks with a halo of 2, and the viscosity's with 1. Collective. */
void wt_reset_materials(WtMixture *mixture);

/** Set the viscosity from phi_next, and from the bodies as they are placed. Collective. */
void wt_update_viscosity(WtMixture *mixture);
