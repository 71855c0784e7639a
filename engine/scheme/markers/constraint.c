#include "scheme/markers/constraint.h"
#include "body/springs.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"
#include "scheme/markers/delta_kernel.h"

/* As in the paper: U = J u, and a marker's mass is the solid in its cell. */
WT_KERNEL static void read_plain_markers(WtImmersed *immersed, int b)
{
  const WtMixture *mixture = immersed->mixture;
  const WtMesh *mesh = mixture->mesh;
  const double *solid_density = wt_values(&mixture->solid_density, b), h_min = mesh->h_min;
  double *psi = wt_tile(mesh, 0), *u = wt_tile(mesh, 1);
  const WtBox cells = wt_cells();
  wt_gather(mesh, &mixture->marker_psi, b, 1, psi);
  for (int axis = 0; axis < WT_DIM; axis++) {
    wt_gather_all(mesh, &mixture->velocity_next.along[axis], b, 1, u);
    wt_kernel_interpolate(axis, u, wt_tile(mesh, 2));
    double *mass = wt_values(&immersed->marker_mass[axis], b),
           *velocity = wt_values(&immersed->marker_velocity[axis], b);
    WT_FOR_BOX (cells) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      velocity[s] = u[t];
      mass[s] = wt_solid_share(&psi[t], h_min) * solid_density[s];
    }
  }
}

/* Add a tile of masses along an axis, and a tile of their momenta, at the entries of a field on `face_axis`.
 */
static void add_masses(const WtImmersed *immersed, int b, int face_axis, int axis, const double *masses,
                       const double *momenta, WtBodySums *sums)
{
  const int16_t *owners = wt_owners(immersed->marker_owner, b);
  WT_FOR_OWNERS (owners, body) {
    const WtBlockJacobian jacobian = wt_immersed_jacobian(immersed, body, b, face_axis, axis);
    wt_add_inertia(&jacobian, masses, owners, body, &sums[body].inertia);
    sums[body].momentum =
        wt_generalised_add(sums[body].momentum, 1, wt_resultant(&jacobian, momenta, owners, body));
  }
}

WT_KERNEL static void sum_plain_markers(WtImmersed *immersed, int b, WtBodySums *sums)
{
  const WtMesh *mesh = immersed->mixture->mesh;
  double *masses = wt_tile(mesh, 0), *momenta = wt_tile(mesh, 1);
  const double cell = mesh->blocks[b].volume;
  const WtBox cells = wt_cells();
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double *mass = wt_values(&immersed->marker_mass[axis], b),
                 *velocity = wt_values(&immersed->marker_velocity[axis], b);
    WT_FOR_BOX (cells) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      masses[t] = cell * mass[s];
      momenta[t] = masses[t] * velocity[s];
    }
    add_masses(immersed, b, WT_CENTRED, axis, masses, momenta, sums);
  }
}

/* A face has the mass G rho, with the constraint's weight G. The momentum that earlier corrections put into
 * this cycle's solve is not the body's own, and is taken off. */
WT_KERNEL static void sum_weighted_faces(WtImmersed *immersed, int b, WtBodySums *sums)
{
  const WtMixture *mixture = immersed->mixture;
  double *masses = wt_tile(mixture->mesh, 0), *momenta = wt_tile(mixture->mesh, 1);
  const double cell = mixture->mesh->blocks[b].volume;
  const WtBox cells = wt_cells();
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double *weight = wt_values(&immersed->constraint_weight.along[axis], b),
                 *rho = wt_values(&mixture->density_next.along[axis], b);
    const double *u = wt_values(&mixture->velocity_next.along[axis], b),
                 *correction = wt_values(&immersed->correction.along[axis], b);
    WT_FOR_BOX (cells) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      masses[t] = cell * rho[s] * weight[s];
      momenta[t] = cell * rho[s] * (weight[s] * u[s] - correction[s]);
    }
    add_masses(immersed, b, axis, axis, masses, momenta, sums);
  }
}

