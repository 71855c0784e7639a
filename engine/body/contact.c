#include "body/contact.h"
#include "base/vector.h"
#include "body/springs.h"
#include "mesh/grid.h"

enum { MOST_SWEEPS = 200, MOST_ROUNDS = 24 };

/* Sweeps end when no impulse changes a speed by more than this [cells a step]. */
static const double settled = 1e-6;

/* One direction of a contact: the normal, then the tangents. */
typedef struct {
  WtGeneralised jacobian[2], response[2]; /* the velocity that a unit impulse gives each of the two bodies */
  double mass, impulse;
} Row;

typedef struct {
  int body[2];
  double least_speed, friction; /* the speed is that at which the gap opens */
  Row rows[WT_DIM];
  bool slides;
} Contact;

struct WtContacts {
  const WtBody *bodies;
  int count;
  double cell;
  WtContactSearch *search;
  const GArray *points;
  GArray *working; /* a Contact for each point that has needed an impulse */
  WtInertia
      *inverse_inertias; /* the inverse of each body's inertia along its free DOFs, and 0 along the others */
};

WtContacts *wt_contacts_create(const WtCase *setup, const WtBody *bodies, double cell)
{
  WtContacts *contacts = g_new(WtContacts, 1);
  *contacts = (WtContacts){.bodies = bodies,
                           .count = setup->body_count,
                           .cell = cell,
                           .search = wt_contact_search_create(setup, bodies, cell),
                           .working = g_array_new(false, false, sizeof(Contact)),
                           .inverse_inertias = g_new(WtInertia, setup->body_count)};
  return contacts;
}

void wt_contacts_free(WtContacts *contacts)
{
  wt_contact_search_free(contacts->search);
  g_array_unref(contacts->working);
  g_free(contacts->inverse_inertias);
  g_free(contacts);
}

void wt_contacts_find(WtContacts *contacts, double dt, WtTracking tracking)
{
  contacts->points = wt_contact_search_run(contacts->search, dt, tracking);
}

static WtInertia inverse_inertia_of(const WtBody *body, const WtInertia *inertia)
{
  WtInertia inverse_inertia = {0};
  for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
    WtGeneralised unit = {0}, response = {0};
    unit.of[dof] = 1;
    if (body->free[dof])
      wt_inertia_solve(inertia, body->free, unit, &response);
    memcpy(inverse_inertia.of[dof], response.of, sizeof response.of);
  }
  return inverse_inertia;
}

static Row row_along(const WtContacts *contacts, const WtContactPoint *point, const double direction[3])
{
  Row row = {0};
  double compliance = 0, rigid = 0;
  for (int end = 0; end < 2 && point->body[end] != WT_WALL; end++) {
    const WtBody *body = &contacts->bodies[point->body[end]];
    row.jacobian[end] = wt_generalised_add((WtGeneralised){0}, end ? -1 : 1,
                                           wt_generalised_force(point->arm[end], direction));
    row.response[end] = wt_inertia_times(&contacts->inverse_inertias[point->body[end]], row.jacobian[end]);
    compliance += wt_generalised_dot(&row.jacobian[end], &row.response[end]);
    rigid = wt_max(rigid, body->any_free ? 1e-9 / body->setup->mass : 0);
  }
  /* No impulse can help along a direction in which neither body is free. */
  row.mass = compliance > rigid ? 1 / compliance : 0;
  return row;
}

