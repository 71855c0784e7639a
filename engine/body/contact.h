/* contact.h: bodies against the walls and each other: inelastic, with Coulomb friction. The same on every
 * rank. */
#pragma once
#include "body/body.h"

typedef struct WtContacts WtContacts;

/** `bodies` has one for each of the case's, and must outlive the result. `cell` is the finest cell's size. */
WtContacts *wt_contacts_create(const WtCase *setup, const WtBody *bodies, double cell);
void wt_contacts_free(WtContacts *contacts);

/** Find the points that may touch within a step from the present poses. */
void wt_contacts_find(WtContacts *contacts, double dt);

/** Change the bodies' velocities by the impulses that keep those gaps from closing within dt. With
 *  `separate`, also open any that are negative; without, the springs pull as well. Inertias are along the
 * tank's axes. The points must have been found since the bodies last moved. */
void wt_contacts_resolve(WtContacts *contacts, const WtInertia *inertias, double dt, bool separate,
                         WtGeneralised *velocities);
