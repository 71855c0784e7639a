#include "body/contact.h"
#include "base/vector.h"
#include "body/contact_points.h"
#include "body/springs.h"
#include "mesh/grid.h"

enum { MOST_SWEEPS = 200, MOST_ROUNDS = 24 };

/* Sweeps end when no impulse changes a speed by more than this [cells a step]. */
static const double settled = 1e-6;

/* One direction of a contact: the normal, then the tangents. */
typedef struct {
  WtGeneral lever[2], response[2]; /* the velocity that a unit impulse gives each of the two bodies */
  double mass, impulse;
} Row;

typedef struct {
  int body[2];
  double least_speed, friction; /* the speed is that at which the gap opens */
  Row rows[WT_DIM];
} Contact;

struct WtContacts {
  const WtBody *bodies;
  int count;
  double cell;
  WtOutlines *outlines;
  const GArray *touches;
  GArray *working;      /* a Contact for each touch that has needed an impulse */
  WtInertia *yieldings; /* the inverse of each body's inertia along its free DOFs, and 0 along the others */
};

WtContacts *wt_contacts_create(const WtCase *setup, const WtBody *bodies, double cell)
{
  WtContacts *contacts = g_new(WtContacts, 1);
  *contacts = (WtContacts){.bodies = bodies,
                           .count = setup->body_count,
                           .cell = cell,
                           .outlines = wt_outlines_create(setup, bodies, cell),
                           .working = g_array_new(false, false, sizeof(Contact)),
                           .yieldings = g_new(WtInertia, setup->body_count)};
  return contacts;
}

void wt_contacts_free(WtContacts *contacts)
{
  wt_outlines_free(contacts->outlines);
  g_array_unref(contacts->working);
  g_free(contacts->yieldings);
  g_free(contacts);
}

void wt_contacts_find(WtContacts *contacts, double dt)
{
  contacts->touches = wt_outlines_touches(contacts->outlines, dt);
}

static WtInertia yielding_of(const WtBody *body, const WtInertia *inertia)
{
  WtInertia yielding = {0};
  for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
    WtGeneral unit = {0}, response = {0};
    unit.of[dof] = 1;
    if (body->free[dof])
      wt_inertia_solve(inertia, body->free, unit, &response);
    memcpy(yielding.of[dof], response.of, sizeof response.of);
  }
  return yielding;
}

static Row row_along(const WtContacts *contacts, const WtTouch *touch, const double direction[3])
{
  Row row = {0};
  double yield = 0, rigid = 0;
  for (int end = 0; end < 2 && touch->body[end] != WT_WALL; end++) {
    const WtBody *body = &contacts->bodies[touch->body[end]];
    row.lever[end] = wt_general_add((WtGeneral){0}, end ? -1 : 1, wt_lever(touch->arm[end], direction));
    row.response[end] = wt_inertia_times(&contacts->yieldings[touch->body[end]], row.lever[end]);
    yield += wt_general_dot(&row.lever[end], &row.response[end]);
    rigid = wt_max(rigid, body->any_free ? 1e-9 / body->setup->mass : 0);
  }
  /* No impulse can help along a direction in which neither body is free. */
  row.mass = yield > rigid ? 1 / yield : 0;
  return row;
}

static Contact contact_at(const WtContacts *contacts, const WtTouch *touch, double least_speed)
{
  const double *normal = touch->normal;
  double directions[3][3] = {{normal[0], normal[1], normal[2]}}, across[3];
  wt_cross(fabs(normal[1]) < 0.9 ? (double[]){0, 1, 0} : (double[]){1, 0, 0}, normal, across);
  wt_vector_advance(directions[1], 1 / wt_vector_length(across), across, directions[1]);
  wt_cross(normal, directions[1], directions[2]);

  Contact contact = {.body = {touch->body[0], touch->body[1]},
                     .least_speed = least_speed,
                     .friction = contacts->bodies[touch->body[0]].setup->friction};
  if (touch->body[1] != WT_WALL)
    contact.friction = sqrt(contact.friction * contacts->bodies[touch->body[1]].setup->friction);
  for (int row = 0; row < WT_DIM; row++)
    contact.rows[row] = row_along(contacts, touch, directions[row]);
  /* Friction opposes the sliding only if both tangents are relaxed alike. */
  Row *first = &contact.rows[1], *last = &contact.rows[WT_DIM - 1];
  if (first->mass > 0 && last->mass > 0)
    first->mass = last->mass = wt_min(first->mass, last->mass);
  return contact;
}

static double speed_along(const Contact *contact, const Row *row, const WtGeneral *velocities)
{
  double speed = 0;
  for (int end = 0; end < 2 && contact->body[end] != WT_WALL; end++)
    speed += wt_general_dot(&row->lever[end], &velocities[contact->body[end]]);
  return speed;
}