/* Transport blurs the edge of a spinning body, which raises its moment of inertia and slows it. The next step
 * sharpens the edge again, so the angular momentum that this loses is given back. Mass that is blurred
 * outwards keeps its speed, and so brings along half of what it needs there. The other half is the sum of
 * (rho transported - rho of the level sets) r x (u - U) / 2 Near the water's surface the two densities differ
 * for other reasons, and it fades out. */
WT_KERNEL static void sum_blurred_spin(WtImmersed *immersed, int b, WtBodySums *sums)
{
  const WtMixture *mixture = immersed->mixture;
  const WtMesh *mesh = mixture->mesh;
  const int16_t *owners = wt_owners(immersed->marker_owner, b);
  const double cell = mesh->blocks[b].volume, per_h = 1 / mesh->h_max;
  const double reach = mixture->solid_half_width + 2 * mesh->h_max, half_width = mixture->flow->half_width;
  double *momenta = wt_tile(mesh, 0), *psi = wt_tile(mesh, 1), *phi = wt_tile(mesh, 2);
  wt_gather(mesh, &mixture->marker_psi, b, 1, psi);
  wt_gather(mesh, &mixture->phi_next, b, 1, phi);
  const WtBox cells = wt_cells();
  WT_FOR_OWNERS (owners, body)
    WT_FOR_AXES (axis) {
      const double *blurred = wt_values(&mixture->density_next.along[axis], b),
                   *sharp = wt_values(&immersed->level_set_density.along[axis], b);
      const double *u = wt_values(&mixture->velocity_next.along[axis], b);
      const double drift = immersed->body[body].rigid->next.velocity.of[wt_tank_axis(axis)];
      WT_FOR_BOX (cells) {
        const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
        const double near = wt_clamp((reach - wt_face_mean(psi, t, axis)) * per_h, 0, 1);
        const double clear = wt_clamp((fabs(wt_face_mean(phi, t, axis)) - half_width) * per_h - 1, 0, 1);
        momenta[t] = cell * near * clear * (blurred[s] - sharp[s]) * (u[s] - drift);
      }
      const WtBlockJacobian jacobian = wt_immersed_jacobian(immersed, body, b, axis, axis);
      const WtGeneralised lost = wt_resultant(&jacobian, momenta, owners, body);
      for (int dof = WT_ROLL; dof < WT_DOF_COUNT; dof++)
        sums[body].momentum.of[dof] += lost.of[dof] / 2;
    }
}

/* Mass that is not on the mesh moves as it was accelerated, with nothing to constrain it. */
WT_KERNEL static void sum_cut_mass(WtImmersed *immersed, int b, WtBodySums *sums)
{
  const WtMixture *mixture = immersed->mixture;
  const double *whole = wt_values(&immersed->whole_psi, b), *left = wt_values(&mixture->marker_psi, b);
  const double *solid_density = wt_values(&mixture->solid_density, b),
               per_width = 1 / mixture->solid_half_width;
  double *masses = wt_tile(mixture->mesh, 0), *momenta = wt_tile(mixture->mesh, 1);
  const double cell = mixture->mesh->blocks[b].volume;
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells) {
    const int s = wt_at(i, j, k);
    masses[wt_tile_at(i, j, k)] =
        cell * solid_density[s] * (wt_heaviside(left[s] * per_width) - wt_heaviside(whole[s] * per_width));
  }
  for (int axis = 0; axis < WT_DIM; axis++) {
    wt_immersed_rigid_field(immersed, WT_VELOCITY_UNCONSTRAINED, b, WT_CENTRED, axis, momenta);
    WT_FOR_BOX (cells)
      momenta[wt_tile_at(i, j, k)] *= masses[wt_tile_at(i, j, k)];
    add_masses(immersed, b, WT_CENTRED, axis, masses, momenta, sums);
  }
}

