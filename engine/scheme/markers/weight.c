#include "scheme/markers/weight.h"
#include "mesh/halo.h"
#include "scheme/markers/materials.h"
#include "scheme/markers/momentum.h"

/* In cells. A face that is held even lightly in every step ends up rigid, so the constraint's weight starts
 * at the surface, not half a cell outside. The added mass is then that of the true shape. */
static const double weight_inset = 0.5;

/* The mesh's measure of a body's volume is corrected down to this share. Below it, the body has left the
 * tank. */
static const double least_coverage = 0.9;

/* The share of a cell that is solid, smoothly: a sharper edge gives a round body a false moment. */
WT_INLINE double smooth_share(const double *psi, double h_min)
{
  double squared = 0;
  WT_FOR_AXES (axis)
    squared += wt_square(psi[wt_tile_stride(axis)] - psi[-wt_tile_stride(axis)]) / 4;
  return 1 - wt_heaviside(psi[0] / wt_max(sqrt(squared), h_min));
}

/* Add to each body's sums its volume, and the weight of the fluid that would fill it. */
WT_KERNEL static void sum_fluid_weight(WtImmersed *immersed, bool cutting, const WtField *phi, int b,
                                       WtBodySums *all)
{
  const WtMixture *mixture = immersed->mixture;
  const WtMesh *mesh = mixture->mesh;
  const int16_t *owners = wt_owners(cutting ? immersed->cutting_owner : immersed->marker_owner, b);
  const double cell = mesh->blocks[b].volume, h_min = mesh->h_min;
  double *rho = wt_tile(mesh, 0), *psi = wt_tile(mesh, 1), *volume = wt_tile(mesh, 2),
         *weight = wt_tile(mesh, 3);
  wt_gather(mesh, cutting ? &immersed->cutting_psi : &immersed->whole_psi, b, 1, psi);
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells)
    volume[wt_tile_at(i, j, k)] = cell * smooth_share(&psi[wt_tile_at(i, j, k)], h_min);
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double g = mixture->flow->gravity[wt_tank_axis(axis)];
    if (g == 0 && axis != WT_UP)
      continue;
    wt_fluid_density(mixture, phi, axis, b, rho);
    WT_FOR_BOX (cells) {
      const int t = wt_tile_at(i, j, k);
      weight[t] = volume[t] * g * wt_face_mean(rho, t + wt_tile_stride(axis), axis);
    }
    WT_FOR_OWNERS (owners, body) {
      const WtBlockJacobian jacobian = wt_immersed_jacobian(immersed, body, b, WT_CENTRED, axis);
      all[body].force = wt_generalised_add(all[body].force, 1, wt_resultant(&jacobian, weight, owners, body));
      if (axis == WT_UP)
        all[body].volume += wt_resultant(&jacobian, volume, owners, body).of[WT_HEAVE];
    }
  }
}

static void sum_fluid_weights(WtImmersed *immersed, int b, const void *phi, WtBodySums *sums)
{
  if (immersed->mixture->blocks[b].near_marker_body)
    sum_fluid_weight(immersed, false, phi, b, sums);
  if (immersed->mixture->blocks[b].near_cutting_body)
    sum_fluid_weight(immersed, true, phi, b, sums);
}

/* What the solve feels of whatever fills a body at a pose, from its sums there. */
static WtGeneralised weight_on_mesh(const WtImmersed *immersed, int n, WtPose pose)
{
  const WtImmersedBody *body = &immersed->body[n];
  const double coverage = immersed->sums[n].volume / body->rigid->volume;
  if (body->balanced)
    return wt_generalised_add((WtGeneralised){0}, body->cuts_faces ? 1 : 1 / wt_max(coverage, least_coverage),
                              immersed->sums[n].force);
  double arm[3];
  memset(pose.position, 0, sizeof pose.position);
  wt_pose_to_tank(&pose, body->rigid->centroid, arm);
  const double mass = body->mesh_mass * wt_min(coverage / least_coverage, 1);
  return wt_generalised_add((WtGeneralised){0}, mass,
                            wt_generalised_force(arm, immersed->mixture->flow->gravity));
}

void wt_immersed_weigh(WtImmersed *immersed)
{
  if (immersed->count == 0)
    return;
  WT_ASSERT(wt_bodies_are_placed(immersed->bodies, WT_POSE_NOW));
  wt_immersed_sum(immersed, sum_fluid_weights, &immersed->mixture->flow->phi);
  for (int n = 0; n < immersed->count; n++)
    immersed->body[n].starting_weight = weight_on_mesh(immersed, n, immersed->body[n].rigid->now->pose);
}

