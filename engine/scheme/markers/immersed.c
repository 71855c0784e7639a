#include "scheme/markers/immersed.h"
#include "body/springs.h"
#include "mesh/exchange.h"
#include "scheme/markers/shear.h"

/* Blocks are dealt to this many running sums, each of which one thread takes. */
enum { LANES = 31 };

/* In cells beyond the smeared surface: as far as the markers' kernel and a step's travel reach. */
static const double near_cells = 2.5;

static const double most_cells_a_step = 1.5;

/* The film between bodies that touch, on each one's side, in half widths of the smeared solid. */
static const double film_widths = 1.5;

/* A closed face keeps this much of its area, so that the pressure inside a body stays defined. */
static const double least_aperture = 1e-4;

static void create_state(WtBodies *bodies, const WtCase *setup)
{
  bodies->spring_count = 0;
  for (int n = 0; n < setup->body_count; n++)
    bodies->spring_count += setup->bodies[n].spring_count;
  const size_t of_motions = setup->body_count * sizeof(WtMotion) / sizeof(double);
  bodies->state_length = of_motions + bodies->spring_count * sizeof(WtSpringReading) / sizeof(double);
  bodies->state = g_new0(double, bodies->state_length + 1);
  bodies->motions = (WtMotion *)bodies->state;
  bodies->springs = (WtSpringReading *)(bodies->state + of_motions);
}

static void create_springs(WtBodies *bodies)
{
  bodies->pulls = g_new0(WtPull, bodies->spring_count + 1);
  for (int n = 0, first = 0; n < bodies->count; n++) {
    WtBody *body = &bodies->body[n];
    body->pulls = &bodies->pulls[first];
    body->springs = &bodies->springs[first];
    for (int spring = 0; spring < body->setup->spring_count; spring++)
      body->springs[spring] = wt_spring_at_start(body, spring);
    first += body->setup->spring_count;
  }
}

static void create_bodies(WtBodies *bodies)
{
  const WtFlow *flow = bodies->flow;
  const WtCase *setup = flow->setup;
  const int count = setup->body_count;
  g_assert(count < WT_NO_OWNER);
  bodies->count = count;
  bodies->marker_count = 0;
  bodies->body = g_new(WtBody, count);
  create_state(bodies, setup);
  bodies->placements = g_new(WtPlacement, count);
  bodies->sums = g_new(WtBodySums, (size_t)(1 + LANES) * count);
  bodies->inertias = g_new(WtInertia, count);
  bodies->velocities = g_new(WtGeneral, count);
  for (int n = 0; n < count; n++) {
    wt_body_init(&bodies->body[n], setup, &setup->bodies[n], flow->solid_half_width, &bodies->motions[n]);
    bodies->marker_count += !bodies->body[n].sealed;
  }
  create_springs(bodies);
  bodies->contacts = wt_contacts_create(setup, bodies->body, flow->mesh->h_min);
}

void wt_bodies_init(WtBodies *bodies, WtFlow *flow)
{
  *bodies = (WtBodies){.flow = flow};
  create_bodies(bodies);
  wt_mesh_add_field(flow->mesh, &bodies->sealed_psi, WT_CENTRED);
  wt_mesh_add_field(flow->mesh, &bodies->whole_psi, WT_CENTRED);
  wt_mesh_add_vector(flow->mesh, &bodies->grip);
  wt_mesh_add_vector(flow->mesh, &bodies->correction);
  for (int axis = 0; axis < WT_DIM; axis++) {
    wt_mesh_add_field(flow->mesh, &bodies->marker_mass[axis], WT_CENTRED);
    wt_mesh_add_field(flow->mesh, &bodies->marker_velocity[axis], WT_CENTRED);
    /* Spreading is the adjoint of interpolating if both go through the same mirrors: in the paper, the
     * velocity's. */
    if (!flow->refined)
      memcpy(bodies->marker_velocity[axis].mirror, flow->velocity.along[axis].mirror,
             sizeof(WtMirror[WT_SIDES]));
  }
}

static void free_block_arrays(WtBodies *bodies)
{
  g_free(bodies->marker_owner);
  g_free(bodies->sealed_owner);
  g_free(bodies->sealed_distance);
  g_free(bodies->has_marker_psi);
}

static void free_bodies(WtBodies *bodies)
{
  wt_contacts_free(bodies->contacts);
  g_free(bodies->body);
  g_free(bodies->state);
  g_free(bodies->pulls);
  g_free(bodies->placements);
  g_free(bodies->sums);
  g_free(bodies->inertias);
  g_free(bodies->velocities);
}

