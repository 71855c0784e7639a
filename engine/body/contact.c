#include "body/contact.h"
#include "base/vector.h"
#include "body/piles.h"
#include "body/springs.h"
#include "mesh/grid.h"

enum {

  MOST_SWEEPS = 200,
  FIRST_ROUND_OF_A_PILE = 3,
  MOST_ROUNDS = 24
};

/* The sweeps after which piles are solved whole: the second time they have found more of what slides. */
enum { FIRST_PILE_SOLVE = 12, SECOND_PILE_SOLVE = 80 };

/* Sweeps end when no impulse changes a speed by more than this [cells a step]. */
static const double settled = 1e-6;

/* A gap below this [cells] is likely to carry load in a pile. */
static const double touching = 0.02;

/* The range of the points that are one body's against another, or against the walls. */
typedef struct {
  guint first, end;
  bool is_at_work;
} Pair;

struct WtContacts {
  const WtBody *bodies;
  WtJoints *joints;
  int count;
  bool has_links; /* springs or joints */
  double cell;
  WtContactSearch *search;
  const GArray *points;
  GArray *pairs;
  GArray *working; /* a WtContact for each point that has needed an impulse */
  WtInertia
      *inverse_inertias; /* the inverse of each body's inertia along its free DOFs, and 0 along the others */
};

WtContacts *wt_contacts_create(const WtCase *setup, const WtBody *bodies, WtJoints *joints, double cell)
{
  WtContacts *contacts = g_new(WtContacts, 1);
  *contacts = (WtContacts){.bodies = bodies,
                           .joints = joints,
                           .count = setup->body_count,
                           .has_links = setup->joint_count > 0,
                           .cell = cell,
                           .search = wt_contact_search_create(setup, bodies, cell),
                           .pairs = g_array_new(false, false, sizeof(Pair)),
                           .working = g_array_new(false, false, sizeof(WtContact)),
                           .inverse_inertias = g_new(WtInertia, setup->body_count)};
  for (int n = 0; n < setup->body_count; n++)
    contacts->has_links |= setup->bodies[n].spring_count > 0;
  return contacts;
}

void wt_contacts_free(WtContacts *contacts)
{
  wt_contact_search_free(contacts->search);
  g_array_unref(contacts->pairs);
  g_array_unref(contacts->working);
  g_free(contacts->inverse_inertias);
  g_free(contacts);
}

void wt_contacts_find(WtContacts *contacts, double dt, WtTracking tracking)
{
  contacts->points = wt_contact_search_run(contacts->search, dt, tracking);
}

