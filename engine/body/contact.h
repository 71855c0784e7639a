/* contact.h: bodies against the walls and each other: inelastic, with Coulomb friction. The same on every
 * rank. */
#pragma once
#include "body/contact_points.h"
#include "body/joints.h"

typedef struct WtContacts WtContacts;

/** `bodies` has one for each of the case's. They and the joints must outlive the result. `cell` is the finest
 * cell's size. */
WtContacts *wt_contacts_create(const WtCase *setup, const WtBody *bodies, WtJoints *joints, double cell);
void wt_contacts_free(WtContacts *contacts);

/** Find the points that may touch within a step from the present poses. */
void wt_contacts_find(WtContacts *contacts, double dt, WtTracking tracking);

typedef enum {
  WT_SEPARATE,        /* for a move of the poses: gaps that are negative are opened, and springs do nothing */
  WT_KICK_FROM_START, /* for a step of the velocities, with the springs, that starts at the present poses */
  WT_KICK_AT_MIDDLE   /* the same, with the present poses at its middle */
} WtContactTask;

/** Change the bodies' velocities by the impulses that keep those gaps from closing within dt. Inertias are
 * along the tank's axes. The points must have been found since the bodies last moved. The joints act too, as
 * they were last aimed. */
void wt_contacts_resolve(WtContacts *contacts, const WtInertia *inertias, double dt, WtContactTask task,
                         WtGeneralised *velocities);

/** Whether any point was found, or there is a spring or a joint that can act. */
bool wt_contacts_may_act(const WtContacts *contacts);

/** Set how the bodies would answer a further impulse, if the contacts and ropes that held in the last kick go
 * on holding, and sliding friction stays as it is. */
void wt_contacts_linearise(const WtContacts *contacts, const WtInertia *inertias, double dt,
                           WtResponse *response);
