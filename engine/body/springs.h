/* springs.h: a body's springs and dampers, implicit in its next velocity. The same on every rank.
 *
 * Over a step a spring pulls with  T = k (s + dt (a v + b v')) + c ((1 - d) v + d v'),  where s is its
 * stretch after half a step's coasting, and v and v' are its rates of stretch now and next. One that the step
 * resolves has the midpoint rule, a = -1/4, b = 1/4, d = 1/2, which loses no energy. That rule would ring for
 * ever in a stiff one, so these tend to a = 0, b = 1, d = 1, which settle in two steps. */
#pragma once
#include "body/body.h"

/** The two parts of T, each as [0] + [1] v'. */
typedef struct {
  double elastic[2], damped[2];
} WtSpringRule;

/** `mobility` is the change in the rate of stretch that a unit impulse makes. */
WtSpringRule wt_spring_rule(double stiffness, double damping, double stretch, double rate, double mobility,
                            double dt);

/** Pairs are for the body's end and the anchor's. */
struct WtSpringStep {
  int bodies[2];         /* the second is negative for the tank */
  const WtBody *carrier; /* of the anchor, or NULL; it and the indices last from step to step */
  WtGeneralised jacobian[2],
      response[2];       /* of a unit impulse that stretches it, and the velocity which that gives */
  double arm[2][3];      /* from the centre of mass */
  double distance, rate; /* the rate is v */
  WtSpringRule rule;
  double tension;
};

/** Set the readings of a body's springs from its present motion, with no step. */
void wt_springs_read_now(WtBody *body);

/** Make a body's springs ready for a step, with no tension. The inverse inertias are all the bodies', and 0
 * along held DOFs. The step's middle is `to_middle` seconds after the body's present pose. */
void wt_springs_prepare(const WtBody *body, const WtInertia *inverse_inertias, double dt, double to_middle);

/** Give each in turn the tension that all the bodies' next velocities ask for, and change those by its
 * impulse. Returns the largest change in a rate of stretch. */
double wt_springs_relax(const WtBody *body, double dt, WtGeneralised *velocities);

/** A taut line also resists being moved aside, and turns its body back. That stiffness is made implicit by
 * the same rule, at the tensions last found: add to an inertia, and to the momentum that it is to have. */
void wt_springs_add_geometric_stiffness(const WtBody *body, double dt, WtInertia *inertia,
                                        WtGeneralised *momentum);

/** The same for those of its springs that end on another body, and for both ends; the arrays are all the
 * bodies'. */
void wt_springs_add_stiffness_between(const WtBody *body, double dt, WtInertia *inertias,
                                      WtGeneralised *momenta);

/** Set the readings to the means over the step that takes the bodies to their next velocities. */
void wt_springs_read_step(WtBody *body);
