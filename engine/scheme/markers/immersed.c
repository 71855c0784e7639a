#include "scheme/markers/immersed.h"
#include "body/distances.h"
#include "body/springs.h"
#include "mesh/exchange.h"

/* Blocks are dealt to this many running sums, each of which one thread takes. */
enum { LANES = 31 };

/* In cells beyond the smeared surface: as far as the markers' kernel and a step's travel reach. */
static const double near_cells = 2.5;

static const double most_cells_a_step = 1.5;

/* The film between bodies that touch, on each one's side, in half widths of the smeared solid. */
static const double film_widths = 1.5;

/* A closed face keeps this much of its area, so that the pressure inside a body stays defined. */
static const double least_aperture = 1e-4;

static void create_bodies(WtImmersed *immersed)
{
  const int count = immersed->count = immersed->bodies->count;
  g_assert(count < WT_NO_OWNER);
  immersed->marker_count = 0;
  immersed->body = g_new(WtImmersedBody, count);
  immersed->has_markers = g_new(bool, count);
  immersed->cuts_faces = g_new(bool, count);
  immersed->sums = g_new(WtBodySums, (size_t)(1 + LANES) * count);
  immersed->contact_inertias = g_new(WtInertia, count);
  immersed->contact_velocities = g_new(WtGeneralised, count);
  for (int n = 0; n < count; n++) {
    wt_immersed_body_init(&immersed->body[n], &immersed->bodies->body[n], immersed->mixture);
    immersed->cuts_faces[n] = immersed->body[n].cuts_faces;
    immersed->has_markers[n] = !immersed->cuts_faces[n];
    immersed->marker_count += immersed->has_markers[n];
  }
}

void wt_immersed_init(WtImmersed *immersed, WtMixture *mixture, WtBodies *bodies)
{
  *immersed = (WtImmersed){.mixture = mixture, .bodies = bodies};
  create_bodies(immersed);
  wt_mesh_add_field(mixture->mesh, &immersed->cutting_psi, WT_CENTRED);
  wt_mesh_add_field(mixture->mesh, &immersed->whole_psi, WT_CENTRED);
  wt_mesh_add_vector(mixture->mesh, &immersed->level_set_density);
  wt_mesh_add_vector(mixture->mesh, &immersed->constraint_weight);
  wt_mesh_add_vector(mixture->mesh, &immersed->velocity_defect);
  wt_mesh_add_vector(mixture->mesh, &immersed->correction);
  for (int axis = 0; axis < WT_DIM; axis++) {
    wt_mesh_add_field(mixture->mesh, &immersed->extension_weights[axis], WT_CENTRED);
    wt_mesh_add_field(mixture->mesh, &immersed->marker_mass[axis], WT_CENTRED);
    wt_mesh_add_field(mixture->mesh, &immersed->marker_velocity[axis], WT_CENTRED);
    /* Spreading is the adjoint of interpolating if both go through the same mirrors: in the paper, the
     * velocity's. */
    if (!mixture->choices.weighted_markers)
      memcpy(immersed->marker_velocity[axis].mirror, mixture->flow->velocity.along[axis].mirror,
             sizeof(WtMirror[WT_SIDES]));
  }
}

static void free_block_arrays(WtImmersed *immersed)
{
  g_free(immersed->marker_owner);
  g_free(immersed->cutting_owner);
  g_free(immersed->cutting_distance);
  g_free(immersed->has_marker_psi);
}

static void free_bodies(WtImmersed *immersed)
{
  g_free(immersed->body);
  g_free(immersed->has_markers);
  g_free(immersed->cuts_faces);
  g_free(immersed->sums);
  g_free(immersed->contact_inertias);
  g_free(immersed->contact_velocities);
}

void wt_immersed_clear(WtImmersed *immersed)
{
  free_block_arrays(immersed);
  free_bodies(immersed);
}

void wt_immersed_follow_case(WtImmersed *immersed)
{
  free_bodies(immersed);
  create_bodies(immersed);
  for (int n = 0; n < immersed->count; n++)
    if (immersed->cuts_faces[n]) {
      immersed->body[n].rigid->now->velocity = (WtGeneralised){0};
      wt_springs_read_now(immersed->body[n].rigid);
    }
}