static WtContactRow row_along(const WtContacts *contacts, const WtContactPoint *point,
                              const double direction[3])
{
  WtContactRow row = {0};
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

static WtContact contact_at(const WtContacts *contacts, const WtContactPoint *point, double least_speed)
{
  const double *normal = point->normal;
  double directions[3][3] = {{normal[0], normal[1], normal[2]}}, across[3];
  wt_cross(fabs(normal[1]) < 0.9 ? (double[]){0, 1, 0} : (double[]){1, 0, 0}, normal, across);
  wt_vector_advance(directions[1], 1 / wt_vector_length(across), across, directions[1]);
  wt_cross(normal, directions[1], directions[2]);

  WtContact contact = {.body = {point->body[0], point->body[1]},
                       .least_speed = least_speed,
                       .friction = point->on_mirror ? 0 : contacts->bodies[point->body[0]].setup->friction};
  if (point->body[1] != WT_WALL)
    contact.friction = sqrt(contact.friction * contacts->bodies[point->body[1]].setup->friction);
  for (int row = 0; row < WT_DIM; row++)
    contact.rows[row] = row_along(contacts, point, directions[row]);
  /* Friction opposes the sliding only if both tangents are relaxed alike. */
  WtContactRow *first = &contact.rows[1], *last = &contact.rows[WT_DIM - 1];
  if (first->mass > 0 && last->mass > 0)
    first->mass = last->mass = wt_min(first->mass, last->mass);
  return contact;
}

/* One contact's turn in projected Gauss-Seidel: push, never pull; then hold by friction, within the friction
 * cone. */
static double relax(WtContact *contact, WtGeneralised *velocities)
{
  WtContactRow *rows = contact->rows;
  const double normal =
      wt_max(rows[0].impulse +
                 rows[0].mass * (contact->least_speed - wt_contact_speed(contact, &rows[0], velocities)),
             0);
  double change = wt_contact_set_impulse(contact, &rows[0], normal, velocities), tangential[WT_DIM] = {0},
         total = 0;
  for (int n = 1; n < WT_DIM && normal > 0; n++) {
    tangential[n] = rows[n].impulse - rows[n].mass * wt_contact_speed(contact, &rows[n], velocities);
    total = hypot(total, tangential[n]);
  }
  const double held = total > contact->friction * normal ? contact->friction * normal / total : 1;
  contact->slides = held < 1;
  for (int n = 1; n < WT_DIM; n++)
    change = wt_max(change, wt_contact_set_impulse(contact, &rows[n], held * tangential[n], velocities));
  return change;
}

/* What the impulses are to achieve. */
typedef struct {
  const WtInertia *inertias;
  double dt;
  double spring_time; /* for which springs act, which may be none */
  double deepest;     /* the part of an overlap that is undone in this step, as a gap */
  double tolerance;   /* of a speed */
} Aim;

/* Returns the largest change in speed. */
static double sweep(WtContacts *contacts, Aim aim, bool backwards, WtGeneralised *velocities)
{
  WtContact *working = (WtContact *)contacts->working->data;
  const int count = (int)contacts->working->len;
  double change = 0;
  for (int n = 0; n < contacts->count && aim.spring_time > 0; n++)
    change = wt_max(change, wt_springs_relax(&contacts->bodies[n], aim.spring_time, velocities));
  for (int n = 0; n < count; n++)
    change = wt_max(change, relax(&working[backwards ? count - 1 - n : n], velocities));
  return wt_max(change, wt_joints_relax(contacts->joints, velocities));
}

/* Sweeps settle a few bodies quickly, and have the last word on springs and friction. */
static void settle(WtContacts *contacts, Aim aim, WtGeneralised *velocities)
{
  for (int pass = 1; pass <= MOST_SWEEPS && sweep(contacts, aim, pass % 2 == 0, velocities) > aim.tolerance;
       pass++)
    if (pass == FIRST_PILE_SOLVE || pass == SECOND_PILE_SOLVE)
      wt_piles_solve(contacts->bodies, aim.inertias, contacts->count, contacts->working, aim.tolerance,
                     velocities);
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

static double least_speed_at(const WtContactPoint *point, Aim aim)
{
  return -wt_max(point->gap, aim.deepest) / aim.dt;
}

static const WtContactPoint *point_of(const WtContacts *contacts, guint index)
{
  return &g_array_index(contacts->points, WtContactPoint, index);
}

static void list_pairs(WtContacts *contacts)
{
  g_array_set_size(contacts->pairs, 0);
  for (guint first = 0, end = 0; first < contacts->points->len; first = end) {
    while (end < contacts->points->len &&
           memcmp(point_of(contacts, first)->body, point_of(contacts, end)->body, sizeof(int[2])) == 0)
      end++;
    const Pair pair = {first, end, false};
    g_array_append_val(contacts->pairs, pair);
  }
}

static void set_to_work(WtContacts *contacts, Pair *pair, const WtContactPoint *point, Aim aim)
{
  const WtContact contact = contact_at(contacts, point, least_speed_at(point, aim));
  g_array_append_val(contacts->working, contact);
  pair->is_at_work = true;
}

static bool can_push(const WtContacts *contacts, const WtContactPoint *point)
{
  return row_along(contacts, point, point->normal).mass > 0;
}

/* Of each pair's points, set to work the one that closes most too fast. Those are the corners of a flat
 * contact, which settle in a few sweeps where all of its points together would not. Returns whether a pair
 * was among them that had been idle. */
static bool add_worst(WtContacts *contacts, Aim aim, const WtGeneralised *velocities)
{
  bool spreads = false;
  for (guint p = 0; p < contacts->pairs->len; p++) {
    Pair *pair = &g_array_index(contacts->pairs, Pair, p);
    const WtContactPoint *worst = NULL;
    double most = 10 * aim.tolerance;
    for (guint n = pair->first; n < pair->end; n++) {
      const WtContactPoint *point = point_of(contacts, n);
      const double shortfall = least_speed_at(point, aim) - opening_speed(point, velocities);
      if (shortfall > most && can_push(contacts, point)) {
        most = shortfall;
        worst = point;
      }
    }
    spreads |= worst && !pair->is_at_work;
    if (worst)
      set_to_work(contacts, pair, worst, aim);
  }
  return spreads;
}

/* The point of a pair that touches, and is furthest from the nearest of some others; or NULL. */
static const WtContactPoint *furthest_touching(const WtContacts *contacts, const Pair *pair,
                                               const WtContactPoint *const *others, int count)
{
  const WtContactPoint *furthest = NULL;
  double most = 0;
  for (guint n = pair->first; n < pair->end; n++) {
    const WtContactPoint *point = point_of(contacts, n);
    double distance = count > 0 ? INFINITY : wt_vector_length(point->arm[0]);
    for (int i = 0; i < count; i++)
      distance = wt_min(distance, wt_vector_distance(point->arm[0], others[i]->arm[0]));
    if (distance > most && point->gap < touching * contacts->cell && can_push(contacts, point)) {
      most = distance;
      furthest = point;
    }
  }
  return furthest;
}

/* In a pile each round would reach one layer more. So set the corners of all that touches to work at once. */
static void add_corners(WtContacts *contacts, Aim aim)
{
  enum { CORNERS = 1 << (WT_DIM - 1) };
  for (guint p = 0; p < contacts->pairs->len; p++) {
    Pair *pair = &g_array_index(contacts->pairs, Pair, p);
    const WtContactPoint *corners[CORNERS];
    const int wanted = pair->is_at_work ? 0 : CORNERS;
    for (int n = 0; n < wanted && (corners[n] = furthest_touching(contacts, pair, corners, n)); n++)
      set_to_work(contacts, pair, corners[n], aim);
  }
}

void wt_contacts_resolve(WtContacts *contacts, const WtInertia *inertias, double dt, WtContactTask task,
                         WtGeneralised *velocities)
{
  const bool separate = task == WT_SEPARATE;
  WT_ASSERT(contacts->points && dt > 0);
  for (int n = 0; n < contacts->count && (contacts->points->len > 0 || contacts->has_links); n++)
    contacts->inverse_inertias[n] = wt_body_inverse_inertia(&contacts->bodies[n], &inertias[n]);
  for (int n = 0; n < contacts->count && !separate; n++)
    wt_springs_prepare(&contacts->bodies[n], contacts->inverse_inertias, dt,
                       task == WT_KICK_FROM_START ? dt / 2 : 0);
  wt_joints_prepare(contacts->joints, contacts->inverse_inertias);
  const Aim aim = {inertias, dt, separate ? 0 : dt, separate ? -contacts->cell / 4 : 0,
                   settled * contacts->cell / dt};
  g_array_set_size(contacts->working, 0);
  list_pairs(contacts);
  for (int round = 0; round <= MOST_ROUNDS; round++) {
    const guint before = contacts->working->len;
    if (round > 0 && add_worst(contacts, aim, velocities) && round >= FIRST_ROUND_OF_A_PILE)
      add_corners(contacts, aim);
    if (round > 0 && contacts->working->len == before)
      return;
    settle(contacts, aim, velocities);
  }
}

bool wt_contacts_may_act(const WtContacts *contacts)
{
  bool any_free = false;
  for (int n = 0; n < contacts->count; n++)
    any_free |= contacts->bodies[n].any_free;
  return contacts->points->len > 0 || (contacts->has_links && any_free);
}

void wt_contacts_linearise(const WtContacts *contacts, const WtInertia *inertias, double dt,
                           WtResponse *response)
{
  wt_response_clear(response);
  for (int n = 0; n < contacts->count; n++) {
    const WtBody *body = &contacts->bodies[n];
    const WtInertia inverse = wt_body_inverse_inertia(body, &inertias[n]);
    wt_response_set_body(response, n, &inverse);
  }
  wt_joints_constrain(contacts->joints, response);
  for (int n = 0; n < contacts->count; n++)
    for (int spring = 0; spring < contacts->bodies[n].setup->spring_count; spring++) {
      const WtSpringStep *line = &contacts->bodies[n].spring_steps[spring];
      const double resistance = dt * (line->rule.elastic[1] + line->rule.damped[1]);
      if (resistance > 0 && (line->tension > 0 || !contacts->bodies[n].setup->springs[spring].slack))
        wt_response_constrain(response, line->bodies, line->jacobian, 1 / resistance);
    }
  for (guint n = 0; n < contacts->working->len; n++) {
    const WtContact *contact = &g_array_index(contacts->working, WtContact, n);
    for (int row = 0; row < (contact->slides ? 1 : WT_DIM) && contact->rows[0].impulse > 0; row++)
      wt_response_constrain(response, contact->body, contact->rows[row].jacobian, 0);
  }
}