static Contact contact_at(const WtContacts *contacts, const WtContactPoint *point, double least_speed)
{
  const double *normal = point->normal;
  double directions[3][3] = {{normal[0], normal[1], normal[2]}}, across[3];
  wt_cross(fabs(normal[1]) < 0.9 ? (double[]){0, 1, 0} : (double[]){1, 0, 0}, normal, across);
  wt_vector_advance(directions[1], 1 / wt_vector_length(across), across, directions[1]);
  wt_cross(normal, directions[1], directions[2]);

  Contact contact = {.body = {point->body[0], point->body[1]},
                     .least_speed = least_speed,
                     .friction = point->on_mirror ? 0 : contacts->bodies[point->body[0]].setup->friction};
  if (point->body[1] != WT_WALL)
    contact.friction = sqrt(contact.friction * contacts->bodies[point->body[1]].setup->friction);
  for (int row = 0; row < WT_DIM; row++)
    contact.rows[row] = row_along(contacts, point, directions[row]);
  /* Friction opposes the sliding only if both tangents are relaxed alike. */
  Row *first = &contact.rows[1], *last = &contact.rows[WT_DIM - 1];
  if (first->mass > 0 && last->mass > 0)
    first->mass = last->mass = wt_min(first->mass, last->mass);
  return contact;
}

static double speed_along(const Contact *contact, const Row *row, const WtGeneralised *velocities)
{
  double speed = 0;
  for (int end = 0; end < 2 && contact->body[end] != WT_WALL; end++)
    speed += wt_generalised_dot(&row->jacobian[end], &velocities[contact->body[end]]);
  return speed;
}

/* Returns the change in speed. */
static double set_impulse(const Contact *contact, Row *row, double impulse, WtGeneralised *velocities)
{
  const double change = impulse - row->impulse;
  row->impulse = impulse;
  for (int end = 0; change != 0 && end < 2 && contact->body[end] != WT_WALL; end++)
    velocities[contact->body[end]] =
        wt_generalised_add(velocities[contact->body[end]], change, row->response[end]);
  return change == 0 ? 0 : fabs(change) / row->mass;
}

/* One contact's turn in projected Gauss-Seidel: push, never pull; then hold by friction, within the friction
 * cone. */
static double relax(Contact *contact, WtGeneralised *velocities)
{
  Row *rows = contact->rows;
  const double normal = wt_max(
      rows[0].impulse + rows[0].mass * (contact->least_speed - speed_along(contact, &rows[0], velocities)),
      0);
  double change = set_impulse(contact, &rows[0], normal, velocities), tangential[WT_DIM] = {0}, total = 0;
  for (int n = 1; n < WT_DIM && normal > 0; n++) {
    tangential[n] = rows[n].impulse - rows[n].mass * speed_along(contact, &rows[n], velocities);
    total = hypot(total, tangential[n]);
  }
  const double held = total > contact->friction * normal ? contact->friction * normal / total : 1;
  contact->slides = held < 1;
  for (int n = 1; n < WT_DIM; n++)
    change = wt_max(change, set_impulse(contact, &rows[n], held * tangential[n], velocities));
  return change;
}

/* Springs act for `spring_time` seconds, which may be none. */
static void sweep(WtContacts *contacts, double spring_time, double tolerance, WtGeneralised *velocities)
{
  Contact *working = (Contact *)contacts->working->data;
  const int count = (int)contacts->working->len;
  double change = INFINITY;
  for (int pass = 0; pass < MOST_SWEEPS && change > tolerance; pass++) {
    change = 0;
    for (int n = 0; n < contacts->count && spring_time > 0; n++)
      change = wt_max(change, wt_springs_relax(&contacts->bodies[n], spring_time, &velocities[n]));
    for (int n = 0; n < count; n++)
      change = wt_max(change, relax(&working[pass % 2 ? count - 1 - n : n], velocities));
  }
}

static double opening_speed(const WtContactPoint *point, const WtGeneralised *velocities)
{
  double speed = 0;
  for (int end = 0; end < 2 && point->body[end] != WT_WALL; end++) {
    const WtGeneralised jacobian = wt_generalised_force(point->arm[end], point->normal);
    speed += (end ? -1 : 1) * wt_generalised_dot(&jacobian, &velocities[point->body[end]]);
  }
  return speed;
}

/* Of each pair's points, set to work the one that closes most too fast. Those are the corners of a flat
 * contact, which settle in a few sweeps where all of its points together would not. Returns whether any was.
 */
