/* force_laws.h: a body's `force` and `moment`, implicit in its next velocity. The same on every rank.
 *
 * The laws are linearised about the present state. The part of their slopes that resists motion is split into
 * springs and dampers, which get the rule of springs.h. The rest is explicit. */
#pragma once
#include "body/body.h"

/** For a kick of dt from the body's present velocity, whose middle is at its present pose and at `time`: add
 * to an inertia, and to the momentum that it is to have. Returns false if a law has no finite value. Not
 * thread-safe. */
bool wt_force_laws_add(const WtBody *body, double time, double dt, WtInertia *inertia,
                       WtGeneralised *momentum);
