#include "scheme/markers/weight.h"
#include "mesh/halo.h"
#include "scheme/markers/materials.h"
#include "scheme/markers/momentum.h"

/* In cells. A face that is held even lightly in every step ends up rigid, so the grip starts at the
 * surface, not half a cell outside. The added mass is then that of the true shape. */
static const double grip_inset = 0.5;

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
WT_KERNEL static void sum_fluid_weight(WtBodies *bodies, bool sealed, const WtField *phi, int b,
                                       WtBodySums *all)
{
  const WtFlow *flow = bodies->flow;
  const WtMesh *mesh = flow->mesh;
  const int16_t *owners = wt_owners(sealed ? bodies->sealed_owner : bodies->marker_owner, b);
  const double cell = mesh->blocks[b].volume, h_min = mesh->h_min;
  double *rho = wt_tile(mesh, 0), *psi = wt_tile(mesh, 1), *volume = wt_tile(mesh, 2),
         *weight = wt_tile(mesh, 3);
  wt_gather(mesh, sealed ? &bodies->sealed_psi : &bodies->whole_psi, b, 1, psi);
  const WtBox cells = wt_cells();
  WT_FOR_BOX (cells)
    volume[wt_tile_at(i, j, k)] = cell * smooth_share(&psi[wt_tile_at(i, j, k)], h_min);
  for (int axis = 0; axis < WT_DIM; axis++) {
    const double g = flow->gravity[wt_space_axis(axis)];
    if (g == 0 && axis != WT_UP)
      continue;
    wt_fluid_density(flow, phi, axis, b, rho);
    WT_FOR_BOX (cells) {
      const int t = wt_tile_at(i, j, k);
      weight[t] = volume[t] * g * wt_face_mean(rho, t + wt_tile_stride(axis), axis);
    }
    WT_FOR_OWNERS (owners, body) {
      const WtBlockLever lever = wt_bodies_lever(bodies, body, b, WT_CENTRED, axis);
      all[body].force = wt_general_add(all[body].force, 1, wt_resultant(&lever, weight, owners, body));
      if (axis == WT_UP)
        all[body].volume += wt_resultant(&lever, volume, owners, body).of[WT_HEAVE];
    }
  }
}

static void sum_fluid_weights(WtBodies *bodies, int b, const void *phi, WtBodySums *sums)
{
  if (bodies->flow->contents[b].near_marker_body)
    sum_fluid_weight(bodies, false, phi, b, sums);
  if (bodies->flow->contents[b].near_sealed_body)
    sum_fluid_weight(bodies, true, phi, b, sums);
}

/* What the solve feels of whatever fills a body at a pose, from its sums there. */
static WtGeneral weight_on_mesh(const WtBodies *bodies, int n, WtPose pose)
{
  const WtBody *body = &bodies->body[n];
  const double coverage = bodies->sums[n].volume / body->volume;
  if (body->balanced)
    return wt_general_add((WtGeneral){0}, body->sealed ? 1 : 1 / wt_max(coverage, least_coverage),
                          bodies->sums[n].force);
  double arm[3];
  memset(pose.position, 0, sizeof pose.position);
  wt_pose_to_tank(&pose, body->centroid, arm);
  const double mass = body->mesh_mass * wt_min(coverage / least_coverage, 1);
  return wt_general_add((WtGeneral){0}, mass, wt_lever(arm, bodies->flow->gravity));
}

void wt_bodies_weigh(WtBodies *bodies)
{
  if (bodies->count == 0)
    return;
  wt_bodies_sum(bodies, sum_fluid_weights, &bodies->flow->phi);
  for (int n = 0; n < bodies->count; n++)
    bodies->body[n].starting_weight = weight_on_mesh(bodies, n, bodies->body[n].now->pose);
}

static void find_push(WtBodies *bodies, int n, const WtStep *step)
{
  WtBody *body = &bodies->body[n];
  const double start = wt_weight_at_start(bodies->flow);
  body->outside = wt_max(1 - bodies->sums[n].volume / body->volume / least_coverage, 0);
  body->felt_weight = wt_general_add(wt_general_add((WtGeneral){0}, start, body->starting_weight), 1 - start,
                                     weight_on_mesh(bodies, n, body->next.pose));
  WtGeneral force = wt_general_add(wt_given_support(bodies, body), -1, body->felt_weight);
  force = wt_general_add(force, 1, body->shear);
  force = wt_general_add(force, body->setup->mass, wt_lever((double[3]){0}, bodies->flow->gravity));

  /* What is held is accelerated as it must be, which leaves the markers less to correct. */
  body->pushed = wt_general_add((WtGeneral){0}, bodies->flow->refined / step->size,
                                wt_general_add(body->next.velocity, -1, body->now->velocity));
  const WtInertia inertia = wt_inertia_turned(&body->inertia, &body->next.pose);
  wt_inertia_solve(&inertia, body->free, force, &body->pushed);
}

