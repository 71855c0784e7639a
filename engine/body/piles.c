/* An active-set method. Each contact is guessed to stick, slide or be open. The rows that hold are then
 * equations, J v = least speed, and are solved together as very stiff dampers K, which bears redundant ones:
 *
 *   (M + J^T K J) dv = J^T (target - impulse),      target = impulse + K (least speed - J v),
 *
 * where the other rows have K = 0 and a fixed target. The impulses become target - K J dv, and each contact
 * that breaks its law changes its state. What is left of the dampers' creep goes in the next iteration. */
#include "body/piles.h"
#include "body/skyline.h"

enum { MOST_ITERATIONS = 12 };

/* K over a row's mass. */
static const double stiffness = 1e5;

typedef enum { STICKS, SLIDES, OPEN } State;

typedef struct {
  WtContact *contact;
  State state;
  double impulse[WT_DIM], target[WT_DIM];
  double direction[WT_DIM]; /* of its friction, if it slides */
} Point;

typedef struct {
  int *bodies, body_count; /* in the order of the matrix */
  Point *points;
  int point_count;
  WtSkyline matrix;
} Pile;

typedef struct {
  const WtBody *bodies;
  const WtInertia *inertias;
  GArray *piles;
  int *order;                    /* of the bodies, pile by pile */
  Point *points;                 /* likewise */
  int (*unknowns)[WT_DOF_COUNT]; /* of each body within its pile; -1 for a DOF that is held */
  WtGeneralised *velocities;     /* as the points' impulses would make them */
  WtGeneralised *change;         /* dv; 0 for a body that is in no pile */
} Piles;

static bool moves(const Piles *piles, int body)
{
  return body != WT_WALL && piles->bodies[body].any_free;
}

/* Each contact's two ends, 2 c and 2 c + 1, in a list for each body. */
typedef struct {
  WtContact *contacts;
  int *first_end, *next_end;
  bool *placed;
} Graph;

/* Breadth first and then reversed, after Cuthill and McKee, which keeps the band narrow. */
static void gather_pile(const Piles *piles, const Graph *graph, int start, Pile *pile)
{
  pile->bodies[pile->body_count++] = start;
  graph->placed[start] = true;
  for (int visited = 0; visited < pile->body_count; visited++)
    for (int end = graph->first_end[pile->bodies[visited]]; end >= 0; end = graph->next_end[end]) {
      WtContact *contact = &graph->contacts[end / 2];
      const int other = contact->body[1 - end % 2];
      if (end % 2 == 0 || !moves(piles, other))
        pile->points[pile->point_count++] = (Point){.contact = contact};
      if (moves(piles, other) && !graph->placed[other]) {
        graph->placed[other] = true;
        pile->bodies[pile->body_count++] = other;
      }
    }
  for (int low = 0, high = pile->body_count - 1; low < high; low++, high--) {
    const int body = pile->bodies[low];
    pile->bodies[low] = pile->bodies[high];
    pile->bodies[high] = body;
  }
}

static int first_unknown(const Piles *piles, int body)
{
  int dof = 0;
  while (piles->unknowns[body][dof] < 0)
    dof++;
  return piles->unknowns[body][dof];
}

static void shape_matrix(Piles *piles, Pile *pile)
{
  int size = 0;
  g_autofree int *first = g_new(int, (size_t)WT_DOF_COUNT * pile->body_count);
  for (int b = 0; b < pile->body_count; b++) {
    const int body = pile->bodies[b], start = size;
    for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
      piles->unknowns[body][dof] = piles->bodies[body].free[dof] ? size : -1;
      if (piles->bodies[body].free[dof])
        first[size++] = start;
    }
  }
  for (const Point *point = pile->points; point < pile->points + pile->point_count; point++) {
    const int *body = point->contact->body;
    for (int end = 0; end < 2 && moves(piles, body[0]) && moves(piles, body[1]); end++)
      for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
        const int row = piles->unknowns[body[end]][dof];
        if (row >= 0)
          first[row] = MIN(first[row], first_unknown(piles, body[!end]));
      }
  }
  pile->matrix = wt_skyline_new(size, first);
}

