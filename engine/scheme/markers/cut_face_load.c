#include "scheme/markers/cut_face_load.h"

#include "mesh/exchange.h"
#include "mesh/halo.h"
#include "scheme/markers/momentum.h"

/* The solid part of a face takes its share of all the forces there: (target - kept u) / mobility - grad p + L
 * u / 2. */
WT_KERNEL static void sum_closed_faces(WtImmersed *immersed, int b, G_GNUC_UNUSED const void *context,
                                       WtBodySums *sums)
{
  const WtMixture *mixture = immersed->mixture;
  if (!mixture->blocks[b].near_cutting_body)
    return;
  const WtBlock *block = &mixture->mesh->blocks[b];
  const int16_t *owners = wt_owners(immersed->cutting_owner, b);
  double *p = wt_tile(mixture->mesh, WT_DIM);
  const WtTileVector forces = wt_tile_vector(mixture->mesh, 0);
  wt_viscous_force(mixture->mesh, &mixture->stokes.viscosity, &mixture->velocity_next, b, &forces);
  wt_gather_potential(mixture->mesh, &mixture->pressure_next, b, p);
  const WtBox cells = wt_cells();
  WT_FOR_AXES (axis) {
    const double *aperture = wt_values(&mixture->aperture.along[axis], b), cell = block->volume,
                 per_h = 1 / block->h[axis];
    const double *mobility = wt_values(&mixture->stokes.mobility.along[axis], b),
                 *target = wt_values(&mixture->stokes.target.along[axis], b);
    const double *u = wt_values(&mixture->flow->velocity.along[axis], b);
    double *force = forces.along[axis];
    WT_FOR_BOX (cells) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      const double whole = (target[s] - wt_flux_kept(aperture[s]) * u[s]) / mobility[s] -
                           (p[t] - p[t - wt_tile_stride(axis)]) * per_h + force[t] / 2;
      const double taken = cell * (1 - aperture[s]) * whole;
      force[t] = mobility[s] > 0 ? taken : 0;
    }
    WT_FOR_OWNERS (owners, body) {
      const WtBlockJacobian jacobian = wt_immersed_jacobian(immersed, body, b, axis, axis);
      sums[body].force =
          wt_generalised_add(sums[body].force, 1, wt_resultant(&jacobian, force, owners, body));
    }
  }
}

void wt_immersed_load_cut_faces(WtImmersed *immersed)
{
  if (immersed->marker_count == immersed->count)
    return;
  WT_ASSERT(wt_ghosts_are_current(immersed->mixture->mesh, &immersed->mixture->pressure_next, 1));
  WT_ASSERT(wt_vector_ghosts_are_current(immersed->mixture->mesh, &immersed->mixture->velocity_next, 1));
  wt_immersed_sum(immersed, sum_closed_faces, NULL);
  for (int n = 0; n < immersed->count; n++) {
    WtImmersedBody *body = &immersed->body[n];
    if (body->cuts_faces)
      body->rigid->next.load = wt_generalised_add(wt_generalised_add(immersed->sums[n].force, 1, body->shear),
                                                  -1, body->weight_in_solve);
  }
}
