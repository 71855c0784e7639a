/* materials.h: density and viscosity from the level sets. Water is blended with air, and that with the solid.
 */
#pragma once
#include "flow/flow.h"

/** The fluids' density, as a kernel wants it. */
typedef struct {
  double water, air, per_width;
} WtBlend;

WT_INLINE WtBlend wt_density_blend(const WtFlow *flow)
{
  return (WtBlend){flow->setup->fluids.water.density, flow->setup->fluids.air.density, 1 / flow->half_width};
}

WT_INLINE double wt_blend(WtBlend blend, double phi)
{
  const double air = wt_heaviside(phi * blend.per_width);
  return blend.water * (1 - air) + blend.air * air;
}

/** The fluid of a block that is not mixed. */
WT_INLINE const WtFluid *wt_block_fluid(const WtFlow *flow, int block)
{
  return flow->contents[block].wet ? &flow->setup->fluids.water : &flow->setup->fluids.air;
}

/** The density on the faces of a mixed block. */
void wt_face_density(const WtFlow *flow, const WtField *phi, int block, WtVector *density);

/** The viscosity at a block's cell centres. */
void wt_cell_viscosity(const WtFlow *flow, const WtField *phi, int block, double *viscosity);

/** Set the density and the viscosity from the present level sets, in every block. Collective. */
void wt_reset_materials(WtFlow *flow);

/** Set the viscosity from phi_next, and from the bodies as they are placed. Collective. */
void wt_update_viscosity(WtFlow *flow);