static void sum_block(WtImmersed *immersed, int b, G_GNUC_UNUSED const void *context, WtBodySums *sums)
{
  if (!immersed->mixture->blocks[b].near_marker_body)
    return;
  if (immersed->mixture->choices.weighted_markers) {
    sum_weighted_faces(immersed, b, sums);
    sum_blurred_spin(immersed, b, sums);
  } else {
    read_plain_markers(immersed, b);
    sum_plain_markers(immersed, b, sums);
  }
  if (immersed->count > 1)
    sum_cut_mass(immersed, b, sums);
}

static WtGeneralised mean_velocity(const WtImmersedBody *body)
{
  return wt_generalised_add((WtGeneralised){0}, 0.5,
                            wt_generalised_add(body->rigid->now->velocity, 1, body->rigid->next.velocity));
}

/* Add to the markers' sums the inertia that the mesh does not carry, and its momentum at the end of the step.
 */
static void add_excess(const WtImmersedBody *body, double dt, WtBodySums *sums)
{
  const WtInertia on_mesh = wt_inertia_add(body->inertia, -1, &body->excess);
  const WtInertia own_axes = wt_inertia_add(body->excess, body->outside, &on_mesh);
  const WtInertia excess = wt_inertia_turned(&own_axes, &body->rigid->next.pose);
  sums->inertia = wt_inertia_add(sums->inertia, 1, &excess);
  sums->momentum = wt_generalised_add(sums->momentum, 1, wt_inertia_times(&excess, body->unconstrained));
  sums->momentum = wt_generalised_add(sums->momentum, -dt, wt_gyroscopic(&excess, mean_velocity(body)));
}

/* The fluid's load is what changed the body's momentum, less all else that did: the imposed acceleration, the
 * markers' correction, and the weight that the solve felt. The shear is the fluid's, though it came with
 * that acceleration. */
static void find_load(WtImmersedBody *body, const WtBodySums *sums, double dt)
{
  const WtInertia inertia = wt_inertia_turned(&body->inertia, &body->rigid->next.pose);
  const WtGeneralised held =
      wt_generalised_add(wt_inertia_times(&sums->inertia, body->rigid->next.velocity), -1, sums->momentum);
  body->rigid->next.acceleration =
      wt_generalised_add((WtGeneralised){0}, 1 / dt,
                         wt_generalised_add(body->rigid->next.velocity, -1, body->rigid->now->velocity));
  WtGeneralised load = wt_inertia_times(
      &inertia, wt_generalised_add(body->rigid->next.acceleration, -1, body->imposed_acceleration));
  load = wt_generalised_add(load, 1, wt_gyroscopic(&inertia, mean_velocity(body)));
  load = wt_generalised_add(load, 1, body->shear);
  body->rigid->next.load =
      wt_generalised_add(wt_generalised_add(load, -1 / dt, held), -1, body->weight_in_solve);
}

/* The solve was given the last force of contacts and springs, so that a resting body does not press into the
 * fluid. It is taken back here, and they find their whole impulse anew. The springs' geometric stiffness may
 * join the inertias. */
static bool find_velocities(WtImmersed *immersed, double dt, bool with_stiffness)
{
  for (int n = 0; n < immersed->count; n++) {
    const WtImmersedBody *body = &immersed->body[n];
    const WtBodySums *sums = &immersed->sums[n];
    immersed->contact_velocities[n] = body->rigid->next.velocity;
    if (body->cuts_faces)
      continue;
    WtGeneralised momentum = wt_generalised_add(sums->momentum, -dt, wt_given_reaction(immersed, body));
    immersed->contact_inertias[n] = sums->inertia;
    if (with_stiffness)
      wt_springs_add_geometric_stiffness(body->rigid, dt, &immersed->contact_inertias[n], &momentum);
    if (!wt_inertia_solve(&immersed->contact_inertias[n], body->rigid->free, momentum,
                          &immersed->contact_velocities[n]))
      return false;
  }
  wt_contacts_resolve(immersed->bodies->contacts, immersed->contact_inertias, dt, WT_KICK_FROM_START,
                      immersed->contact_velocities);
  return true;
}

/* Along the free DOFs it is whatever made the momentum differ from the solve's, which takes in that
 * stiffness.
 */