/* Of the bodies of one kind, at cell centres or at their low corners. */
static double find_distances(const WtImmersed *immersed, const bool *kind, int b, double offset,
                             WtDistances distances)
{
  const WtMixture *mixture = immersed->mixture;
  return wt_bodies_distances(immersed->bodies, kind, mixture->mesh, b, mixture->flow->band, offset,
                             distances);
}

/* A face's open share, from the distances at its corners. One that lies on the surface is closed. */
static void find_apertures(WtImmersed *immersed, int b)
{
  double corners[WT_BLOCK_SIZE] = {0}, second[WT_BLOCK_SIZE] = {0};
  int16_t owner[WT_BLOCK_SIZE];
  find_distances(immersed, immersed->cuts_faces, b, 0, (WtDistances){corners, second, owner});
  const double touching = 1e-6 * immersed->mixture->mesh->h_min;
  for (int axis = 0; axis < WT_DIM; axis++) {
    double *aperture = wt_values(&immersed->mixture->aperture.along[axis], b);
    const WtBox faces = wt_faces(axis);
    WT_FOR_EACH (faces) {
      double outside = 0, inside = 0;
      for (int corner = 0; corner < WT_CHILDREN; corner++) {
        if (corner >> axis & 1)
          continue;
        const double psi = corners[wt_at(i + (corner & 1), j + (corner >> 1 & 1), k + (corner >> 2 & 1))];
        outside += psi > touching ? psi : 0;
        inside += psi < -touching ? -psi : 0;
      }
      aperture[wt_at(i, j, k)] =
          outside > 0 ? wt_max(outside / (outside + inside), least_aperture) : least_aperture;
    }
  }
}

void wt_immersed_follow_mesh(WtImmersed *immersed)
{
  WtMixture *mixture = immersed->mixture;
  const size_t blocks = mixture->mesh->block_count;
  free_block_arrays(immersed);
  immersed->marker_owner = g_new0(int16_t, blocks * WT_BLOCK_SIZE);
  immersed->cutting_owner = g_new0(int16_t, blocks * WT_BLOCK_SIZE);
  immersed->cutting_distance = g_new(double, blocks);
  immersed->has_marker_psi = g_new0(bool, blocks);
  wt_bodies_place(immersed->bodies, WT_POSE_NOW);
  WT_FOR_BLOCKS (mixture->mesh, b) {
    if (immersed->count == 0)
      continue;
    double *psi = wt_values(&immersed->cutting_psi, b), second[WT_BLOCK_SIZE] = {0};
    wt_fill(psi, wt_stored_box(), mixture->flow->band);
    immersed->cutting_distance[b] =
        find_distances(immersed, immersed->cuts_faces, b, 0.5,
                       (WtDistances){psi, second, immersed->cutting_owner + (size_t)b * WT_BLOCK_SIZE});
    mixture->blocks[b].near_cutting_body = immersed->cutting_distance[b] < 2 * mixture->mesh->h_max;
    if (mixture->blocks[b].near_cutting_body)
      find_apertures(immersed, b);
    memcpy(wt_values(&mixture->flow->psi, b), psi, sizeof(double[WT_BLOCK_SIZE]));
    wt_fill(wt_values(&mixture->marker_psi, b), wt_stored_box(), mixture->flow->band);
    wt_fill(wt_values(&immersed->whole_psi, b), wt_stored_box(), mixture->flow->band);
    for (int axis = 0; axis < WT_DIM; axis++) {
      wt_fill(wt_values(&immersed->marker_velocity[axis], b), wt_cells(), 0);
      wt_fill(wt_values(&immersed->constraint_weight.along[axis], b), wt_faces(axis), 0);
    }
  }
  if (immersed->marker_count < immersed->count)
    wt_exchange_field(mixture->mesh, &immersed->cutting_psi, 2);
}

/* Returns the least distance to a marker body. On the mesh a free body is cut back from any other by a film
 * of fluid, or the two would share faces and could not slide. The mass that it loses joins its excess. */