void wt_bodies_clear(WtBodies *bodies)
{
  free_block_arrays(bodies);
  free_bodies(bodies);
}

static void take_over_springs(WtBody *body, const WtBody *old)
{
  const bool same = body->setup->spring_count == old->setup->spring_count && !body->sealed;
  for (int spring = 0; spring < body->setup->spring_count; spring++)
    body->springs[spring] = same ? old->springs[spring] : wt_spring_at_start(body, spring);
}

bool wt_bodies_follow_case(WtBodies *bodies)
{
  WtBodies old = *bodies;
  int kept = 0;
  create_bodies(bodies);
  for (int n = 0; n < bodies->count; n++)
    for (int was = 0; was < old.count; was++)
      if (strcmp(bodies->body[n].setup->name, old.body[was].setup->name) == 0) {
        wt_body_take_over(&bodies->body[n], &old.body[was]);
        take_over_springs(&bodies->body[n], &old.body[was]);
        kept++;
      }
  free_bodies(&old);
  return kept < bodies->count;
}

static double half_diagonal(const double h[WT_DIM])
{
  double sum = 0;
  for (int axis = 0; axis < WT_DIM; axis++)
    sum += wt_square(h[axis] / 2);
  return sqrt(sum);
}

static WtBox stored_box(void)
{
  return (WtBox){{0, 0, 0}, {WT_SPAN, WT_SPAN, WT_DIM == 3 ? WT_SPAN : 1}};
}

/* The distances to the nearest and the second nearest body of one kind at each stored index: at cell centres,
 * or at their low corners. Returns the least, or infinity, having written nothing, if no body comes within
 * the band. */
static double find_distances(const WtBodies *bodies, bool sealed, int b, double offset, double *psi,
                             int16_t *owner, double *second)
{
  const WtBlock *block = &bodies->flow->mesh->blocks[b];
  const double band = bodies->flow->band, radius = WT_SPAN * half_diagonal(block->h);
  const WtBox stored = stored_box();
  double middle[3], least = INFINITY;
  wt_position(block, WT_CENTRED, WT_CELLS / 2, WT_CELLS / 2, WT_CELLS / 2, middle);
  for (int n = 0; n < bodies->count; n++) {
    const WtPlacement *placement = &bodies->placements[n];
    if (bodies->body[n].sealed != sealed || wt_placement_distance(placement, middle) > radius + band)
      continue;
    const bool first = isinf(least);
    WT_FOR_EACH (stored) {
      double point[3] = {0};
      for (int axis = 0; axis < WT_DIM; axis++)
        point[wt_space_axis(axis)] =
            block->origin[axis] + (wt_along(axis, i, j, k) + offset) * block->h[axis];
      const double distance = wt_placement_distance(placement, point),
                   clamped = wt_clamp(distance, -band, band);
      const int s = wt_at(i, j, k);
      least = wt_min(least, distance);
      second[s] = first ? band : wt_min(second[s], wt_max(clamped, psi[s]));
      if (first || clamped < psi[s]) {
        psi[s] = clamped;
        owner[s] = (int16_t)n;
      }
    }
  }
  /* A coarse block's cells may miss what finer ones would see. */
  return least - (half_diagonal(block->h) - half_diagonal(bodies->flow->mesh->h));
}