static Piles *new_piles(const WtBody *bodies, const WtInertia *inertias, int body_count, WtContact *contacts,
                        int contact_count)
{
  Piles *piles = g_new(Piles, 1);
  *piles = (Piles){.bodies = bodies,
                   .inertias = inertias,
                   .piles = g_array_new(false, false, sizeof(Pile)),
                   .order = g_new(int, body_count),
                   .points = g_new(Point, contact_count),
                   .unknowns = g_malloc_n(body_count, sizeof *piles->unknowns),
                   .velocities = g_new(WtGeneralised, body_count),
                   .change = g_new0(WtGeneralised, body_count)};
  g_autofree int *first_end = g_new(int, body_count), *next_end = g_new(int, 2 * (size_t)contact_count);
  g_autofree bool *placed = g_new0(bool, body_count);
  for (int body = 0; body < body_count; body++)
    first_end[body] = -1;
  for (int end = 0; end < 2 * contact_count; end++) {
    const int body = contacts[end / 2].body[end % 2];
    if (moves(piles, body)) {
      next_end[end] = first_end[body];
      first_end[body] = end;
    }
  }
  Pile pile = {.bodies = piles->order, .points = piles->points};
  for (int body = 0; body < body_count; body++) {
    if (placed[body] || first_end[body] < 0)
      continue;
    pile = (Pile){.bodies = pile.bodies + pile.body_count, .points = pile.points + pile.point_count};
    gather_pile(piles, &(Graph){contacts, first_end, next_end, placed}, body, &pile);
    shape_matrix(piles, &pile);
    g_array_append_val(piles->piles, pile);
  }
  return piles;
}

static void free_piles(Piles *piles)
{
  for (guint i = 0; i < piles->piles->len; i++)
    wt_skyline_clear(&g_array_index(piles->piles, Pile, i).matrix);
  g_array_unref(piles->piles);
  g_free(piles->order);
  g_free(piles->points);
  g_free(piles->unknowns);
  g_free(piles->change);
  g_free(piles->velocities);
  g_free(piles);
}

/* A row's Jacobian along the free DOFs of its bodies. */
typedef struct {
  int count, unknown[2 * WT_DOF_COUNT];
  double value[2 * WT_DOF_COUNT];
} SparseRow;

static SparseRow sparse_row(const Piles *piles, const WtContact *contact, int row)
{
  SparseRow sparse;
  sparse.count = 0;
  for (int end = 0; end < 2; end++)
    for (int dof = 0; dof < WT_DOF_COUNT && moves(piles, contact->body[end]); dof++)
      if (piles->unknowns[contact->body[end]][dof] >= 0) {
        sparse.unknown[sparse.count] = piles->unknowns[contact->body[end]][dof];
        sparse.value[sparse.count++] = contact->rows[row].jacobian[end].of[dof];
      }
  return sparse;
}

static bool holds(const Point *point, int row)
{
  return point->state == STICKS || (point->state == SLIDES && row == 0);
}

static double damping_of(const Point *point, int row)
{
  return holds(point, row) ? stiffness * point->contact->rows[row].mass : 0;
}

static double shortfall_of(const Piles *piles, const Point *point, int row)
{
  const WtContact *contact = point->contact;
  return (row == 0 ? contact->least_speed : 0) -
         wt_contact_speed(contact, &contact->rows[row], piles->velocities);
}

static void add_inertia(const Piles *piles, const Pile *pile, int body)
{
  const int *unknown = piles->unknowns[body];
  for (int row = 0; row < WT_DOF_COUNT; row++)
    for (int column = 0; column <= row; column++)
      if (unknown[row] >= 0 && unknown[column] >= 0)
        *wt_skyline_at(&pile->matrix, unknown[row], unknown[column]) = piles->inertias[body].of[row][column];
}

static void add_row(const Piles *piles, const Pile *pile, Point *point, int row, double *load)
{
  const double damping = damping_of(point, row);
  if (holds(point, row))
    point->target[row] = point->impulse[row] + damping * shortfall_of(piles, point, row);
  else
    point->target[row] =
        point->state == OPEN ? 0 : point->contact->friction * point->impulse[0] * point->direction[row];
  const SparseRow sparse = sparse_row(piles, point->contact, row);
  for (int i = 0; i < sparse.count; i++) {
    load[sparse.unknown[i]] += sparse.value[i] * (point->target[row] - point->impulse[row]);
    for (int j = 0; j < sparse.count && damping > 0; j++)
      if (sparse.unknown[j] <= sparse.unknown[i])
        *wt_skyline_at(&pile->matrix, sparse.unknown[i], sparse.unknown[j]) +=
            damping * sparse.value[i] * sparse.value[j];
  }
}

