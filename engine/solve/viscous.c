#include "solve/viscous.h"
#include "mesh/halo.h"
#include "solve/stress_stencil.h"

/* With one viscosity and no divergence the force is mu laplacian(u). */
WT_KERNEL static void uniform_force(const WtMesh *mesh, double mu, const WtVector *velocity, int b,
                                    const WtTileVector *forces)
{
  double *u = wt_helper_tile(mesh, 0), weight[WT_DIM];
  WT_FOR_AXES (d)
    weight[d] = mu / wt_square(mesh->blocks[b].h[d]);
  WT_FOR_AXES (axis) {
    wt_gather(mesh, &velocity->along[axis], b, 1, u);
    double *force = forces->along[axis];
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces) {
      const int t = wt_tile_at(i, j, k);
      double sum = 0;
      WT_FOR_AXES (d)
        sum += weight[d] * (u[t + wt_tile_stride(d)] - 2 * u[t] + u[t - wt_tile_stride(d)]);
      force[t] = sum;
    }
  }
}

WT_INLINE double harmonic_mean(double a, double b, double c, double d)
{
  return 4 * (a * b) * (c * d) / (a * b * (c + d) + c * d * (a + b));
}

WT_INLINE void add_shear_force(const WtMesh *mesh, const double *mu, const WtTileVector *velocity, int a,
                               int d, const double h[WT_DIM], const WtTileVector *forces)
{
  double *edge_mu = wt_helper_tile(mesh, WT_DIM + 1);
  const int e_a = wt_tile_stride(a), e_d = wt_tile_stride(d);
  const WtBox edges = wt_box_extend(wt_faces(a), d, 0, 1);
  WT_FOR_BOX (edges) {
    const int t = wt_tile_at(i, j, k);
    edge_mu[t] = harmonic_mean(mu[t], mu[t - e_a], mu[t - e_d], mu[t - e_a - e_d]);
  }
  wt_add_shear_force(edge_mu, velocity, a, d, h, edge_mu, forces);
}

WT_KERNEL static void varying_force(const WtMesh *mesh, const WtField *viscosity, const WtVector *velocity,
                                    int b, const WtTileVector *forces)
{
  const double *h = mesh->blocks[b].h;
  double *mu = wt_helper_tile(mesh, WT_DIM);
  WtTileVector tiles;
  wt_gather_all(mesh, viscosity, b, 1, mu);
  WT_FOR_AXES (axis) {
    double *u = tiles.along[axis] = wt_helper_tile(mesh, axis);
    wt_gather(mesh, &velocity->along[axis], b, 1, u);
    wt_set_normal_force(mu, u, axis, h[axis], forces->along[axis]);
  }
  add_shear_force(mesh, mu, &tiles, 0, 1, h, forces);
#if WT_DIM == 3
  add_shear_force(mesh, mu, &tiles, 0, 2, h, forces);
  add_shear_force(mesh, mu, &tiles, 1, 2, h, forces);
#endif
}

void wt_viscous_force(const WtMesh *mesh, const WtViscosity *viscosity, const WtVector *velocity, int block,
                      const WtTileVector *force)
{
  if (viscosity->uniform[block] > 0)
    uniform_force(mesh, viscosity->uniform[block], velocity, block, force);
  else
    varying_force(mesh, &viscosity->cells, velocity, block, force);
}

WT_KERNEL static double largest_diffusion(const double *mu, const WtVector *mobility, int b)
{
  double most[WT_CELLS] = {0}, largest = 0;
  const WtBox cells = wt_cells();
  WT_FOR_AXES (axis) {
    const double *beta = wt_values(&mobility->along[axis], b);
    const int e = wt_stride(axis);
    const WtBox inner_faces = wt_box_extend(cells, axis, axis == 0 ? 0 : -1, 0);
    WT_FOR_BOX (inner_faces) {
      const int s = wt_at(i + (axis == 0), j, k);
      most[i] = wt_max(most[i], beta[s] * (mu[s] + mu[s - e]));
    }
  }
  for (int i = 0; i < WT_CELLS; i++)
    largest = wt_max(largest, most[i]);
  return largest / 2;
}

double wt_viscous_stiffness(const WtMesh *mesh, const WtViscosity *viscosity, const WtVector *mobility,
                            int block)
{
  double curvature = 0;
  for (int axis = 0; axis < WT_DIM; axis++)
    curvature += 4 / wt_square(mesh->blocks[block].h[axis]);
  return curvature * largest_diffusion(wt_values(&viscosity->cells, block), mobility, block);
}
