/* impulses.h: the impulse at one point of contact, as both of its solvers see it. Not collective. */
#pragma once
#include "body/contact_points.h"
#include "mesh/grid.h"

/** One direction of a contact. */
typedef struct {
  WtGeneralised jacobian[2], response[2]; /* the velocity that a unit impulse gives each of the two bodies */
  double mass;                            /* 0 if neither body is free along it */
  double impulse;
} WtContactRow;

typedef struct {
  int body[2];
  double least_speed, friction; /* the speed is that at which the gap opens */
  WtContactRow rows[WT_DIM];    /* the normal, then the tangents */
  bool slides;
} WtContact;

static inline double wt_contact_speed(const WtContact *contact, const WtContactRow *row,
                                      const WtGeneralised *velocities)
{
  double speed = 0;
  for (int end = 0; end < 2 && contact->body[end] != WT_WALL; end++)
    speed += wt_generalised_dot(&row->jacobian[end], &velocities[contact->body[end]]);
  return speed;
}

/** Change the velocities to go with it. Returns the change in speed. */
static inline double wt_contact_set_impulse(const WtContact *contact, WtContactRow *row, double impulse,
                                            WtGeneralised *velocities)
{
  const double change = impulse - row->impulse;
  row->impulse = impulse;
  for (int end = 0; change != 0 && end < 2 && contact->body[end] != WT_WALL; end++)
    velocities[contact->body[end]] =
        wt_generalised_add(velocities[contact->body[end]], change, row->response[end]);
  return change == 0 ? 0 : fabs(change) / row->mass;
}