static WtGeneralised find_reaction(const WtImmersed *immersed, int n, double dt)
{
  const WtImmersedBody *body = &immersed->body[n];
  const WtBodySums *sums = &immersed->sums[n];
  const WtGeneralised gained =
      wt_generalised_add(wt_inertia_times(&sums->inertia, body->rigid->next.velocity), -1, sums->momentum);
  WtGeneralised reaction = wt_generalised_add(wt_given_reaction(immersed, body), 1 / dt, gained);
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    reaction.of[dof] *= body->rigid->free[dof];
  return reaction;
}

static bool find_motions(WtImmersed *immersed, double dt)
{
  for (int n = 0; n < immersed->count; n++)
    if (!immersed->body[n].cuts_faces)
      add_excess(&immersed->body[n], dt, &immersed->sums[n]);
  if (!find_velocities(immersed, dt, false) ||
      (immersed->bodies->spring_count > 0 && !find_velocities(immersed, dt, true)))
    return false;
  for (int n = 0; n < immersed->count; n++) {
    WtImmersedBody *body = &immersed->body[n];
    if (body->cuts_faces)
      continue;
    body->rigid->next.velocity = immersed->contact_velocities[n];
    body->rigid->next.reaction = find_reaction(immersed, n, dt);
    find_load(body, &immersed->sums[n], dt);
  }
  return true;
}

/* Replace each marker's velocity by its weight times its velocity defect. */
WT_KERNEL static void find_plain_slip(WtImmersed *immersed, int b)
{
  const WtMixture *mixture = immersed->mixture;
  const double *solid_density = wt_values(&mixture->solid_density, b);
  double *rigid = wt_tile(mixture->mesh, 0);
  const WtBox cells = wt_cells();
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double *mass = wt_values(&immersed->marker_mass[axis], b);
    double *velocity = wt_values(&immersed->marker_velocity[axis], b);
    wt_immersed_rigid_field(immersed, WT_VELOCITY_NEXT, b, WT_CENTRED, axis, rigid);
    WT_FOR_BOX (cells) {
      const int s = wt_at(i, j, k);
      velocity[s] = mass[s] / solid_density[s] * (rigid[wt_tile_at(i, j, k)] - velocity[s]);
    }
  }
}

/* The rigid motion, less each face's velocity. */
WT_KERNEL static void find_defect(WtImmersed *immersed, WtVector *defect, int b)
{
  double *rigid = wt_tile(immersed->mixture->mesh, 0);
  WT_FOR_AXES (axis) {
    const double *u = wt_values(&immersed->mixture->velocity_next.along[axis], b);
    double *values = wt_values(&defect->along[axis], b);
    wt_immersed_rigid_field(immersed, WT_VELOCITY_NEXT, b, axis, axis, rigid);
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces)
      values[wt_at(i, j, k)] = rigid[wt_tile_at(i, j, k)] - u[wt_at(i, j, k)];
  }
}

/* A marker's slip is J(G rho defect) / J(G rho). The correction then moves momentum about without making any,
 * and the kernel neither reads nor drags the fluid beside the body. The defect is taken on the faces because
 * a marker at the surface reads them from one side only, and would see slip in a rigid spin. */
WT_KERNEL static void find_weighted_slip(WtImmersed *immersed, const WtVector *defect, int b)
{
  const WtMixture *mixture = immersed->mixture;
  const WtMesh *mesh = mixture->mesh;
  double *u = wt_tile(mesh, 0), *rho = wt_tile(mesh, 1), *spare = wt_tile(mesh, 2);
  const WtBox cells = wt_cells();
  WT_FOR_AXES (axis) {
    /* Through even mirrors: a wall drags by viscosity alone. */
    wt_gather_all(mesh, &defect->along[axis], b, 1, u);
    wt_gather_all(mesh, &mixture->density_next.along[axis], b, 1, rho);
    wt_gather_all(mesh, &immersed->constraint_weight.along[axis], b, 1, spare);
    const WtBox reached = wt_box_grow(wt_faces(axis), 1);
    WT_FOR_BOX (reached) {
      const int t = wt_tile_at(i, j, k);
      rho[t] *= spare[t];
      u[t] *= rho[t];
    }
    wt_kernel_interpolate(axis, rho, spare);
    wt_kernel_interpolate(axis, u, spare);
    double *slip = wt_values(&immersed->marker_velocity[axis], b);
    WT_FOR_BOX (cells)
      slip[wt_at(i, j, k)] = u[wt_tile_at(i, j, k)] / (rho[wt_tile_at(i, j, k)] + 1e-300);
  }
}

