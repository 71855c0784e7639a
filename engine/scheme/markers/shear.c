#include "scheme/markers/shear.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"

/* A block's tiles. */
typedef struct {
  WtTileVector viscous;
  double *marker_psi, *cutting_psi, *mu; /* gathered */
  double *face_psi, *rigid;              /* find_forces' scratch */
  double *on_markers, *on_cutting; /* its results: the forces on faces, by the kind of body that is nearer */
} Tiles;

WT_INLINE Tiles tiles_of(const WtMesh *mesh)
{
  return (Tiles){wt_tile_vector(mesh, 0),   wt_tile(mesh, WT_DIM),     wt_tile(mesh, WT_DIM + 1),
                 wt_tile(mesh, WT_DIM + 2), wt_tile(mesh, WT_DIM + 3), wt_tile(mesh, WT_DIM + 4),
                 wt_tile(mesh, WT_DIM + 5), wt_tile(mesh, WT_DIM + 6)};
}

WT_INLINE void gather_level_set(const WtMixture *mixture, bool near, const WtField *psi, int b, double *tile)
{
  const WtBox box = wt_box_grow(wt_cells(), 2);
  if (near)
    wt_gather_all(mixture->mesh, psi, b, 2, tile);
  else
    WT_FOR_BOX (box)
      tile[wt_tile_at(i, j, k)] = mixture->flow->band;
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

WT_INLINE void find_forces(const WtImmersed *immersed, double dt, int axis, int b, const Tiles *tiles)
{
  const WtMixture *mixture = immersed->mixture;
  const WtMesh *mesh = mixture->mesh;
  const double *marker = tiles->marker_psi, *cutting = tiles->cutting_psi;
  const double *viscous = tiles->viscous.along[axis], *mu = tiles->mu;
  const double *u = wt_values(&mixture->flow->velocity.along[axis], b),
               *rho = wt_values(&mixture->density.along[axis], b);
  double *psi = tiles->face_psi, *rigid = tiles->rigid, weight[WT_DIM];
  double *on_markers = tiles->on_markers, *on_cutting = tiles->on_cutting;
  const double per_area = 1 / wt_square(mesh->h_min), per_dt = 1 / dt;
  WT_FOR_AXES (d)
    weight[d] = wt_square(mesh->h_min / mesh->h[d]);
  const WtBox faces = wt_faces(axis), around = wt_box_grow(faces, 1);
  WT_FOR_BOX (around) {
    const int t = wt_tile_at(i, j, k);
    psi[t] = wt_min(wt_face_mean(marker, t, axis), wt_face_mean(cutting, t, axis));
  }
  wt_immersed_rigid_field(immersed, WT_VELOCITY_NOW, b, axis, axis, rigid);
  WT_FOR_BOX (faces) {
    const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
    const double moves = wt_face_mean(marker, t, axis) < wt_face_mean(cutting, t, axis) ? 1 : 0;
    /* The drag is explicit, so it may not overshoot. */
    const double drag = wt_min(wt_face_mean(mu, t, axis) * per_area, rho[s] * per_dt);
    const double force = hold_on_face(&psi[t], weight) * (drag * (moves * rigid[t] - u[s]) - viscous[t]);
    on_markers[t] = moves * force;
    on_cutting[t] = force - on_markers[t];
  }
  for (int side = 2 * axis; side < 2 * axis + 2; side++) {
    const WtBox edge = wt_box_side(faces, side);
    if (wt_on_boundary(&mesh->blocks[b], side))
      WT_FOR_EACH (edge)
        on_markers[wt_tile_at(i, j, k)] = on_cutting[wt_tile_at(i, j, k)] = 0;
  }
}

static void add_reaction(const WtImmersed *immersed, const int16_t *owners, const double *force, int axis,
                         int b, WtBodySums *sums)
{
  WT_FOR_OWNERS (owners, body) {
    const WtBlockJacobian jacobian = wt_immersed_jacobian(immersed, body, b, axis, axis);
    sums[body].force = wt_generalised_add(sums[body].force, -immersed->mixture->mesh->blocks[b].volume,
                                          wt_resultant(&jacobian, force, owners, body));
  }
}

WT_KERNEL static void shear_block(WtImmersed *immersed, int b, const void *step, WtBodySums *sums)
{
  WtMixture *mixture = immersed->mixture;
  const WtMesh *mesh = mixture->mesh;
  const WtMixtureBlock *contents = &mixture->blocks[b];
  if (mixture->flow->contents[b].body_distance > 2 * mesh->h_max)
    return;
  const Tiles tiles = tiles_of(mesh);
  wt_viscous_force(mesh, &mixture->stokes.viscosity, &mixture->flow->velocity, b, &tiles.viscous);
  gather_level_set(mixture, contents->near_marker_body, &mixture->marker_psi, b, tiles.marker_psi);
  gather_level_set(mixture, contents->near_cutting_body, &immersed->cutting_psi, b, tiles.cutting_psi);
  wt_gather(mesh, &mixture->stokes.viscosity.cells, b, 1, tiles.mu);
  const double *on_markers = tiles.on_markers, *on_cutting = tiles.on_cutting;
  WT_FOR_AXES (axis) {
    find_forces(immersed, ((const WtStep *)step)->size, axis, b, &tiles);
    double *known = wt_values(&mixture->momentum.along[axis], b);
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces)
      known[wt_at(i, j, k)] += on_markers[wt_tile_at(i, j, k)] + on_cutting[wt_tile_at(i, j, k)];
    if (contents->near_marker_body)
      add_reaction(immersed, wt_owners(immersed->marker_owner, b), on_markers, axis, b, sums);
    if (contents->near_cutting_body)
      add_reaction(immersed, wt_owners(immersed->cutting_owner, b), on_cutting, axis, b, sums);
  }
}

void wt_immersed_take_shear(WtImmersed *immersed, const WtStep *step)
{
  if (immersed->count == 0)
    return;
  WT_ASSERT(wt_bodies_are_placed(immersed->bodies, WT_POSE_NOW));
  WT_ASSERT(wt_vector_ghosts_are_current(immersed->mixture->mesh, &immersed->mixture->flow->velocity, 1));
  wt_immersed_sum(immersed, shear_block, step);
  for (int n = 0; n < immersed->count; n++)
    immersed->body[n].shear = immersed->sums[n].force;
}