/* Returns the largest change in the speed of a point of a body, which is infinite if there is no solution. */
static double iterate(Piles *piles, Pile *pile)
{
  g_autofree double *solution = g_new0(double, pile->matrix.size);
  memset(pile->matrix.values, 0, pile->matrix.value_count * sizeof(double));
  for (int b = 0; b < pile->body_count; b++)
    add_inertia(piles, pile, pile->bodies[b]);
  for (Point *point = pile->points; point < pile->points + pile->point_count; point++)
    for (int row = 0; row < WT_DIM; row++)
      add_row(piles, pile, point, row, solution);
  if (!wt_skyline_solve(&pile->matrix, solution))
    return INFINITY;
  double most = 0;
  for (int b = 0; b < pile->body_count; b++) {
    const int body = pile->bodies[b];
    for (int dof = 0; dof < WT_DOF_COUNT; dof++)
      piles->change[body].of[dof] =
          piles->unknowns[body][dof] >= 0 ? solution[piles->unknowns[body][dof]] : 0;
    piles->velocities[body] = wt_generalised_add(piles->velocities[body], 1, piles->change[body]);
    most = wt_max(most, wt_body_fastest(&piles->bodies[body], &piles->change[body]));
  }
  for (Point *point = pile->points; point < pile->points + pile->point_count; point++)
    for (int row = 0; row < WT_DIM; row++)
      point->impulse[row] = point->target[row] -
                            damping_of(point, row) *
                                wt_contact_speed(point->contact, &point->contact->rows[row], piles->change);
  return most;
}

static double size_of(const double tangential[WT_DIM])
{
  double squared = 0;
  for (int row = 1; row < WT_DIM; row++)
    squared += tangential[row] * tangential[row];
  return sqrt(squared);
}

/* Returns the size that the vector had. */
static double set_direction(Point *point, const double tangential[WT_DIM])
{
  const double size = size_of(tangential);
  for (int row = 1; row < WT_DIM; row++)
    point->direction[row] = size > 0 ? tangential[row] / size : 0;
  return size;
}

/* Returns whether the contact had broken its law by more than the tolerance. */
static bool correct_state(const Piles *piles, Point *point, double tolerance)
{
  const WtContact *contact = point->contact;
  const double slack = tolerance * contact->rows[0].mass;
  const State before = point->state;
  double against_slip[WT_DIM] = {0}, braking = 0;
  for (int row = 1; row < WT_DIM && before != STICKS; row++) {
    against_slip[row] = contact->rows[row].mass > 0 ? shortfall_of(piles, point, row) : 0;
    braking += against_slip[row] * point->direction[row];
  }
  if (before == OPEN) {
    if (shortfall_of(piles, point, 0) > tolerance)
      point->state = set_direction(point, against_slip) > shortfall_of(piles, point, 0) ? SLIDES : STICKS;
  } else if (point->impulse[0] < -slack) {
    point->state = OPEN;
  } else if (before == STICKS) {
    if (set_direction(point, point->impulse) > contact->friction * point->impulse[0] + slack)
      point->state = SLIDES;
  } else if (braking < -tolerance) {
    point->state = STICKS;
  } else if (size_of(against_slip) > tolerance) {
    return set_direction(point, against_slip) > braking + tolerance;
  }
  return point->state != before;
}

/* The first guess is that all is closed, since the sweeps have not yet reached the top of a pile. */
static void solve_pile(Piles *piles, Pile *pile, double tolerance, WtGeneralised *velocities)
{
  Point *const end = pile->points + pile->point_count;
  for (Point *point = pile->points; point < end; point++) {
    for (int row = 0; row < WT_DIM; row++)
      point->impulse[row] = point->contact->rows[row].impulse;
    point->state = point->contact->slides || point->contact->friction == 0 ? SLIDES : STICKS;
    set_direction(point, point->impulse);
  }
  bool is_solved = false;
  for (int n = 0; n < MOST_ITERATIONS && !is_solved; n++) {
    const double change = iterate(piles, pile);
    if (!isfinite(change))
      return;
    is_solved = change <= tolerance;
    for (Point *point = pile->points; point < end; point++)
      is_solved &= !correct_state(piles, point, tolerance);
  }
  for (Point *point = pile->points; point < end && is_solved; point++)
    for (int row = 0; row < WT_DIM; row++)
      wt_contact_set_impulse(point->contact, &point->contact->rows[row], point->impulse[row], velocities);
}

void wt_piles_solve(const WtBody *bodies, const WtInertia *inertias, int body_count, GArray *contacts,
                    double tolerance, WtGeneralised *velocities)
{
  Piles *piles = new_piles(bodies, inertias, body_count, (WtContact *)contacts->data, (int)contacts->len);
  memcpy(piles->velocities, velocities, body_count * sizeof *velocities);
  for (guint i = 0; i < piles->piles->len; i++)
    solve_pile(piles, &g_array_index(piles->piles, Pile, i), tolerance, velocities);
  free_piles(piles);
}
