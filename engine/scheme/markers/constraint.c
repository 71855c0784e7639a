#include "scheme/markers/constraint.h"
#include "body/springs.h"
#include "mesh/exchange.h"
#include "mesh/halo.h"
#include "scheme/markers/delta_kernel.h"

/* As in the paper: U = J u, and a marker's mass is the solid in its cell. */
WT_KERNEL static void read_plain_markers(WtBodies *bodies, int b)
{
  const WtFlow *flow = bodies->flow;
  const WtMesh *mesh = flow->mesh;
  const double *solid_density = wt_values(&flow->solid_density, b), h_min = mesh->h_min;
  double *psi = wt_tile(mesh, 0), *u = wt_tile(mesh, 1);
  const WtBox cells = wt_cells();
  wt_gather(mesh, &flow->marker_psi, b, 1, psi);
  for (int axis = 0; axis < WT_DIM; axis++) {
    wt_gather_all(mesh, &flow->velocity_next.along[axis], b, 1, u);
    wt_kernel_interpolate(axis, u, wt_tile(mesh, 2));
    double *mass = wt_values(&bodies->marker_mass[axis], b),
           *velocity = wt_values(&bodies->marker_velocity[axis], b);
    WT_FOR_BOX (cells) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      velocity[s] = u[t];
      mass[s] = wt_solid_share(&psi[t], h_min) * solid_density[s];
    }
  }
}

/* Add a tile of masses along an axis, and a tile of their momenta, at the entries of a field on `face_axis`.
 */
static void add_masses(const WtBodies *bodies, int b, int face_axis, int axis, const double *masses,
                       const double *momenta, WtBodySums *sums)
{
  const int16_t *owners = wt_owners(bodies->marker_owner, b);
  WT_FOR_OWNERS (owners, body) {
    const WtBlockLever lever = wt_bodies_lever(bodies, body, b, face_axis, axis);
    wt_add_inertia(&lever, masses, owners, body, &sums[body].inertia);
    sums[body].momentum = wt_general_add(sums[body].momentum, 1, wt_resultant(&lever, momenta, owners, body));
  }
}

WT_KERNEL static void sum_plain_markers(WtBodies *bodies, int b, WtBodySums *sums)
{
  const WtMesh *mesh = bodies->flow->mesh;
  double *masses = wt_tile(mesh, 0), *momenta = wt_tile(mesh, 1);
  const double cell = mesh->blocks[b].volume;
  const WtBox cells = wt_cells();
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double *mass = wt_values(&bodies->marker_mass[axis], b),
                 *velocity = wt_values(&bodies->marker_velocity[axis], b);
    WT_FOR_BOX (cells) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      masses[t] = cell * mass[s];
      momenta[t] = masses[t] * velocity[s];
    }
    add_masses(bodies, b, WT_CENTRED, axis, masses, momenta, sums);
  }
}

/* Refined: a face has the mass G rho, with the grip G. The momentum that earlier corrections put into this
 * cycle's solve is not the body's own, and is taken off. */
WT_KERNEL static void sum_gripped_faces(WtBodies *bodies, int b, WtBodySums *sums)
{
  const WtFlow *flow = bodies->flow;
  double *masses = wt_tile(flow->mesh, 0), *momenta = wt_tile(flow->mesh, 1);
  const double cell = flow->mesh->blocks[b].volume;
  const WtBox cells = wt_cells();
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double *grip = wt_values(&bodies->grip.along[axis], b),
                 *rho = wt_values(&flow->density_next.along[axis], b);
    const double *u = wt_values(&flow->velocity_next.along[axis], b),
                 *correction = wt_values(&bodies->correction.along[axis], b);
    WT_FOR_BOX (cells) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      masses[t] = cell * rho[s] * grip[s];
      momenta[t] = cell * rho[s] * (grip[s] * u[s] - correction[s]);
    }
    add_masses(bodies, b, axis, axis, masses, momenta, sums);
  }
}

/* Transport blurs the edge of a spinning body, which raises its moment of inertia and slows it. The next step
 * sharpens the edge again, so the angular momentum that this loses is given back. Mass that is blurred
 * outwards keeps its speed, and so brings along half of what it needs there. The other half is the sum of
 * (rho transported - rho of the level sets) r x (u - U) / 2 Near the water's surface the two densities differ
 * for other reasons, and it fades out. */
