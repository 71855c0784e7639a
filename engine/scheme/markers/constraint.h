/* constraint.h: make the flow inside each body rigid, by distributed Lagrange multipliers.
 *
 * The solve's velocity is interpolated to the markers. The rigid motion with their momentum is the body's,
 * along its free DOFs; the difference is spread back:   u += S (U_rigid - J u) */
#pragma once
#include "scheme/markers/immersed.h"

/** Correct velocity_next, and set each marker body's next velocity, pose and load. The bodies must be placed
 * at their next poses, which this moves on; velocity_next's ghost blocks are left stale. Returns false if the
 * mesh does not see a body well enough to move it. Collective. */
bool wt_immersed_constrain(WtImmersed *immersed, const WtStep *step);
