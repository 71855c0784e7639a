#include "scheme/sharp/stress.h"
#include "mesh/halo.h"
#include "solve/stress_stencil.h"

/* Stands in for no viscosity at all, which has no harmonic mean. */
static const double least_viscosity = 1e-30;

/* The edges between two axes. */
WT_INLINE int edge_kind(int a, int d)
{
  return a + d - 1;
}

/* Where phi is no distance, an edge may seem deep though it pushes a dry face. It is then no stiffer for the
 * air than this many times the stiffer fluid is for itself. */
static const double stiffest_edge = 4;

WT_INLINE void find_edge_viscosity(const WtFlow *flow, int b, const double *phi, int a, int d, double *mu)
{
  const WtFluid *water = &flow->setup->fluids.water, *air = &flow->setup->fluids.air;
  const double of_water = 1 / wt_max(water->viscosity, least_viscosity),
               of_air = 1 / wt_max(air->viscosity, least_viscosity);
  const double most =
      wt_max(air->viscosity, stiffest_edge * air->density * water->viscosity / water->density);
  const double per_height = 1 / flow->mesh->blocks[b].h[WT_UP];
  const int e = wt_tile_stride(a), f = wt_tile_stride(d);
  const WtBox edges = wt_box_extend(wt_faces(a), d, 0, 1);
  WT_FOR_BOX (edges) {
    const double *cell = &phi[wt_tile_at(i, j, k)];
    const double wet = wt_share_below((cell[0] + cell[-e] + cell[-f] + cell[-e - f]) / 4, per_height);
    const double mean = 1 / (wet * of_water + (1 - wet) * of_air);
    const double driest = wt_max(wt_max(wt_min(cell[0], cell[-e]), wt_min(cell[-f], cell[-e - f])),
                                 wt_max(wt_min(cell[0], cell[-f]), wt_min(cell[-e], cell[-e - f])));
    mu[wt_tile_at(i, j, k)] = driest < 0 ? mean : wt_min(mean, most);
  }
}

WT_KERNEL static void find_materials(const WtFluids *fluids, int b, double *phi, const WtMaterials *materials)
{
  const WtFlow *flow = fluids->flow;
  const WtFluid water = flow->setup->fluids.water, air = flow->setup->fluids.air;
  wt_gather_all(flow->mesh, &flow->phi, b, 1, phi);
  wt_fluids_wet_shares(fluids, b, phi, &materials->wet);
  const WtBox around = wt_box_grow(wt_cells(), 1);
  WT_FOR_BOX (around)
    materials->cell_mu[wt_tile_at(i, j, k)] = phi[wt_tile_at(i, j, k)] < 0 ? water.viscosity : air.viscosity;
  WT_FOR_AXES (axis) {
    WT_FOR_AXES (d)
      if (d > axis)
        find_edge_viscosity(flow, b, phi, axis, d, materials->edge_mu[edge_kind(axis, d)]);
    const double *wet = materials->wet.along[axis];
    double *heaviest = materials->heaviest.along[axis];
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces) {
      const int t = wt_tile_at(i, j, k);
      const bool has_water = (wet[t] > 0) | wt_face_is_wet(&phi[t], axis);
      heaviest[t] = wt_max(has_water ? water.density : 0, wet[t] < 1 ? air.density : 0);
    }
  }
}

WtMaterials wt_materials_of(const WtFluids *fluids, int block, int first)
{
  const WtMesh *mesh = fluids->mesh;
  if (!wt_is_mixed(fluids->flow, block) && !fluids->cuts->blocks[block].cut)
    return (WtMaterials){.only_fluid = wt_block_fluid(fluids->flow, block)};
  WtMaterials materials = {.cell_mu = wt_tile(mesh, first + 1),
                           .wet = wt_tile_vector(mesh, first + 2),
                           .heaviest = wt_tile_vector(mesh, first + 2 + WT_DIM)};
  for (int kind = 0; kind < WT_EDGE_KINDS; kind++)
    materials.edge_mu[kind] = wt_tile(mesh, first + 2 + 2 * WT_DIM + kind);
  find_materials(fluids, block, wt_tile(mesh, first), &materials);
  return materials;
}

/* With one viscosity and no divergence the force is mu laplacian(u). */
WT_INLINE void uniform_force(const double h[WT_DIM], double mu, int axis, const double *u, double *force)
{
  double weight[WT_DIM];
  WT_FOR_AXES (d)
    weight[d] = mu / wt_square(h[d]);
  const WtBox faces = wt_faces(axis);
  WT_FOR_BOX (faces) {
    const int t = wt_tile_at(i, j, k);
    double sum = 0;
    WT_FOR_AXES (d)
      sum += weight[d] * (u[t + wt_tile_stride(d)] - 2 * u[t] + u[t - wt_tile_stride(d)]);
    force[t] = sum;
  }
}

WT_KERNEL static void stress_force(const WtMesh *mesh, int b, const WtMaterials *materials,
                                   const WtTileVector *velocity, const WtTileVector *force)
{
  const double *h = mesh->blocks[b].h;
  WT_FOR_AXES (axis) {
    if (materials->only_fluid)
      uniform_force(h, materials->only_fluid->viscosity, axis, velocity->along[axis], force->along[axis]);
    else
      wt_set_normal_force(materials->cell_mu, velocity->along[axis], axis, h[axis], force->along[axis]);
  }
  WT_FOR_AXES (a)
    WT_FOR_AXES (d)
      if (d > a && !materials->only_fluid)
        wt_add_shear_force(materials->edge_mu[edge_kind(a, d)], velocity, a, d, h, wt_helper_tile(mesh, 0),
                           force);
}

void wt_stress_force(const WtMesh *mesh, int block, const WtMaterials *materials,
                     const WtTileVector *velocity, const WtTileVector *force)
{
  stress_force(mesh, block, materials, velocity, force);
}

WT_INLINE void diffuse_along(const WtBlock *block, const WtMaterials *materials, int axis, const double *u,
                             double *force, double *diagonal)
{
  const WtBox faces = wt_faces(axis);
  double weight[WT_DIM], total = 0;
  WT_FOR_AXES (d)
    total += weight[d] = 1 / wt_square(block->h[d]);
  if (materials->only_fluid) {
    uniform_force(block->h, materials->only_fluid->viscosity, axis, u, force);
    WT_FOR_BOX (faces)
      diagonal[wt_tile_at(i, j, k)] = 2 * total * materials->only_fluid->viscosity;
    return;
  }
  WT_FOR_BOX (faces) {
    const int t = wt_tile_at(i, j, k);
    double sum = 0, own = 0;
    WT_FOR_AXES (d) {
      const int e = wt_tile_stride(d);
      const double *mu = d == axis ? &materials->cell_mu[t - e] : &materials->edge_mu[edge_kind(axis, d)][t];
      const double scale = (d == axis ? 2 : 1) * weight[d];
      sum += scale * (mu[e] * (u[t + e] - u[t]) - mu[0] * (u[t] - u[t - e]));
      own += scale * (mu[0] + mu[e]);
    }
    force[t] = sum;
    diagonal[t] = own;
  }
}

WT_KERNEL static void diffuse(const WtBlock *block, const WtMaterials *materials, int axis, const double *u,
                              double *force, double *diagonal)
{
  WT_FOR_AXES (d)
    if (d == axis)
      diffuse_along(block, materials, d, u, force, diagonal);
}

void wt_stress_diffusion(const WtBlock *block, const WtMaterials *materials, int axis, const double *u,
                         double *force, double *diagonal)
{
  diffuse(block, materials, axis, u, force, diagonal);
}