static void find_imposed_acceleration(WtImmersed *immersed, int n, const WtStep *step)
{
  WtImmersedBody *body = &immersed->body[n];
  const double start = immersed->mixture->choices.weight_at_start;
  body->outside = wt_max(1 - immersed->sums[n].volume / body->rigid->volume / least_coverage, 0);
  body->weight_in_solve =
      wt_generalised_add(wt_generalised_add((WtGeneralised){0}, start, body->starting_weight), 1 - start,
                         weight_on_mesh(immersed, n, body->rigid->next.pose));
  WtGeneralised force = wt_generalised_add(wt_given_reaction(immersed, body), -1, body->weight_in_solve);
  force = wt_generalised_add(force, 1, body->shear);
  force = wt_generalised_add(force, body->rigid->setup->mass,
                             wt_generalised_force((double[3]){0}, immersed->mixture->flow->gravity));

  /* What is held is accelerated as it must be, which leaves the markers less to correct. */
  body->imposed_acceleration =
      wt_generalised_add((WtGeneralised){0}, immersed->mixture->choices.carries_correction / step->size,
                         wt_generalised_add(body->rigid->next.velocity, -1, body->rigid->now->velocity));
  const WtInertia inertia = wt_inertia_turned(&body->inertia, &body->rigid->next.pose);
  wt_inertia_solve(&inertia, body->rigid->free, force, &body->imposed_acceleration);
}

/* Set a tile to the solid's share of the mass on a block's faces, given their density from the level sets. */
WT_INLINE void find_mass_share(const WtMixture *mixture, const WtVector *density, const double *psi, int axis,
                               int b, double *share)
{
  const double *rho = wt_values(&density->along[axis], b);
  const double *solid_density = wt_values(&mixture->solid_density, b),
               per_width = 1 / mixture->solid_half_width;
  const WtBox faces = wt_faces(axis);
  WT_FOR_BOX (faces) {
    const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
    share[t] = (1 - wt_heaviside(wt_face_mean(psi, t, axis) * per_width)) * solid_density[s] / rho[s];
  }
}

/* The imposed acceleration acts on the solid's share of each face. The markers' earlier corrections go in
 * too, so that the pressure allows for them and each cycle leaves less to correct. They hold the faces that
 * are inside the body, and those outside whose mass is nearly all its own. */
WT_KERNEL static void accelerate_block(WtImmersed *immersed, double dt, int b)
{
  WtMixture *mixture = immersed->mixture;
  WtVector *from_level_sets = &immersed->level_set_density;
  double *psi = wt_tile(mixture->mesh, 0), *share = wt_tile(mixture->mesh, 1),
         *rigid = wt_tile(mixture->mesh, 2);
  const double h_min = mixture->mesh->h_min;
  wt_face_density(mixture, &mixture->phi_next, b, from_level_sets);
  wt_gather_all(mixture->mesh, &mixture->marker_psi, b, 2, psi);
  WT_FOR_AXES (axis) {
    find_mass_share(mixture, from_level_sets, psi, axis, b, share);
    const double *rho = wt_values(&mixture->density_next.along[axis], b),
                 *mobility = wt_values(&mixture->stokes.mobility.along[axis], b);
    const double *correction = wt_values(&immersed->correction.along[axis], b);
    double *target = wt_values(&mixture->stokes.target.along[axis], b),
           *weight = wt_values(&immersed->constraint_weight.along[axis], b);
    wt_immersed_rigid_field(immersed, WT_IMPOSED_ACCELERATION, b, axis, axis, rigid);
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      const double thickness =
          (wt_thickness_across(&psi[t], h_min) + wt_thickness_across(&psi[t - wt_tile_stride(axis)], h_min)) /
          2;
      const double depth = wt_face_mean(psi, t, axis) / thickness;
      target[s] += mobility[s] * rho[s] * (share[t] * rigid[t] + correction[s] * (1 / dt));
      const double firm = wt_max(wt_share_below(depth + weight_inset, 1), 4 * share[t] - 3);
      weight[s] = mobility[s] > 0 ? firm : 0;
    }
  }
}

void wt_immersed_accelerate(WtImmersed *immersed, const WtStep *step)
{
  WtMixture *mixture = immersed->mixture;
  if (immersed->count == 0)
    return;
  wt_immersed_sum(immersed, sum_fluid_weights, &mixture->phi_next);
  for (int n = 0; n < immersed->count; n++)
    find_imposed_acceleration(immersed, n, step);
  WT_FOR_NEAR_BLOCKS (mixture, b)
    accelerate_block(immersed, step->size, b);
}

void wt_immersed_impose_velocity(WtImmersed *immersed)
{
  WtMixture *mixture = immersed->mixture;
  WT_ASSERT(wt_bodies_are_placed(immersed->bodies, WT_POSE_NOW));
  WT_FOR_NEAR_BLOCKS (mixture, b) {
    double *psi = wt_tile(mixture->mesh, 0), *share = wt_tile(mixture->mesh, 1);
    wt_face_density(mixture, &mixture->flow->phi, b, &immersed->level_set_density);
    wt_gather(mixture->mesh, &mixture->marker_psi, b, 1, psi);
    for (int axis = 0; axis < WT_DIM; axis++) {
      find_mass_share(mixture, &immersed->level_set_density, psi, axis, b, share);
      double *rigid = wt_tile(mixture->mesh, 2), *u = wt_values(&mixture->flow->velocity.along[axis], b);
      wt_immersed_rigid_field(immersed, WT_VELOCITY_NOW, b, axis, axis, rigid);
      const WtBox faces = wt_faces(axis);
      WT_FOR_BOX (faces)
        u[wt_at(i, j, k)] += share[wt_tile_at(i, j, k)] * (rigid[wt_tile_at(i, j, k)] - u[wt_at(i, j, k)]);
    }
  }
}