static double place_block(WtImmersed *immersed, int b)
{
  WtMixture *mixture = immersed->mixture;
  double *whole = wt_values(&immersed->whole_psi, b), second[WT_BLOCK_SIZE] = {0};
  int16_t *owner = immersed->marker_owner + (size_t)b * WT_BLOCK_SIZE;
  const double least =
      find_distances(immersed, immersed->has_markers, b, 0.5, (WtDistances){whole, second, owner});
  if (isinf(least) && !immersed->has_marker_psi[b])
    return least;
  immersed->has_marker_psi[b] = !isinf(least);
  if (isinf(least)) {
    wt_fill(whole, wt_stored_box(), mixture->flow->band);
    wt_fill(second, wt_stored_box(), mixture->flow->band);
  }
  const double *cutting_psi = wt_values(&immersed->cutting_psi, b);
  double *marker_psi = wt_values(&mixture->marker_psi, b), *psi = wt_values(&mixture->flow->psi, b);
  double *density = wt_values(&mixture->solid_density, b), *balanced = wt_values(&mixture->balanced, b);
  const double reach = mixture->flow->half_width + 2 * mixture->mesh->h_max,
               film = film_widths * mixture->solid_half_width;
  for (int s = 0; s < WT_BLOCK_SIZE; s++) {
    const WtImmersedBody *body = &immersed->body[owner[s]];
    const bool yields = body->rigid->any_free && body->balanced;
    marker_psi[s] =
        yields ? wt_min(wt_max(whole[s], film - wt_min(second[s], cutting_psi[s])), mixture->flow->band)
               : whole[s];
    psi[s] = wt_min(whole[s], cutting_psi[s]);
    density[s] = body->mesh_density;
    balanced[s] = body->balanced && whole[s] < reach;
  }
  return least;
}

void wt_immersed_place_now(WtImmersed *immersed)
{
  WtMixture *mixture = immersed->mixture;
  if (immersed->count == 0)
    return;
  wt_bodies_place(immersed->bodies, WT_POSE_NOW);
#pragma omp parallel for schedule(dynamic, 4)
  for (int b = 0; b < mixture->mesh->block_count; b++) {
    const double least = place_block(immersed, b);
    mixture->flow->contents[b].body_distance = wt_min(least, immersed->cutting_distance[b]);
    mixture->blocks[b].near_marker_body =
        least < mixture->flow->half_width + near_cells * mixture->mesh->h_max;
  }
  wt_exchange_field(mixture->mesh, &mixture->marker_psi, 2);
  wt_exchange_field(mixture->mesh, &immersed->whole_psi, 1);
  wt_exchange_field(mixture->mesh, &mixture->flow->psi, 1);
}

void wt_immersed_place_next(WtImmersed *immersed)
{
  WtMixture *mixture = immersed->mixture;
  if (immersed->marker_count == 0)
    return;
  wt_bodies_place(immersed->bodies, WT_POSE_NEXT);
  WT_FOR_NEAR_BLOCKS (mixture, b)
    place_block(immersed, b);
  wt_exchange_field(mixture->mesh, &mixture->marker_psi, 2);
  wt_exchange_field(mixture->mesh, &immersed->whole_psi, 1);
}

/* How many cells a point of a body may cross in a second. */
static double crossing_rate(const WtImmersedBody *body, const WtMesh *mesh)
{
  const double *velocity = body->rigid->next.velocity.of;
  double rate = hypot(hypot(velocity[WT_ROLL], velocity[WT_PITCH]), velocity[WT_YAW]) * body->rigid->reach /
                mesh->h_max;
  for (int axis = 0; axis < WT_DIM; axis++)
    rate += fabs(velocity[wt_tank_axis(axis)]) / mesh->h[axis];
  return rate;
}

