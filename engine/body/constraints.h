/* constraints.h: linear conditions on the bodies' velocities, solved all at once. Not collective.
 *
 * Each asks that  J V + compliance impulse = speed,  where the impulses change V by W J^T impulse. The matrix
 * J W J^T + compliance is factored by Cholesky's method. A row that follows from earlier ones, as some do in
 * a closed loop, is left out and carries no impulse. */
#pragma once
#include "body/response.h"

typedef struct {
  int bodies[2]; /* the second is negative for the tank */
  WtGeneralised jacobian[2];
  double speed, compliance;
  bool one_sided; /* it only pushes, and J V may be more. Such rows come last */

  /* Set by the solver. */
  WtGeneralised response[2];
  double impulse;
  double least_pivot;
  bool is_engaged; /* false for a one-sided row that does not touch */
  int first;       /* its row of the factor is 0 before this column */
} WtConstraint;

typedef struct {
  WtConstraint *rows;
  int count, most;
  double *factor; /* lower, `most` to a row, with 0 on the diagonal of a row that is left out */
  double *changes;
} WtConstraints;

void wt_constraints_init(WtConstraints *constraints, int most);
void wt_constraints_clear(WtConstraints *constraints);

/** Append a row, with no impulse. The inverse inertias are all the bodies'. Returns its index. */
int wt_constraints_add(WtConstraints *constraints, const WtConstraint *row,
                       const WtInertia *inverse_inertias);

/** The change in a row's J V that a unit impulse along it makes, while the rows before `held` hold. Its own
 * compliance must be 0. */
double wt_constraints_mobility(const WtConstraints *constraints, int row, int held);

/** To be called when the compliance of this row or of later ones has been changed. */
void wt_constraints_factor(WtConstraints *constraints, int from);

/** J V of one row. */
double wt_constraint_rate(const WtConstraint *row, const WtGeneralised *velocities);

/** Correct the impulses, and the velocities with them. Returns the largest change in a J V. */
double wt_constraints_solve(WtConstraints *constraints, WtGeneralised *velocities);

/** Give a response the rows that hold. */
void wt_constraints_restrict(const WtConstraints *constraints, WtResponse *response);