WT_KERNEL static void sum_blurred_spin(WtBodies *bodies, int b, WtBodySums *sums)
{
  const WtFlow *flow = bodies->flow;
  const WtMesh *mesh = flow->mesh;
  const int16_t *owners = wt_owners(bodies->marker_owner, b);
  const double cell = mesh->blocks[b].volume, per_h = 1 / mesh->h_max;
  const double reach = flow->solid_half_width + 2 * mesh->h_max, half_width = flow->half_width;
  double *momenta = wt_tile(mesh, 0), *psi = wt_tile(mesh, 1), *phi = wt_tile(mesh, 2);
  wt_gather(mesh, &flow->marker_psi, b, 1, psi);
  wt_gather(mesh, &flow->phi_next, b, 1, phi);
  const WtBox cells = wt_cells();
  WT_FOR_OWNERS (owners, body)
    WT_FOR_AXES (axis) {
      const double *blurred = wt_values(&flow->density_next.along[axis], b),
                   *sharp = wt_values(&flow->density_second.along[axis], b);
      const double *u = wt_values(&flow->velocity_next.along[axis], b);
      const double drift = bodies->body[body].next.velocity.of[wt_space_axis(axis)];
      WT_FOR_BOX (cells) {
        const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
        const double near = wt_clamp((reach - wt_face_mean(psi, t, axis)) * per_h, 0, 1);
        const double clear = wt_clamp((fabs(wt_face_mean(phi, t, axis)) - half_width) * per_h - 1, 0, 1);
        momenta[t] = cell * near * clear * (blurred[s] - sharp[s]) * (u[s] - drift);
      }
      const WtBlockLever lever = wt_bodies_lever(bodies, body, b, axis, axis);
      const WtGeneral lost = wt_resultant(&lever, momenta, owners, body);
      for (int dof = WT_ROLL; dof < WT_DOF_COUNT; dof++)
        sums[body].momentum.of[dof] += lost.of[dof] / 2;
    }
}

/* Mass that is not on the mesh moves as it was pushed, which `velocities` holds. */
WT_KERNEL static void sum_cut_mass(WtBodies *bodies, int b, WtBodySums *sums)
{
  const WtFlow *flow = bodies->flow;
  const double *whole = wt_values(&bodies->whole_psi, b), *left = wt_values(&flow->marker_psi, b);
  const double *solid_density = wt_values(&flow->solid_density, b), per_width = 1 / flow->solid_half_width;
  double *masses = wt_tile(flow->mesh, 0), *momenta = wt_tile(flow->mesh, 1);
  const double cell = flow->mesh->blocks[b].volume;
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells) {
    const int s = wt_at(i, j, k);
    masses[wt_tile_at(i, j, k)] =
        cell * solid_density[s] * (wt_heaviside(left[s] * per_width) - wt_heaviside(whole[s] * per_width));
  }
  for (int axis = 0; axis < WT_DIM; axis++) {
    wt_bodies_rigid_field(bodies, bodies->velocities, b, WT_CENTRED, axis, momenta);
    WT_FOR_BOX (cells)
      momenta[wt_tile_at(i, j, k)] *= masses[wt_tile_at(i, j, k)];
    add_masses(bodies, b, WT_CENTRED, axis, masses, momenta, sums);
  }
}

static void sum_block(WtBodies *bodies, int b, G_GNUC_UNUSED const void *context, WtBodySums *sums)
{
  if (!bodies->flow->contents[b].near_marker_body)
    return;
  if (bodies->flow->refined) {
    sum_gripped_faces(bodies, b, sums);
    sum_blurred_spin(bodies, b, sums);
  } else {
    read_plain_markers(bodies, b);
    sum_plain_markers(bodies, b, sums);
  }
  if (bodies->count > 1)
    sum_cut_mass(bodies, b, sums);
}

static WtGeneral mean_velocity(const WtBody *body)
{
  return wt_general_add((WtGeneral){0}, 0.5, wt_general_add(body->now->velocity, 1, body->next.velocity));
}

/* Add to the markers' sums the inertia that the mesh does not carry, and its momentum at the end of the step.
 */
static void add_excess(const WtBody *body, double dt, WtBodySums *sums)
{
  const WtInertia on_mesh = wt_inertia_add(body->inertia, -1, &body->excess);
  const WtInertia own_axes = wt_inertia_add(body->excess, body->outside, &on_mesh);
  const WtInertia excess = wt_inertia_turned(&own_axes, &body->next.pose);
  sums->inertia = wt_inertia_add(sums->inertia, 1, &excess);
  sums->momentum = wt_general_add(
      sums->momentum, 1, wt_inertia_times(&excess, wt_general_add(body->now->velocity, dt, body->pushed)));
  sums->momentum = wt_general_add(sums->momentum, -dt, wt_gyroscopic(&excess, mean_velocity(body)));
}

/* The fluid's load is what changed the body's momentum, less all else that did: the push, the markers' net
 * correction, and the weight that the solve felt. The shear is the fluid's, though it came by the push. */
