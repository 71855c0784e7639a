#include "scheme/markers/cut_face_load.h"

#include "mesh/halo.h"
#include "scheme/markers/momentum.h"

/* The solid part of a face takes its share of all the forces there: (target - kept u) / mobility - grad p + L
 * u / 2. */
WT_KERNEL static void sum_closed_faces(WtBodies *bodies, int b, G_GNUC_UNUSED const void *context,
                                       WtBodySums *sums)
{
  const WtFlow *flow = bodies->flow;
  if (!flow->contents[b].near_sealed_body)
    return;
  const WtBlock *block = &flow->mesh->blocks[b];
  const int16_t *owners = wt_owners(bodies->sealed_owner, b);
  double *p = wt_tile(flow->mesh, WT_DIM);
  wt_viscous_force(flow->mesh, &flow->stokes.viscosity, &flow->velocity_next, b);
  wt_gather_potential(flow->mesh, &flow->pressure_next, b, p);
  const WtBox cells = wt_cells();
  WT_FOR_AXES (axis) {
    const double *aperture = wt_values(&flow->aperture.along[axis], b), cell = block->volume,
                 per_h = 1 / block->h[axis];
    const double *mobility = wt_values(&flow->stokes.mobility.along[axis], b),
                 *target = wt_values(&flow->stokes.target.along[axis], b);
    const double *u = wt_values(&flow->velocity.along[axis], b);
    double *force = wt_tile(flow->mesh, axis);
    WT_FOR_BOX (cells) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      const double whole = (target[s] - wt_flux_kept(aperture[s]) * u[s]) / mobility[s] -
                           (p[t] - p[t - wt_tile_stride(axis)]) * per_h + force[t] / 2;
      const double taken = cell * (1 - aperture[s]) * whole;
      force[t] = mobility[s] > 0 ? taken : 0;
    }
    WT_FOR_OWNERS (owners, body) {
      const WtBlockLever lever = wt_bodies_lever(bodies, body, b, axis, axis);
      sums[body].force = wt_general_add(sums[body].force, 1, wt_resultant(&lever, force, owners, body));
    }
  }
}

void wt_bodies_load_sealed(WtBodies *bodies)
{
  if (bodies->marker_count == bodies->count)
    return;
  wt_bodies_sum(bodies, sum_closed_faces, NULL);
  for (int n = 0; n < bodies->count; n++) {
    WtBody *body = &bodies->body[n];
    if (body->sealed)
      body->next.load =
          wt_general_add(wt_general_add(bodies->sums[n].force, 1, body->shear), -1, body->felt_weight);
  }
}