static void find_slip(WtImmersed *immersed)
{
  WtMixture *mixture = immersed->mixture;
  if (!mixture->choices.weighted_markers) {
    WT_FOR_NEAR_BLOCKS (mixture, b)
      find_plain_slip(immersed, b);
    return;
  }
  WtVector *defect = &immersed->velocity_defect; /* stale away from bodies, where no face has any weight */
  WT_FOR_NEAR_BLOCKS (mixture, b)
    find_defect(immersed, defect, b);
  wt_exchange_vector(mixture->mesh, defect, 1);
  wt_exchange_vector(mixture->mesh, &mixture->density_next, 1);
  wt_exchange_vector(mixture->mesh, &immersed->constraint_weight, 1);
  WT_FOR_NEAR_BLOCKS (mixture, b)
    find_weighted_slip(immersed, defect, b);
}

WT_KERNEL static void spread_slip(WtImmersed *immersed, int b)
{
  WtMixture *mixture = immersed->mixture;
  double *slip = wt_tile(mixture->mesh, 0);
  WT_FOR_AXES (axis) {
    wt_gather_all(mixture->mesh, &immersed->marker_velocity[axis], b, 2, slip);
    wt_kernel_spread(axis, slip, wt_tile(mixture->mesh, 1));
    const double *aperture = wt_values(&mixture->aperture.along[axis], b),
                 *weight = wt_values(&immersed->constraint_weight.along[axis], b);
    double *u = wt_values(&mixture->velocity_next.along[axis], b),
           *correction = wt_values(&immersed->correction.along[axis], b);
    const WtBox faces = wt_faces(axis);
    if (mixture->blocks[b].near_cutting_body)
      WT_FOR_BOX (faces)
        slip[wt_tile_at(i, j, k)] *= aperture[wt_at(i, j, k)];
    if (mixture->choices.weighted_markers)
      WT_FOR_BOX (faces) {
        slip[wt_tile_at(i, j, k)] *= weight[wt_at(i, j, k)];
        correction[wt_at(i, j, k)] += slip[wt_tile_at(i, j, k)];
      }
    WT_FOR_BOX (faces)
      u[wt_at(i, j, k)] += slip[wt_tile_at(i, j, k)];
  }
}

bool wt_immersed_constrain(WtImmersed *immersed, const WtStep *step)
{
  WtMixture *mixture = immersed->mixture;
  const WtMesh *mesh = mixture->mesh;
  if (immersed->marker_count == 0)
    return true;
  WT_ASSERT(wt_bodies_are_placed(immersed->bodies, WT_POSE_NEXT));
  WT_ASSERT(wt_ghosts_are_current(mesh, &mixture->marker_psi, 2));
  if (!mixture->choices.weighted_markers)
    wt_exchange_vector(mesh, &mixture->velocity_next, 1);
  for (int n = 0; n < immersed->count; n++)
    immersed->body[n].unconstrained = wt_generalised_add(immersed->body[n].rigid->now->velocity, step->size,
                                                         immersed->body[n].imposed_acceleration);
  wt_immersed_sum(immersed, sum_block, NULL);
  if (!find_motions(immersed, step->size))
    return false;

  find_slip(immersed);
  for (int axis = 0; axis < WT_DIM; axis++)
    wt_exchange_field(mesh, &immersed->marker_velocity[axis], 2);
  WT_FOR_NEAR_BLOCKS (mixture, b)
    spread_slip(immersed, b);
  wt_immersed_move(immersed, step);
  return true;
}