bool wt_immersed_predict(WtImmersed *immersed, const WtStep *step)
{
  for (int n = 0; n < immersed->count; n++) {
    WtImmersedBody *body = &immersed->body[n];
    body->rigid->next = *body->rigid->now;
    body->rigid->next.velocity =
        wt_generalised_add(body->rigid->now->velocity, step->size, body->rigid->now->acceleration);
    wt_body_prescribe(body->rigid, step->start + step->size, &body->rigid->next.velocity);
    if (!(crossing_rate(body, immersed->mixture->mesh) * step->size < most_cells_a_step))
      return false;
    immersed->contact_inertias[n] = wt_inertia_turned(&body->inertia, &body->rigid->now->pose);
  }
  WT_FOR_NEAR_BLOCKS (immersed->mixture, b)
    for (int axis = 0; axis < WT_DIM; axis++)
      memset(wt_values(&immersed->correction.along[axis], b), 0, sizeof(double[WT_BLOCK_SIZE]));
  wt_contacts_find(immersed->bodies->contacts, step->size, WT_MATERIAL_POINTS);
  wt_immersed_move(immersed, step);
  return true;
}

void wt_immersed_move(WtImmersed *immersed, const WtStep *step)
{
  for (int n = 0; n < immersed->count; n++) {
    const WtImmersedBody *body = &immersed->body[n];
    WtGeneralised middle =
        wt_generalised_add((WtGeneralised){0}, 0.5,
                           wt_generalised_add(body->rigid->now->velocity, 1, body->rigid->next.velocity));
    const WtGeneralised ends = middle;
    /* Simpson's rule for what is prescribed, so that a long run keeps to its path. */
    wt_body_prescribe(body->rigid, step->start + step->size / 2, &middle);
    immersed->contact_velocities[n] = wt_generalised_add(ends, 2.0 / 3, wt_generalised_add(middle, -1, ends));
  }
  wt_contacts_resolve(immersed->bodies->contacts, immersed->contact_inertias, step->size, WT_SEPARATE,
                      immersed->contact_velocities);
  for (int n = 0; n < immersed->count; n++)
    wt_body_move(immersed->body[n].rigid, immersed->contact_velocities[n], step->size);
}

void wt_immersed_accept(WtImmersed *immersed)
{
  for (int n = 0; n < immersed->count; n++) {
    WtBody *rigid = immersed->body[n].rigid;
    if (immersed->has_markers[n])
      wt_springs_read_step(rigid);
    *rigid->now = rigid->next;
  }
}

static WtGeneralised motion_of(const WtImmersedBody *body, WtWhichMotion which)
{
  if (which == WT_VELOCITY_NOW)
    return body->rigid->now->velocity;
  if (which == WT_VELOCITY_NEXT)
    return body->rigid->next.velocity;
  return which == WT_VELOCITY_UNCONSTRAINED ? body->unconstrained : body->imposed_acceleration;
}

void wt_immersed_rigid_field(const WtImmersed *immersed, WtWhichMotion which, int block, int face_axis,
                             int axis, double *tile)
{
  const int16_t *owners = wt_owners(immersed->marker_owner, block);
  WT_FOR_OWNERS (owners, body) {
    const WtBlockJacobian jacobian = wt_immersed_jacobian(immersed, body, block, face_axis, axis);
    wt_rigid_field(&jacobian, motion_of(&immersed->body[body], which), owners, body, wt_faces(face_axis),
                   tile);
  }
}

void wt_immersed_sum(WtImmersed *immersed, WtBlockSum *add_block, const void *context)
{
  const WtMesh *mesh = immersed->mixture->mesh;
  const size_t length = immersed->count * sizeof *immersed->sums / sizeof(double);
  memset(immersed->sums, 0, (1 + LANES) * length * sizeof(double));
#pragma omp parallel for schedule(dynamic)
  for (int lane = 0; lane < LANES; lane++)
    for (int b = lane; b < mesh->block_count; b += LANES)
      add_block(immersed, b, context, immersed->sums + (size_t)(1 + lane) * immersed->count);
  double *total = (double *)immersed->sums;
  for (size_t lane = 1; lane <= LANES; lane++)
    for (size_t n = 0; n < length; n++)
      total[n] += total[lane * length + n];
  wt_mesh_sum(mesh, total, (int)length);
}
