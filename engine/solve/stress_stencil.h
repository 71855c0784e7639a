/* stress_stencil.h: the viscous stress's divergence on a block's faces, from tiles with a halo of 1. */
#pragma once
#include "mesh/mesh.h"

/** force = d/dx_a (2 mu du_a/dx_a), with mu at cell centres */
WT_INLINE void wt_set_normal_force(const double *mu, const double *u, int axis, double h, double *force)
{
  const WtBox faces = wt_faces(axis);
  const int e = wt_tile_stride(axis);
  const double scale = 2 / wt_square(h);
  WT_FOR_BOX (faces) {
    const int t = wt_tile_at(i, j, k);
    force[t] = scale * (mu[t] * (u[t + e] - u[t]) - mu[t - e] * (u[t] - u[t - e]));
  }
}

/** The shear stress mu (du_a/dx_d + du_d/dx_a) lies on cell edges, as mu does, and pushes along both a and d.
 * The tile `stress` is scratch, and may be `mu`. */
WT_INLINE void wt_add_shear_force(const double *mu, const WtTileVector *velocity, int a, int d,
                                  const double h[WT_DIM], double *stress, const WtTileVector *force)
{
  const double *u_a = velocity->along[a], *u_d = velocity->along[d], per_a = 1 / h[a], per_d = 1 / h[d];
  double *force_a = force->along[a], *force_d = force->along[d];
  const int e_a = wt_tile_stride(a), e_d = wt_tile_stride(d);
  const WtBox edges = wt_box_extend(wt_faces(a), d, 0, 1), faces_a = wt_faces(a), faces_d = wt_faces(d);
  WT_FOR_BOX (edges) {
    const int t = wt_tile_at(i, j, k);
    stress[t] = mu[t] * ((u_a[t] - u_a[t - e_d]) * per_d + (u_d[t] - u_d[t - e_a]) * per_a);
  }
  WT_FOR_BOX (faces_a) {
    const int t = wt_tile_at(i, j, k);
    force_a[t] += (stress[t + e_d] - stress[t]) * per_d;
  }
  WT_FOR_BOX (faces_d) {
    const int t = wt_tile_at(i, j, k);
    force_d[t] += (stress[t + e_a] - stress[t]) * per_a;
  }
}