/* Returns the change in speed. */
static double set_impulse(const Contact *contact, Row *row, double impulse, WtGeneral *velocities)
{
  const double change = impulse - row->impulse;
  row->impulse = impulse;
  for (int end = 0; change != 0 && end < 2 && contact->body[end] != WT_WALL; end++)
    velocities[contact->body[end]] =
        wt_general_add(velocities[contact->body[end]], change, row->response[end]);
  return change == 0 ? 0 : fabs(change) / row->mass;
}

/* One contact's turn in projected Gauss-Seidel: push, never pull; then grip, within the friction cone. */
static double relax(Contact *contact, WtGeneral *velocities)
{
  Row *rows = contact->rows;
  const double push = wt_max(
      rows[0].impulse + rows[0].mass * (contact->least_speed - speed_along(contact, &rows[0], velocities)),
      0);
  double change = set_impulse(contact, &rows[0], push, velocities), grip[WT_DIM] = {0}, total = 0;
  for (int n = 1; n < WT_DIM && push > 0; n++) {
    grip[n] = rows[n].impulse - rows[n].mass * speed_along(contact, &rows[n], velocities);
    total = hypot(total, grip[n]);
  }
  const double held = total > contact->friction * push ? contact->friction * push / total : 1;
  for (int n = 1; n < WT_DIM; n++)
    change = wt_max(change, set_impulse(contact, &rows[n], held * grip[n], velocities));
  return change;
}

/* Springs act for `pulling` seconds, which may be none. */
static void sweep(WtContacts *contacts, double pulling, double tolerance, WtGeneral *velocities)
{
  Contact *working = (Contact *)contacts->working->data;
  const int count = (int)contacts->working->len;
  double change = INFINITY;
  for (int pass = 0; pass < MOST_SWEEPS && change > tolerance; pass++) {
    change = 0;
    for (int n = 0; n < contacts->count && pulling > 0; n++)
      change = wt_max(change, wt_springs_relax(&contacts->bodies[n], pulling, &velocities[n]));
    for (int n = 0; n < count; n++)
      change = wt_max(change, relax(&working[pass % 2 ? count - 1 - n : n], velocities));
  }
}

static double opening_speed(const WtTouch *touch, const WtGeneral *velocities)
{
  double speed = 0;
  for (int end = 0; end < 2 && touch->body[end] != WT_WALL; end++) {
    const WtGeneral lever = wt_lever(touch->arm[end], touch->normal);
    speed += (end ? -1 : 1) * wt_general_dot(&lever, &velocities[touch->body[end]]);
  }
  return speed;
}

/* Of each pair's touches, set to work the one that closes most too fast. Those are the corners of a flat
 * contact, which settle in a few sweeps where all of its points together would not. Returns whether any was.
 */
static bool add_worst(WtContacts *contacts, double deepest, double dt, double tolerance,
                      const WtGeneral *velocities)
{
  const WtTouch *touches = (const WtTouch *)contacts->touches->data;
  const guint count = contacts->touches->len, before = contacts->working->len;
  const WtTouch *worst = NULL;
  double most = tolerance;
  for (guint n = 0; n < count; n++) {
    const WtTouch *touch = &touches[n];
    const double lack = -wt_max(touch->gap, deepest) / dt - opening_speed(touch, velocities);
    if (lack > most && row_along(contacts, touch, touch->normal).mass > 0) {
      most = lack;
      worst = touch;
    }
    if (worst && (n + 1 == count || memcmp(touch->body, touches[n + 1].body, sizeof touch->body) != 0)) {
      const Contact contact = contact_at(contacts, worst, -wt_max(worst->gap, deepest) / dt);
      g_array_append_val(contacts->working, contact);
      worst = NULL;
      most = tolerance;
    }
  }
  return contacts->working->len > before;
}

void wt_contacts_resolve(WtContacts *contacts, const WtInertia *inertias, double dt, bool separate,
                         WtGeneral *velocities)
{
  for (int n = 0; n < contacts->count; n++) {
    if (contacts->touches->len > 0 || contacts->bodies[n].setup->spring_count > 0)
      contacts->yieldings[n] = yielding_of(&contacts->bodies[n], &inertias[n]);
    if (!separate)
      wt_springs_prepare(&contacts->bodies[n], &contacts->yieldings[n], dt);
  }
  const double deepest = separate ? -contacts->cell / 4 : 0, tolerance = settled * contacts->cell / dt;
  const double pulling = separate ? 0 : dt;
  g_array_set_size(contacts->working, 0);
  sweep(contacts, pulling, tolerance, velocities);
  for (int round = 0; round < MOST_ROUNDS && add_worst(contacts, deepest, dt, 10 * tolerance, velocities);
       round++)
    sweep(contacts, pulling, tolerance, velocities);
}