/* A face's open share, from the distances at its corners. One that lies on the surface is closed. */
static void find_apertures(WtBodies *bodies, int b)
{
  double corners[WT_BLOCK_SIZE] = {0}, second[WT_BLOCK_SIZE] = {0};
  int16_t owner[WT_BLOCK_SIZE];
  find_distances(bodies, true, b, 0, corners, owner, second);
  const double touching = 1e-6 * bodies->flow->mesh->h_min;
  for (int axis = 0; axis < WT_DIM; axis++) {
    double *aperture = wt_values(&bodies->flow->aperture.along[axis], b);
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

static void set_placements(WtBodies *bodies, bool next)
{
  for (int n = 0; n < bodies->count; n++) {
    const WtBody *body = &bodies->body[n];
    bodies->placements[n] =
        wt_body_placement(body, next ? &body->next.pose : &body->now->pose, bodies->flow->setup);
  }
}

void wt_bodies_follow_mesh(WtBodies *bodies)
{
  WtFlow *flow = bodies->flow;
  const size_t blocks = flow->mesh->block_count;
  free_block_arrays(bodies);
  bodies->marker_owner = g_new0(int16_t, blocks * WT_BLOCK_SIZE);
  bodies->sealed_owner = g_new0(int16_t, blocks * WT_BLOCK_SIZE);
  bodies->sealed_distance = g_new(double, blocks);
  bodies->has_marker_psi = g_new0(bool, blocks);
  set_placements(bodies, false);
  WT_FOR_BLOCKS (flow->mesh, b) {
    flow->contents[b].body_distance = INFINITY;
    if (bodies->count == 0)
      continue;
    double *psi = wt_values(&bodies->sealed_psi, b), second[WT_BLOCK_SIZE] = {0};
    wt_fill(psi, stored_box(), flow->band);
    bodies->sealed_distance[b] =
        find_distances(bodies, true, b, 0.5, psi, bodies->sealed_owner + (size_t)b * WT_BLOCK_SIZE, second);
    flow->contents[b].near_sealed_body = bodies->sealed_distance[b] < 2 * flow->mesh->h_max;
    if (flow->contents[b].near_sealed_body)
      find_apertures(bodies, b);
    memcpy(wt_values(&flow->psi, b), psi, sizeof(double[WT_BLOCK_SIZE]));
    wt_fill(wt_values(&flow->marker_psi, b), stored_box(), flow->band);
    wt_fill(wt_values(&bodies->whole_psi, b), stored_box(), flow->band);
    for (int axis = 0; axis < WT_DIM; axis++) {
      wt_fill(wt_values(&bodies->marker_velocity[axis], b), wt_cells(), 0);
      wt_fill(wt_values(&bodies->grip.along[axis], b), wt_faces(axis), 0);
    }
  }
  if (bodies->marker_count < bodies->count)
    wt_exchange_field(flow->mesh, &bodies->sealed_psi, 2);
}

/* Returns the least distance to a marker body. On the mesh a free body is cut back from any other by a film
 * of fluid, or the two would share faces and could not slide. The mass that it loses joins its excess. */
static double place_block(WtBodies *bodies, int b)
{
  WtFlow *flow = bodies->flow;
  double *whole = wt_values(&bodies->whole_psi, b), second[WT_BLOCK_SIZE] = {0};
  int16_t *owner = bodies->marker_owner + (size_t)b * WT_BLOCK_SIZE;
  const double least = find_distances(bodies, false, b, 0.5, whole, owner, second);
  if (isinf(least) && !bodies->has_marker_psi[b])
    return least;
  bodies->has_marker_psi[b] = !isinf(least);
  if (isinf(least)) {
    wt_fill(whole, stored_box(), flow->band);
    wt_fill(second, stored_box(), flow->band);
  }
  const double *sealed_psi = wt_values(&bodies->sealed_psi, b);
  double *marker_psi = wt_values(&flow->marker_psi, b), *psi = wt_values(&flow->psi, b);
  double *density = wt_values(&flow->solid_density, b), *balanced = wt_values(&flow->balanced, b);
  const double reach = flow->half_width + 2 * flow->mesh->h_max, film = film_widths * flow->solid_half_width;
  for (int s = 0; s < WT_BLOCK_SIZE; s++) {
    const WtBody *body = &bodies->body[owner[s]];
    const bool yields = body->any_free && body->balanced;
    marker_psi[s] =
        yields ? wt_min(wt_max(whole[s], film - wt_min(second[s], sealed_psi[s])), flow->band) : whole[s];
    psi[s] = wt_min(whole[s], sealed_psi[s]);
    density[s] = body->mesh_density;
    balanced[s] = body->balanced && whole[s] < reach;
  }
  return least;
}

void wt_bodies_place_now(WtBodies *bodies)
{
  WtFlow *flow = bodies->flow;
  if (bodies->count == 0)
    return;
  set_placements(bodies, false);
#pragma omp parallel for schedule(dynamic, 4)
  for (int b = 0; b < flow->mesh->block_count; b++) {
    const double least = place_block(bodies, b);
    flow->contents[b].body_distance = wt_min(least, bodies->sealed_distance[b]);
    flow->contents[b].near_marker_body = least < flow->half_width + near_cells * flow->mesh->h_max;
  }
  wt_exchange_field(flow->mesh, &flow->marker_psi, 2);
  wt_exchange_field(flow->mesh, &bodies->whole_psi, 1);
  wt_exchange_field(flow->mesh, &flow->psi, 1);
}

void wt_bodies_place_next(WtBodies *bodies)
{
  WtFlow *flow = bodies->flow;
  if (bodies->marker_count == 0)
    return;
  set_placements(bodies, true);
  WT_FOR_NEAR_BLOCKS (flow, b)
    place_block(bodies, b);
  wt_exchange_field(flow->mesh, &flow->marker_psi, 2);
  wt_exchange_field(flow->mesh, &bodies->whole_psi, 1);
}

/* How many cells a point of a body may cross in a second. */
static double crossing_rate(const WtBody *body, const WtMesh *mesh)
{
  const double *velocity = body->next.velocity.of;
  double rate =
      hypot(hypot(velocity[WT_ROLL], velocity[WT_PITCH]), velocity[WT_YAW]) * body->reach / mesh->h_max;
  for (int axis = 0; axis < WT_DIM; axis++)
    rate += fabs(velocity[wt_space_axis(axis)]) / mesh->h[axis];
  return rate;
}

bool wt_bodies_predict(WtBodies *bodies, const WtStep *step)
{
  for (int n = 0; n < bodies->count; n++) {
    WtBody *body = &bodies->body[n];
    body->next = *body->now;
    body->next.velocity = wt_general_add(body->now->velocity, step->size, body->now->acceleration);
    wt_body_hold(body, step->start + step->size, &body->next.velocity);
    if (!(crossing_rate(body, bodies->flow->mesh) * step->size < most_cells_a_step))
      return false;
    bodies->inertias[n] = wt_inertia_turned(&body->inertia, &body->now->pose);
  }
  WT_FOR_NEAR_BLOCKS (bodies->flow, b)
    for (int axis = 0; axis < WT_DIM; axis++)
      memset(wt_values(&bodies->correction.along[axis], b), 0, sizeof(double[WT_BLOCK_SIZE]));
  wt_bodies_take_shear(bodies, step);
  wt_contacts_find(bodies->contacts, step->size);
  wt_bodies_move(bodies, step);
  return true;
}

void wt_bodies_move(WtBodies *bodies, const WtStep *step)
{
  for (int n = 0; n < bodies->count; n++) {
    const WtBody *body = &bodies->body[n];
    WtGeneral middle =
        wt_general_add((WtGeneral){0}, 0.5, wt_general_add(body->now->velocity, 1, body->next.velocity));
    const WtGeneral ends = middle;
    /* Simpson's rule for what is prescribed, so that a long run keeps to its path. */
    wt_body_hold(body, step->start + step->size / 2, &middle);
    bodies->velocities[n] = wt_general_add(ends, 2.0 / 3, wt_general_add(middle, -1, ends));
  }
  wt_contacts_resolve(bodies->contacts, bodies->inertias, step->size, true, bodies->velocities);
  for (int n = 0; n < bodies->count; n++)
    wt_body_move(&bodies->body[n], bodies->velocities[n], step->size);
}

void wt_bodies_accept(WtBodies *bodies)
{
  for (int n = 0; n < bodies->count; n++) {
    WtBody *body = &bodies->body[n];
    for (int spring = 0; spring < body->setup->spring_count && !body->sealed; spring++)
      body->springs[spring] = wt_spring_over_step(body, spring);
    *body->now = body->next;
  }
}

void wt_bodies_rigid_field(const WtBodies *bodies, const WtGeneral *motions, int block, int face_axis,
                           int axis, double *tile)
{
  const int16_t *owners = wt_owners(bodies->marker_owner, block);
  WT_FOR_OWNERS (owners, body) {
    const WtBlockLever lever = wt_bodies_lever(bodies, body, block, face_axis, axis);
    wt_rigid_field(&lever, motions[body], owners, body, wt_faces(face_axis), tile);
  }
}

void wt_bodies_sum(WtBodies *bodies, WtBlockSum *add_block, const void *context)
{
  const WtMesh *mesh = bodies->flow->mesh;
  const size_t length = bodies->count * sizeof *bodies->sums / sizeof(double);
  memset(bodies->sums, 0, (1 + LANES) * length * sizeof(double));
#pragma omp parallel for schedule(dynamic)
  for (int lane = 0; lane < LANES; lane++)
    for (int b = lane; b < mesh->block_count; b += LANES)
      add_block(bodies, b, context, bodies->sums + (size_t)(1 + lane) * bodies->count);
  double *total = (double *)bodies->sums;
  for (size_t lane = 1; lane <= LANES; lane++)
    for (size_t n = 0; n < length; n++)
      total[n] += total[lane * length + n];
  wt_mesh_sum(mesh, total, (int)length);
}
