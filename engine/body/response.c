#include "body/response.h"

/* A constraint of whose own response the others leave less than this share is one of theirs. */
static const double redundant = 1e-8;

/* A constraint's mode is W c over the root of its denominator. It moves only the bodies that earlier
 * constraints join to its own, and has a part for each of those. */
typedef struct {
  int mode, body;
  WtGeneralised velocity;
} Part;

typedef struct {
  WtInertia inverse_inertia;
  GArray *parts;          /* the indices of those that move it */
  WtGeneralised velocity; /* in the mode that is being made */
  bool is_moved;          /* by that */
} Member;

struct WtResponse {
  int count;
  bool zero;
  Member *members;
  GArray *parts;  /* mode by mode */
  GArray *starts; /* of each mode among the parts, and the end of the last */
  GArray *moved;  /* the bodies that are */
};

WtResponse *wt_response_new(int body_count)
{
  WtResponse *response = g_new(WtResponse, 1);
  *response = (WtResponse){.count = body_count,
                           .members = g_new0(Member, body_count),
                           .parts = g_array_new(false, false, sizeof(Part)),
                           .starts = g_array_new(false, true, sizeof(guint)),
                           .moved = g_array_new(false, false, sizeof(int))};
  for (int n = 0; n < body_count; n++)
    response->members[n].parts = g_array_new(false, false, sizeof(guint));
  wt_response_clear(response);
  return response;
}

void wt_response_free(WtResponse *response)
{
  for (int n = 0; n < response->count; n++)
    g_array_unref(response->members[n].parts);
  g_free(response->members);
  g_array_unref(response->parts);
  g_array_unref(response->starts);
  g_array_unref(response->moved);
  g_free(response);
}

void wt_response_clear(WtResponse *response)
{
  response->zero = true;
  for (int n = 0; n < response->count; n++) {
    response->members[n].inverse_inertia = (WtInertia){0};
    g_array_set_size(response->members[n].parts, 0);
  }
  g_array_set_size(response->parts, 0);
  g_array_set_size(response->starts, 1);
}

void wt_response_set_body(WtResponse *response, int body, const WtInertia *inverse_inertia)
{
  response->members[body].inverse_inertia = *inverse_inertia;
  for (int dof = 0; dof < WT_DOF_COUNT; dof++)
    response->zero &= inverse_inertia->of[dof][dof] == 0;
}

bool wt_response_is_zero(const WtResponse *response)
{
  return response->zero;
}

static const Part *first_part(const WtResponse *response, guint mode)
{
  return &g_array_index(response->parts, Part, g_array_index(response->starts, guint, mode));
}

static void add_to_new_mode(WtResponse *response, int body, double scale, WtGeneralised velocity)
{
  Member *member = &response->members[body];
  if (!member->is_moved) {
    member->is_moved = true;
    member->velocity = (WtGeneralised){0};
    g_array_append_val(response->moved, body);
  }
  member->velocity = wt_generalised_add(member->velocity, scale, velocity);
}

/* Take off m (m . c) for each mode m, from the share of c that is one body's. */
static void take_off_modes(WtResponse *response, int body, const WtGeneralised *jacobian)
{
  const GArray *parts = response->members[body].parts;
  for (guint i = 0; i < parts->len; i++) {
    const Part *own = &g_array_index(response->parts, Part, g_array_index(parts, guint, i));
    const double speed = wt_generalised_dot(jacobian, &own->velocity);
    const Part *end = first_part(response, own->mode + 1);
    for (const Part *part = first_part(response, own->mode); part < end && speed != 0; part++)
      add_to_new_mode(response, part->body, -speed, part->velocity);
  }
}

static double speed_in_new_mode(const WtResponse *response, const int bodies[2],
                                const WtGeneralised *jacobian)
{
  double speed = 0;
  for (int end = 0; end < 2 && bodies[end] >= 0; end++)
    speed += wt_generalised_dot(&jacobian[end], &response->members[bodies[end]].velocity);
  return speed;
}

/* A fixed body has no part, and so does not join those that rest on it. */
static void keep_new_mode(WtResponse *response, double scale)
{
  for (guint i = 0; i < response->moved->len; i++) {
    const int body = g_array_index(response->moved, int, i);
    const Member *member = &response->members[body];
    if (wt_generalised_dot(&member->velocity, &member->velocity) == 0)
      continue;
    Part part = {.mode = (int)response->starts->len - 1, .body = body};
    part.velocity = wt_generalised_add(part.velocity, scale, member->velocity);
    g_array_append_val(member->parts, response->parts->len);
    g_array_append_val(response->parts, part);
  }
  g_array_append_val(response->starts, response->parts->len);
}

void wt_response_constrain(WtResponse *response, const int bodies[2], const WtGeneralised *jacobian,
                           double compliance)
{
  for (int end = 0; end < 2 && bodies[end] >= 0; end++)
    add_to_new_mode(response, bodies[end], 1,
                    wt_inertia_times(&response->members[bodies[end]].inverse_inertia, jacobian[end]));
  const double unconstrained = speed_in_new_mode(response, bodies, jacobian);
  for (int end = 0; end < 2 && bodies[end] >= 0; end++)
    take_off_modes(response, bodies[end], &jacobian[end]);
  const double left = speed_in_new_mode(response, bodies, jacobian);
  if (left > redundant * unconstrained)
    keep_new_mode(response, 1 / sqrt(left + compliance));
  for (guint i = 0; i < response->moved->len; i++)
    response->members[g_array_index(response->moved, int, i)].is_moved = false;
  g_array_set_size(response->moved, 0);
}

void wt_response_apply(const WtResponse *response, const WtGeneralised *impulses, WtGeneralised *velocities)
{
  for (int n = 0; n < response->count; n++)
    velocities[n] = wt_inertia_times(&response->members[n].inverse_inertia, impulses[n]);
  for (guint mode = 0; mode + 1 < response->starts->len; mode++) {
    const Part *first = first_part(response, mode), *end = first_part(response, mode + 1);
    double share = 0;
    for (const Part *part = first; part < end; part++)
      share += wt_generalised_dot(&part->velocity, &impulses[part->body]);
    for (const Part *part = first; part < end; part++)
      velocities[part->body] = wt_generalised_add(velocities[part->body], -share, part->velocity);
  }
}
