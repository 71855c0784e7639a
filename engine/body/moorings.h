/* moorings.h: all the mooring lines of a case, and how they act on its bodies. The same on every rank, and
 * not collective.
 *
 * In a kick each line's pull is linear in the next velocities of its ends, and joins the bodies' response to
 * the pressure as a few compliant constraints. A body across a symmetry side gets its share of each pull. */
#pragma once
#include "body/chain.h"
#include "body/response.h"

typedef struct {
  const WtCase *setup;
  const WtBody *bodies;
  double cell;
  int count;                    /* of lines, body after body */
  WtChain *chains;              /* the state */
  WtNodeFlow (*flow)[WT_NODES]; /* which the scheme sets before each kick */
  double (*tensions)[2];        /* at the anchor and at the body, as wt_moorings_read left them */
  WtGeneralised *loads;         /* on each body in this kick, as far as they are known */
  struct WtMooringWork *work;
} WtMoorings;

/** The case and its bodies must outlive them. They have yet to be laid, or restored. */
WtMoorings *wt_moorings_new(const WtCase *setup, const WtBody *bodies, double cell);
void wt_moorings_free(WtMoorings *moorings);

/** Lay each line at rest, or let it go on from `old`, if that is not NULL and has its body. */
void wt_moorings_lay(WtMoorings *moorings, const WtMoorings *old);

void wt_moorings_read(WtMoorings *moorings);

/** Move the lines for a time, after the bodies have moved; and put them back as they were before that. */
void wt_moorings_drift(WtMoorings *moorings, double dt);
void wt_moorings_undo(WtMoorings *moorings);

/** Start a kick, with the `loads` of the last. Each body has a velocity `before` it, and `after` is right for
 * the DOFs that are not free. */
void wt_moorings_begin_kick(WtMoorings *moorings, double dt, const double gravity[3],
                            const WtGeneralised *before, const WtGeneralised *after);

/** Add the lines to a response, and correct the velocities, which have been found with `loads`, to those with
 * the pull that they themselves give. */
void wt_moorings_couple(WtMoorings *moorings, WtResponse *response, WtGeneralised *velocities);

/** Take the bodies' velocities from a solve with that response, and set `loads`. Returns false if a line has
 * gone taut or slack, or met the bed, by so much that the solve should be made again. */
bool wt_moorings_follow(WtMoorings *moorings, const WtGeneralised *velocities);

/** Make the state that of the velocities which were last followed. */
void wt_moorings_accept(WtMoorings *moorings);
