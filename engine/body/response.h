/* response.h: the velocities that impulses give to bodies which constraints join, as one symmetric matrix.
 *
 * It starts as the bodies' inverse inertias, W. A constraint with the Jacobian c and the compliance e takes
 * off (W c) (W c)^T / (c . W c + e), by Sherman and Morrison's formula. It is the same on every rank, and
 * not collective. */
#pragma once
#include "body/body.h"

typedef struct WtResponse WtResponse;

WtResponse *wt_response_new(int body_count);
void wt_response_free(WtResponse *response);

/** Hold every body still, with no constraints. */
void wt_response_clear(WtResponse *response);

/** Before any constraint is added. The inverse inertia is along the tank's axes, and 0 along held DOFs. */
void wt_response_set_body(WtResponse *response, int body, const WtInertia *inverse_inertia);

/** Resist any change in the sum of jacobian[n] . velocity[bodies[n]] by an impulse of that change over
 * `compliance`, which is 0 for a rigid constraint. A second body that is negative is none. One that adds
 * nothing is ignored. */
void wt_response_constrain(WtResponse *response, const int bodies[2], const WtGeneralised *jacobian,
                           double compliance);

/** Whether no impulse can move any body. */
bool wt_response_is_zero(const WtResponse *response);

/** velocities = W impulses; each has one entry for each body. */
void wt_response_apply(const WtResponse *response, const WtGeneralised *impulses, WtGeneralised *velocities);
