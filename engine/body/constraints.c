#include "body/constraints.h"
#include "mesh/grid.h"

/* A row that is left less than this share of its bodies' mobility follows from the others. */
static const double redundant = 1e-10;

void wt_constraints_init(WtConstraints *constraints, int most)
{
  *constraints = (WtConstraints){.rows = g_new0(WtConstraint, most + 1),
                                 .most = most,
                                 .factor = g_new0(double, (size_t)most *most + 1),
                                 .changes = g_new0(double, most + 1)};
}

void wt_constraints_clear(WtConstraints *constraints)
{
  g_free(constraints->rows);
  g_free(constraints->factor);
  g_free(constraints->changes);
}

static double *factor_row(const WtConstraints *constraints, int row)
{
  return constraints->factor + (size_t)row * constraints->most;
}

static bool is_kept(const WtConstraints *constraints, int row)
{
  return factor_row(constraints, row)[row] > 0;
}

/* An entry of J W J^T. */
static double coupling(const WtConstraint *one, const WtConstraint *other)
{
  double sum = 0;
  for (int a = 0; a < 2 && one->bodies[a] >= 0; a++)
    for (int b = 0; b < 2; b++)
      if (one->bodies[a] == other->bodies[b])
        sum += wt_generalised_dot(&one->jacobian[a], &other->response[b]);
  return sum;
}

double wt_constraints_mobility(const WtConstraints *constraints, int row, int held)
{
  const WtConstraint *own = &constraints->rows[row];
  double left = coupling(own, own);
  for (int k = own->first; k < held; k++)
    left -= wt_square(factor_row(constraints, row)[k]);
  return wt_max(left, 0);
}

void wt_constraints_factor(WtConstraints *constraints, int from)
{
  for (int i = from; i < constraints->count; i++) {
    WtConstraint *row = &constraints->rows[i];
    double *own = factor_row(constraints, i);
    row->first = 0;
    while (row->first < i && coupling(row, &constraints->rows[row->first]) == 0)
      row->first++;
    for (int j = row->first; j < i; j++) {
      const double *other = factor_row(constraints, j);
      double sum = coupling(row, &constraints->rows[j]);
      for (int k = MAX(row->first, constraints->rows[j].first); k < j; k++)
        sum -= own[k] * other[k];
      own[j] = is_kept(constraints, j) ? sum / other[j] : 0;
    }
    const double pivot = wt_constraints_mobility(constraints, i, i) + row->compliance;
    own[i] = row->is_engaged && pivot > row->least_pivot ? sqrt(pivot) : 0;
  }
}

/* What J W J^T would be if the row lay along the body's most mobile DOFs. */
static double mobility_scale(const WtGeneralised *jacobian, const WtInertia *inverse_inertia)
{
  double scale = 0;
  for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
    const double *part = &jacobian->of[dof < WT_ROLL ? 0 : WT_ROLL];
    scale += wt_vector_dot(part, part) * inverse_inertia->of[dof][dof];
  }
  return scale;
}

int wt_constraints_add(WtConstraints *constraints, const WtConstraint *row, const WtInertia *inverse_inertias)
{
  g_assert(constraints->count < constraints->most);
  const int index = constraints->count++;
  WtConstraint *own = &constraints->rows[index];
  *own = *row;
  own->impulse = own->least_pivot = 0;
  own->is_engaged = !row->one_sided;
  for (int end = 0; end < 2 && row->bodies[end] >= 0; end++) {
    const WtInertia *inverse_inertia = &inverse_inertias[row->bodies[end]];
    own->response[end] = wt_inertia_times(inverse_inertia, row->jacobian[end]);
    own->least_pivot += redundant * mobility_scale(&row->jacobian[end], inverse_inertia);
  }
  wt_constraints_factor(constraints, index);
  return index;
}

double wt_constraint_rate(const WtConstraint *row, const WtGeneralised *velocities)
{
  double rate = 0;
  for (int end = 0; end < 2 && row->bodies[end] >= 0; end++)
    rate += wt_generalised_dot(&row->jacobian[end], &velocities[row->bodies[end]]);
  return rate;
}

static void add_impulse(WtConstraint *row, double impulse, WtGeneralised *velocities)
{
  row->impulse += impulse;
  for (int end = 0; end < 2 && row->bodies[end] >= 0; end++)
    velocities[row->bodies[end]] =
        wt_generalised_add(velocities[row->bodies[end]], impulse, row->response[end]);
}

/* With the rows that are engaged as equations. Returns their largest residual before it. */
static double solve_engaged(WtConstraints *constraints, WtGeneralised *velocities)
{
  double *changes = constraints->changes, largest = 0;
  for (int i = 0; i < constraints->count; i++) {
    const WtConstraint *row = &constraints->rows[i];
    const double *own = factor_row(constraints, i);
    changes[i] = 0;
    if (!is_kept(constraints, i))
      continue;
    double sum = row->speed - wt_constraint_rate(row, velocities) - row->compliance * row->impulse;
    largest = wt_max(largest, fabs(sum));
    for (int k = row->first; k < i; k++)
      sum -= own[k] * changes[k];
    changes[i] = sum / own[i];
  }
  for (int i = constraints->count - 1; i >= 0; i--) {
    const double *own = factor_row(constraints, i);
    if (!is_kept(constraints, i))
      continue;
    changes[i] /= own[i];
    for (int k = constraints->rows[i].first; k < i; k++)
      changes[k] -= own[k] * changes[i];
    add_impulse(&constraints->rows[i], changes[i], velocities);
  }
  return largest;
}

/* The first one-sided row that pulls, or that is passed while it is not engaged; or -1. */
static int first_wrong(const WtConstraints *constraints, const WtGeneralised *velocities)
{
  for (int i = 0; i < constraints->count; i++) {
    const WtConstraint *row = &constraints->rows[i];
    if (row->one_sided &&
        (row->is_engaged ? row->impulse < 0 : wt_constraint_rate(row, velocities) < row->speed - 1e-12))
      return i;
  }
  return -1;
}

/* Murty's method: it turns over one row at a time, always the first that is wrong. */
double wt_constraints_solve(WtConstraints *constraints, WtGeneralised *velocities)
{
  double largest = solve_engaged(constraints, velocities);
  for (int turn = 0; turn < 4 * constraints->count; turn++) {
    const int wrong = first_wrong(constraints, velocities);
    if (wrong < 0)
      break;
    constraints->rows[wrong].is_engaged ^= true;
    wt_constraints_factor(constraints, wrong);
    for (int i = wrong; i < constraints->count; i++)
      if (!is_kept(constraints, i))
        add_impulse(&constraints->rows[i], -constraints->rows[i].impulse, velocities);
    largest = wt_max(largest, solve_engaged(constraints, velocities));
  }
  return largest;
}

void wt_constraints_restrict(const WtConstraints *constraints, WtResponse *response)
{
  for (int i = 0; i < constraints->count; i++)
    if (is_kept(constraints, i))
      wt_response_constrain(response, constraints->rows[i].bodies, constraints->rows[i].jacobian,
                            constraints->rows[i].compliance);
}
