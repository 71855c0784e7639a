#include "scheme/markers/shear.h"
#include "mesh/halo.h"

/* After the viscous force's components. */
enum { MARKER_TILE = WT_DIM, SEALED_TILE, PSI_TILE, MU_TILE, RIGID_TILE, ON_MARKERS_TILE, ON_SEALED_TILE };

WT_INLINE void gather_level_set(const WtFlow *flow, bool near, const WtField *psi, int b, double *tile)
{
  const WtBox box = wt_box_grow(wt_cells(), 2);
  if (near)
    wt_gather_all(flow->mesh, psi, b, 2, tile);
  else
    WT_FOR_BOX (box)
      tile[wt_tile_at(i, j, k)] = flow->band;
}

/* g, from the distances on faces. `weight` is (h_min / h)^2 along each axis. */
WT_INLINE double hold_on_face(const double *psi, const double weight[WT_DIM])
{
  double depths = 0;
  WT_FOR_AXES (d)
    depths += weight[d] * (wt_max(-psi[wt_tile_stride(d)], 0) + wt_max(-psi[-wt_tile_stride(d)], 0));
  const double outside = depths / (depths + wt_max(psi[0], 1e-300));
  return psi[0] > 0 ? outside : 1;
}

/* Leaves the forces on the block's faces in two tiles, by the kind of body that is nearer. */
WT_INLINE void find_forces(const WtBodies *bodies, double dt, int axis, int b)
{
  const WtFlow *flow = bodies->flow;
  const WtMesh *mesh = flow->mesh;
  const double *marker = wt_tile(mesh, MARKER_TILE), *sealed = wt_tile(mesh, SEALED_TILE);
  const double *viscous = wt_tile(mesh, axis), *mu = wt_tile(mesh, MU_TILE);
  const double *u = wt_values(&flow->velocity.along[axis], b),
               *rho = wt_values(&flow->density.along[axis], b);
  double *psi = wt_tile(mesh, PSI_TILE), *rigid = wt_tile(mesh, RIGID_TILE), weight[WT_DIM];
  double *on_markers = wt_tile(mesh, ON_MARKERS_TILE), *on_sealed = wt_tile(mesh, ON_SEALED_TILE);
  const double per_area = 1 / wt_square(mesh->h_min), per_dt = 1 / dt;
  WT_FOR_AXES (d)
    weight[d] = wt_square(mesh->h_min / mesh->h[d]);
  const WtBox faces = wt_faces(axis), around = wt_box_grow(faces, 1);
  WT_FOR_BOX (around) {
    const int t = wt_tile_at(i, j, k);
    psi[t] = wt_min(wt_face_mean(marker, t, axis), wt_face_mean(sealed, t, axis));
  }
  wt_bodies_rigid_field(bodies, bodies->velocities, b, axis, axis, rigid);
  WT_FOR_BOX (faces) {
    const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
    const double moves = wt_face_mean(marker, t, axis) < wt_face_mean(sealed, t, axis) ? 1 : 0;
    /* The drag is explicit, so it may not overshoot. */
    const double drag = wt_min(wt_face_mean(mu, t, axis) * per_area, rho[s] * per_dt);
    const double force = hold_on_face(&psi[t], weight) * (drag * (moves * rigid[t] - u[s]) - viscous[t]);
    on_markers[t] = moves * force;
    on_sealed[t] = force - on_markers[t];
  }
  for (int side = 2 * axis; side < 2 * axis + 2; side++) {
    const WtBox edge = wt_box_side(faces, side);
    if (wt_on_boundary(&mesh->blocks[b], side))
      WT_FOR_EACH (edge)
        on_markers[wt_tile_at(i, j, k)] = on_sealed[wt_tile_at(i, j, k)] = 0;
  }
}

static void add_reaction(const WtBodies *bodies, const int16_t *owners, const double *force, int axis, int b,
                         WtBodySums *sums)
{
  WT_FOR_OWNERS (owners, body) {
    const WtBlockLever lever = wt_bodies_lever(bodies, body, b, axis, axis);
    sums[body].force = wt_general_add(sums[body].force, -bodies->flow->mesh->blocks[b].volume,
                                      wt_resultant(&lever, force, owners, body));
  }
}

WT_KERNEL static void shear_block(WtBodies *bodies, int b, const void *step, WtBodySums *sums)
{
  WtFlow *flow = bodies->flow;
  const WtMesh *mesh = flow->mesh;
  const WtContents *contents = &flow->contents[b];
  if (contents->body_distance > 2 * mesh->h_max)
    return;
  wt_viscous_force(mesh, &flow->stokes.viscosity, &flow->velocity, b);
  gather_level_set(flow, contents->near_marker_body, &flow->marker_psi, b, wt_tile(mesh, MARKER_TILE));
  gather_level_set(flow, contents->near_sealed_body, &bodies->sealed_psi, b, wt_tile(mesh, SEALED_TILE));
  wt_gather(mesh, &flow->stokes.viscosity.cells, b, 1, wt_tile(mesh, MU_TILE));
  const double *on_markers = wt_tile(mesh, ON_MARKERS_TILE), *on_sealed = wt_tile(mesh, ON_SEALED_TILE);
  WT_FOR_AXES (axis) {
    find_forces(bodies, ((const WtStep *)step)->size, axis, b);
    double *known = wt_values(&flow->momentum.along[axis], b);
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces)
      known[wt_at(i, j, k)] += on_markers[wt_tile_at(i, j, k)] + on_sealed[wt_tile_at(i, j, k)];
    if (contents->near_marker_body)
      add_reaction(bodies, wt_owners(bodies->marker_owner, b), on_markers, axis, b, sums);
    if (contents->near_sealed_body)
      add_reaction(bodies, wt_owners(bodies->sealed_owner, b), on_sealed, axis, b, sums);
  }
}

void wt_bodies_take_shear(WtBodies *bodies, const WtStep *step)
{
  if (bodies->count == 0 || !bodies->flow->refined)
    return;
  for (int n = 0; n < bodies->count; n++)
    bodies->velocities[n] = bodies->body[n].now->velocity;
  wt_bodies_sum(bodies, shear_block, step);
  for (int n = 0; n < bodies->count; n++)
    bodies->body[n].shear = bodies->sums[n].force;
}