static bool add_worst(WtContacts *contacts, double deepest, double dt, double tolerance,
                      const WtGeneralised *velocities)
{
  const WtContactPoint *points = (const WtContactPoint *)contacts->points->data;
  const guint count = contacts->points->len, before = contacts->working->len;
  const WtContactPoint *worst = NULL;
  double most = tolerance;
  for (guint n = 0; n < count; n++) {
    const WtContactPoint *point = &points[n];
    const double shortfall = -wt_max(point->gap, deepest) / dt - opening_speed(point, velocities);
    if (shortfall > most && row_along(contacts, point, point->normal).mass > 0) {
      most = shortfall;
      worst = point;
    }
    if (worst && (n + 1 == count || memcmp(point->body, points[n + 1].body, sizeof point->body) != 0)) {
      const Contact contact = contact_at(contacts, worst, -wt_max(worst->gap, deepest) / dt);
      g_array_append_val(contacts->working, contact);
      worst = NULL;
      most = tolerance;
    }
  }
  return contacts->working->len > before;
}

void wt_contacts_resolve(WtContacts *contacts, const WtInertia *inertias, double dt, WtContactTask task,
                         WtGeneralised *velocities)
{
  const bool separate = task == WT_SEPARATE;
  WT_ASSERT(contacts->points && dt > 0);
  for (int n = 0; n < contacts->count; n++) {
    if (contacts->points->len > 0 || contacts->bodies[n].setup->spring_count > 0)
      contacts->inverse_inertias[n] = inverse_inertia_of(&contacts->bodies[n], &inertias[n]);
    if (!separate)
      wt_springs_prepare(&contacts->bodies[n], &contacts->inverse_inertias[n], dt,
                         task == WT_KICK_FROM_START ? dt / 2 : 0);
  }
  const double deepest = separate ? -contacts->cell / 4 : 0, tolerance = settled * contacts->cell / dt;
  const double spring_time = separate ? 0 : dt;
  g_array_set_size(contacts->working, 0);
  sweep(contacts, spring_time, tolerance, velocities);
  for (int round = 0; round < MOST_ROUNDS && add_worst(contacts, deepest, dt, 10 * tolerance, velocities);
       round++)
    sweep(contacts, spring_time, tolerance, velocities);
}

bool wt_contacts_may_act(const WtContacts *contacts)
{
  bool may = contacts->points->len > 0;
  for (int n = 0; n < contacts->count; n++)
    may |= contacts->bodies[n].any_free && contacts->bodies[n].setup->spring_count > 0;
  return may;
}

void wt_contacts_linearise(const WtContacts *contacts, const WtInertia *inertias, double dt,
                           WtResponse *response)
{
  wt_response_clear(response);
  for (int n = 0; n < contacts->count; n++) {
    const WtBody *body = &contacts->bodies[n];
    const WtInertia inverse = inverse_inertia_of(body, &inertias[n]);
    wt_response_set_body(response, n, &inverse);
  }
  for (int n = 0; n < contacts->count; n++)
    for (int spring = 0; spring < contacts->bodies[n].setup->spring_count; spring++) {
      const WtSpringStep *line = &contacts->bodies[n].spring_steps[spring];
      const double resistance = dt * (line->elastic[1] + line->damped[1]);
      if (resistance > 0 && (line->tension > 0 || !contacts->bodies[n].setup->springs[spring].slack))
        wt_response_constrain(response, (int[]){n, WT_WALL}, &line->jacobian, 1 / resistance);
    }
  for (guint n = 0; n < contacts->working->len; n++) {
    const Contact *contact = &g_array_index(contacts->working, Contact, n);
    for (int row = 0; row < (contact->slides ? 1 : WT_DIM) && contact->rows[0].impulse > 0; row++)
      wt_response_constrain(response, contact->body, contact->rows[row].jacobian, 0);
  }
}
