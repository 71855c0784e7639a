#include "body/response.h"

/* A constraint of whose own response the others leave less than this share is one of theirs. */
static const double redundant = 1e-8;

struct WtResponse {
  int count;
  bool zero;
  WtInertia *inverse_inertias;
  GArray *modes; /* of WtGeneralised, `count` for each constraint: W c over the root of its denominator */
};

WtResponse *wt_response_new(int body_count)
{
  WtResponse *response = g_new(WtResponse, 1);
  *response = (WtResponse){body_count, true, g_new0(WtInertia, body_count + 1),
                           g_array_new(false, true, sizeof(WtGeneralised))};
  return response;
}

void wt_response_free(WtResponse *response)
{
  g_free(response->inverse_inertias);
  g_array_unref(response->modes);
  g_free(response);
}

void wt_response_clear(WtResponse *response)
{
  response->zero = true;
  memset(response->inverse_inertias, 0, response->count * sizeof(WtInertia));
  g_array_set_size(response->modes, 0);
}

void wt_response_set_body(WtResponse *response, int body, const WtInertia *inverse_inertia)
{
  response->inverse_inertias[body] = *inverse_inertia;
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    response->zero &= inverse_inertia->of[dof][dof] == 0;
}

bool wt_response_is_zero(const WtResponse *response)
{
  return response->zero;
}

static double speed_of(const int bodies[2], const WtGeneralised *jacobian, const WtGeneralised *velocities)
{
  double speed = 0;
  for (int end = 0; end < 2 && bodies[end] >= 0; end++)
    speed += wt_generalised_dot(&jacobian[end], &velocities[bodies[end]]);
  return speed;
}

static void add_scaled(int count, double scale, const WtGeneralised *added, WtGeneralised *sum)
{
  for (int n = 0; n < count && scale != 0; n++)
    sum[n] = wt_generalised_add(sum[n], scale, added[n]);
}

void wt_response_constrain(WtResponse *response, const int bodies[2], const WtGeneralised *jacobian,
                           double compliance)
{
  const int count = response->count;
  const guint first = response->modes->len;
  WtGeneralised *modes = (WtGeneralised *)g_array_set_size(response->modes, first + count)->data,
                *own = &modes[first];
  for (int end = 0; end < 2 && bodies[end] >= 0; end++)
    own[bodies[end]] = wt_inertia_times(&response->inverse_inertias[bodies[end]], jacobian[end]);
  const double unconstrained = speed_of(bodies, jacobian, own);
  for (const WtGeneralised *mode = modes; mode < own; mode += count)
    add_scaled(count, -speed_of(bodies, jacobian, mode), mode, own);
  const double left = speed_of(bodies, jacobian, own);
  if (!(left > redundant * unconstrained)) {
    g_array_set_size(response->modes, first);
    return;
  }
  for (int n = 0; n < count; n++)
    own[n] = wt_generalised_add((WtGeneralised){0}, 1 / sqrt(left + compliance), own[n]);
}

void wt_response_apply(const WtResponse *response, const WtGeneralised *impulses, WtGeneralised *velocities)
{
  const int count = response->count;
  for (int n = 0; n < count; n++)
    velocities[n] = wt_inertia_times(&response->inverse_inertias[n], impulses[n]);
  for (guint first = 0; first < response->modes->len; first += count) {
    const WtGeneralised *mode = &g_array_index(response->modes, WtGeneralised, first);
    double share = 0;
    for (int n = 0; n < count; n++)
      share += wt_generalised_dot(&mode[n], &impulses[n]);
    add_scaled(count, -share, mode, velocities);
  }
}