/* The solid's share of the mass on a block's faces, given their density from the level sets, into tile 1. psi
 * is in tile 0. */
WT_INLINE const double *find_mass_share(const WtFlow *flow, const WtVector *density, int axis, int b)
{
  const double *psi = wt_tile(flow->mesh, 0), *rho = wt_values(&density->along[axis], b);
  const double *solid_density = wt_values(&flow->solid_density, b), per_width = 1 / flow->solid_half_width;
  double *share = wt_tile(flow->mesh, 1);
  const WtBox faces = wt_faces(axis);
  WT_FOR_BOX (faces) {
    const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
    share[t] = (1 - wt_heaviside(wt_face_mean(psi, t, axis) * per_width)) * solid_density[s] / rho[s];
  }
  return share;
}

/* The push accelerates the solid's share of each face. The markers' earlier corrections go in too, so that
 * the pressure allows for them and each cycle leaves less to correct. They grip the faces that are inside the
 * body, and those outside whose mass is nearly all its own. */
WT_KERNEL static void push_block(WtBodies *bodies, double dt, int b)
{
  WtFlow *flow = bodies->flow;
  WtVector *from_level_sets = &flow->density_second;
  double *psi = wt_tile(flow->mesh, 0), *rigid = wt_tile(flow->mesh, 2);
  const double h_min = flow->mesh->h_min;
  wt_face_density(flow, &flow->phi_next, b, from_level_sets);
  wt_gather_all(flow->mesh, &flow->marker_psi, b, 2, psi);
  WT_FOR_AXES (axis) {
    const double *share = find_mass_share(flow, from_level_sets, axis, b);
    const double *rho = wt_values(&flow->density_next.along[axis], b),
                 *mobility = wt_values(&flow->stokes.mobility.along[axis], b);
    const double *correction = wt_values(&bodies->correction.along[axis], b);
    double *target = wt_values(&flow->stokes.target.along[axis], b),
           *grip = wt_values(&bodies->grip.along[axis], b);
    wt_bodies_rigid_field(bodies, bodies->velocities, b, axis, axis, rigid);
    const WtBox faces = wt_faces(axis);
    WT_FOR_BOX (faces) {
      const int s = wt_at(i, j, k), t = wt_tile_at(i, j, k);
      const double thickness =
          (wt_thickness_across(&psi[t], h_min) + wt_thickness_across(&psi[t - wt_tile_stride(axis)], h_min)) /
          2;
      const double depth = wt_face_mean(psi, t, axis) / thickness;
      target[s] += mobility[s] * rho[s] * (share[t] * rigid[t] + correction[s] * (1 / dt));
      const double firm = wt_max(wt_share_below(depth + grip_inset, 1), 4 * share[t] - 3);
      grip[s] = mobility[s] > 0 ? firm : 0;
    }
  }
}

void wt_bodies_push(WtBodies *bodies, const WtStep *step)
{
  WtFlow *flow = bodies->flow;
  if (bodies->count == 0)
    return;
  wt_bodies_sum(bodies, sum_fluid_weights, &flow->phi_next);
  for (int n = 0; n < bodies->count; n++) {
    find_push(bodies, n, step);
    bodies->velocities[n] = bodies->body[n].pushed;
  }
  WT_FOR_NEAR_BLOCKS (flow, b)
    push_block(bodies, step->size, b);
}

void wt_bodies_impose_velocity(WtBodies *bodies)
{
  WtFlow *flow = bodies->flow;
  for (int n = 0; n < bodies->count; n++)
    bodies->velocities[n] = bodies->body[n].now->velocity;
  WT_FOR_NEAR_BLOCKS (flow, b) {
    wt_face_density(flow, &flow->phi, b, &flow->density);
    wt_gather(flow->mesh, &flow->marker_psi, b, 1, wt_tile(flow->mesh, 0));
    for (int axis = 0; axis < WT_DIM; axis++) {
      const double *share = find_mass_share(flow, &flow->density, axis, b);
      double *rigid = wt_tile(flow->mesh, 2), *u = wt_values(&flow->velocity.along[axis], b);
      wt_bodies_rigid_field(bodies, bodies->velocities, b, axis, axis, rigid);
      const WtBox faces = wt_faces(axis);
      WT_FOR_BOX (faces)
        u[wt_at(i, j, k)] += share[wt_tile_at(i, j, k)] * (rigid[wt_tile_at(i, j, k)] - u[wt_at(i, j, k)]);
    }
  }
}
