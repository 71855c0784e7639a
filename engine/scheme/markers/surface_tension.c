#include "scheme/markers/surface_tension.h"
#include "flow/curvature.h"
#include "mesh/halo.h"
#include "scheme/markers/materials.h"

/* The paper's C is the smeared Heaviside. The refined scheme weights its gradient by density, so that the
 * light side of the surface is not thrown about by a force that is meant for the heavy one. */
WT_INLINE double colour(double phi, double per_width, double skew)
{
  const double air = wt_heaviside(phi * per_width);
  return air + skew * air * (1 - air);
}

WT_KERNEL static void add_force(WtMixture *mixture, int b)
{
  const WtMesh *mesh = mixture->mesh;
  const WtBlend blend = wt_density_blend(mixture->flow);
  double *phi = wt_tile(mesh, 0), *other = wt_tile(mesh, 1), *kappa = wt_tile(mesh, 2), *c = wt_tile(mesh, 3),
         per_h[WT_DIM];
  wt_gather_all(mesh, &mixture->flow->phi, b, 2, phi);
  wt_gather_all(mesh, &mixture->phi_next, b, 2, other);
  WT_FOR_AXES (axis)
    per_h[axis] = 1 / mesh->blocks[b].h[axis];
  const WtBox wide = wt_box_grow(wt_cells(), 2), near = wt_box_grow(wt_cells(), 1);
  WT_FOR_BOX (wide)
    phi[wt_tile_at(i, j, k)] = (phi[wt_tile_at(i, j, k)] + other[wt_tile_at(i, j, k)]) / 2;

  const double weighted = mixture->choices.weighted_tension, sharpest = 1 / mesh->h_min;
  const double skew = weighted * (blend.water - blend.air) / (blend.water + blend.air);
  WT_FOR_BOX (near) {
    const int t = wt_tile_at(i, j, k);
    kappa[t] = wt_curvature(&phi[t], per_h, weighted, sharpest);
    c[t] = colour(phi[t], blend.per_width, skew);
  }

  /* The surface goes on inside bodies, where it must pull on nothing. */
  const bool masked = mixture->flow->contents[b].body_distance < mixture->flow->band;
  if (masked)
    wt_gather(mesh, &mixture->flow->psi, b, 1, other);
  WT_FOR_AXES (axis) {
    double *force = wt_values(&mixture->stokes.target.along[axis], b);
    const double scale = mixture->flow->setup->fluids.surface_tension * per_h[axis];
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces) {
      const int t = wt_tile_at(i, j, k);
      const double outside = wt_heaviside(wt_face_mean(other, t, axis) * blend.per_width);
      force[wt_at(i, j, k)] -= (masked ? outside : 1) * scale * wt_face_mean(kappa, t, axis) *
                               (c[t] - c[t - wt_tile_stride(axis)]);
    }
  }
}

void wt_add_surface_tension(WtMixture *mixture, int block)
{
  if (mixture->flow->setup->fluids.surface_tension > 0 && mixture->blocks[block].mixed &&
      wt_has_surface(mixture->flow, block))
    add_force(mixture, block);
}