static void find_load(WtBody *body, const WtBodySums *sums, double dt)
{
  const WtInertia inertia = wt_inertia_turned(&body->inertia, &body->next.pose);
  const WtGeneral held =
      wt_general_add(wt_inertia_times(&sums->inertia, body->next.velocity), -1, sums->momentum);
  body->next.acceleration =
      wt_general_add((WtGeneral){0}, 1 / dt, wt_general_add(body->next.velocity, -1, body->now->velocity));
  WtGeneral load = wt_inertia_times(&inertia, wt_general_add(body->next.acceleration, -1, body->pushed));
  load = wt_general_add(load, 1, wt_gyroscopic(&inertia, mean_velocity(body)));
  load = wt_general_add(load, 1, body->shear);
  body->next.load = wt_general_add(wt_general_add(load, -1 / dt, held), -1, body->felt_weight);
}

/* The solve was given the last force of contacts and springs, so that a resting body does not press into the
 * fluid. It is taken back here, and they find their whole impulse anew. With `steadied`, the inertias include
 * the springs'. */
static bool find_velocities(WtBodies *bodies, double dt, bool steadied)
{
  for (int n = 0; n < bodies->count; n++) {
    const WtBody *body = &bodies->body[n];
    const WtBodySums *sums = &bodies->sums[n];
    bodies->velocities[n] = body->next.velocity;
    if (body->sealed)
      continue;
    WtGeneral momentum = wt_general_add(sums->momentum, -dt, wt_given_support(bodies, body));
    bodies->inertias[n] = sums->inertia;
    if (steadied)
      wt_springs_steady(body, dt, &bodies->inertias[n], &momentum);
    if (!wt_inertia_solve(&bodies->inertias[n], body->free, momentum, &bodies->velocities[n]))
      return false;
  }
  wt_contacts_resolve(bodies->contacts, bodies->inertias, dt, false, bodies->velocities);
  return true;
}

/* Along the free DOFs it is whatever made the momentum differ from the solve's, which takes in the steadying.
 */
static WtGeneral find_support(const WtBodies *bodies, int n, double dt)
{
  const WtBody *body = &bodies->body[n];
  const WtBodySums *sums = &bodies->sums[n];
  const WtGeneral gained =
      wt_general_add(wt_inertia_times(&sums->inertia, body->next.velocity), -1, sums->momentum);
  WtGeneral support = wt_general_add(wt_given_support(bodies, body), 1 / dt, gained);
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    support.of[dof] *= body->free[dof];
  return support;
}

static bool find_motions(WtBodies *bodies, double dt)
{
  for (int n = 0; n < bodies->count; n++)
    if (!bodies->body[n].sealed)
      add_excess(&bodies->body[n], dt, &bodies->sums[n]);
  if (!find_velocities(bodies, dt, false) || (bodies->spring_count > 0 && !find_velocities(bodies, dt, true)))
    return false;
  for (int n = 0; n < bodies->count; n++) {
    WtBody *body = &bodies->body[n];
    if (body->sealed)
      continue;
    body->next.velocity = bodies->velocities[n];
    body->next.support = find_support(bodies, n, dt);
    find_load(body, &bodies->sums[n], dt);
  }
  return true;
}

/* Replace each marker's velocity by its weight times what it lacks of the rigid motion. */
WT_KERNEL static void find_plain_slip(WtBodies *bodies, int b)
{
  const WtFlow *flow = bodies->flow;
  const double *solid_density = wt_values(&flow->solid_density, b);
  double *rigid = wt_tile(flow->mesh, 0);
  const WtBox cells = wt_cells();
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double *mass = wt_values(&bodies->marker_mass[axis], b);
    double *velocity = wt_values(&bodies->marker_velocity[axis], b);
    wt_bodies_rigid_field(bodies, bodies->velocities, b, WT_CENTRED, axis, rigid);
    WT_FOR_BOX (cells) {
      const int s = wt_at(i, j, k);
      velocity[s] = mass[s] / solid_density[s] * (rigid[wt_tile_at(i, j, k)] - velocity[s]);
    }
  }
}

/* What each face lacks of the rigid motion. */
WT_KERNEL static void find_lack(WtBodies *bodies, WtVector *lack, int b)
{
  double *rigid = wt_tile(bodies->flow->mesh, 0);
  WT_FOR_AXES (axis) {
    const double *u = wt_values(&bodies->flow->velocity_next.along[axis], b);
    double *values = wt_values(&lack->along[axis], b);
    wt_bodies_rigid_field(bodies, bodies->velocities, b, axis, axis, rigid);
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces)
      values[wt_at(i, j, k)] = rigid[wt_tile_at(i, j, k)] - u[wt_at(i, j, k)];
  }
}

/* A marker's slip is J(G rho lack) / J(G rho). The correction then moves momentum about without making any,
 * and the kernel neither reads nor drags the fluid beside the body. The lack is taken on the faces because a
 * marker at the surface reads them from one side only, and would see slip in a rigid spin. */
WT_KERNEL static void find_gripped_slip(WtBodies *bodies, const WtVector *lack, int b)
{
  const WtFlow *flow = bodies->flow;
  const WtMesh *mesh = flow->mesh;
  double *u = wt_tile(mesh, 0), *rho = wt_tile(mesh, 1), *spare = wt_tile(mesh, 2);
  const WtBox cells = wt_cells();
  WT_FOR_AXES (axis) {
    /* Through even mirrors: a wall drags by viscosity alone. */
    wt_gather_all(mesh, &lack->along[axis], b, 1, u);
    wt_gather_all(mesh, &flow->density_next.along[axis], b, 1, rho);
    wt_gather_all(mesh, &bodies->grip.along[axis], b, 1, spare);
    const WtBox reached = wt_box_grow(wt_faces(axis), 1);
    WT_FOR_BOX (reached) {
      const int t = wt_tile_at(i, j, k);
      rho[t] *= spare[t];
      u[t] *= rho[t];
    }
    wt_kernel_interpolate(axis, rho, spare);
    wt_kernel_interpolate(axis, u, spare);
    double *slip = wt_values(&bodies->marker_velocity[axis], b);
    WT_FOR_BOX (cells)
      slip[wt_at(i, j, k)] = u[wt_tile_at(i, j, k)] / (rho[wt_tile_at(i, j, k)] + 1e-300);
  }
}

static void find_slip(WtBodies *bodies)
{
  WtFlow *flow = bodies->flow;
  if (!flow->refined) {
    WT_FOR_NEAR_BLOCKS (flow, b)
      find_plain_slip(bodies, b);
    return;
  }
  WtVector *lack = &flow->density_second; /* free between solves, and no face away from a body is gripped */
  WT_FOR_NEAR_BLOCKS (flow, b)
    find_lack(bodies, lack, b);
  wt_exchange_vector(flow->mesh, lack, 1);
  wt_exchange_vector(flow->mesh, &flow->density_next, 1);
  wt_exchange_vector(flow->mesh, &bodies->grip, 1);
  WT_FOR_NEAR_BLOCKS (flow, b)
    find_gripped_slip(bodies, lack, b);
}

WT_KERNEL static void spread_slip(WtBodies *bodies, int b)
{
  WtFlow *flow = bodies->flow;
  double *slip = wt_tile(flow->mesh, 0);
  WT_FOR_AXES (axis) {
    wt_gather_all(flow->mesh, &bodies->marker_velocity[axis], b, 2, slip);
    wt_kernel_spread(axis, slip, wt_tile(flow->mesh, 1));
    const double *aperture = wt_values(&flow->aperture.along[axis], b),
                 *grip = wt_values(&bodies->grip.along[axis], b);
    double *u = wt_values(&flow->velocity_next.along[axis], b),
           *correction = wt_values(&bodies->correction.along[axis], b);
    const WtBox faces = wt_faces(axis);
    if (flow->contents[b].near_sealed_body)
      WT_FOR_BOX (faces)
        slip[wt_tile_at(i, j, k)] *= aperture[wt_at(i, j, k)];
    if (flow->refined)
      WT_FOR_BOX (faces) {
        slip[wt_tile_at(i, j, k)] *= grip[wt_at(i, j, k)];
        correction[wt_at(i, j, k)] += slip[wt_tile_at(i, j, k)];
      }
    WT_FOR_BOX (faces)
      u[wt_at(i, j, k)] += slip[wt_tile_at(i, j, k)];
  }
}

bool wt_bodies_constrain(WtBodies *bodies, const WtStep *step)
{
  WtFlow *flow = bodies->flow;
  const WtMesh *mesh = flow->mesh;
  if (bodies->marker_count == 0)
    return true;
  if (!flow->refined)
    wt_exchange_vector(mesh, &flow->velocity_next, 1);
  for (int n = 0; n < bodies->count; n++)
    bodies->velocities[n] = wt_general_add(bodies->body[n].now->velocity, step->size, bodies->body[n].pushed);
  wt_bodies_sum(bodies, sum_block, NULL);
  if (!find_motions(bodies, step->size))
    return false;

  find_slip(bodies);
  for (int axis = 0; axis < WT_DIM; axis++)
    wt_exchange_field(mesh, &bodies->marker_velocity[axis], 2);
  WT_FOR_NEAR_BLOCKS (flow, b)
    spread_slip(bodies, b);
  wt_bodies_move(bodies, step);
  return true;
}
