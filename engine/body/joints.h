/* joints.h: the joints of a case, as constraints on the velocities of a leapfrog. The same on every rank.
 *
 * A kick's impulses act along the joints as they stand at its middle, and leave velocities that suit them as
 * they will stand at its end. A drift's velocities are corrected until the poses that it reaches fit. That is
 * the method SHAKE: it neither damps a swing nor lets a joint come apart. Springs and dampers have the rule
 * of springs.h, and end stops are inelastic. */
#pragma once
#include "body/joint_reading.h"
#include "body/response.h"

typedef struct WtJoints WtJoints;

/** There is one body and one reading for each of the case's, and they must outlive the result. */
WtJoints *wt_joints_new(const WtCase *setup, const WtBody *bodies, WtJointReading *readings);
void wt_joints_free(WtJoints *joints);

/** Give the bodies the velocities nearest to their own, by kinetic energy, that the joints allow at t = 0. */
void wt_joints_start(WtJoints *joints);

/** What follows is for a drift from a time, and from the present poses. */
void wt_joints_aim_drift(WtJoints *joints, double time, double dt);

/** What follows is for a kick from the bodies' present velocities. It ends `lead` after their poses' time. */
void wt_joints_aim_kick(WtJoints *joints, double start, double dt, double lead);

/** A loaded joint turns its bodies back, and would make a light link whip. Where a kick of dt cannot resolve
 * that, give them the rotary inertia with which it can, and the momentum to match. The arrays are all the
 * bodies'. */
void wt_joints_steady_links(const WtJoints *joints, double dt, WtInertia *inertias, WtGeneralised *momenta);

/** Begin with no impulses. The inverse inertias are all the bodies', and 0 along held DOFs. */
void wt_joints_prepare(WtJoints *joints, const WtInertia *inverse_inertias);

/** Correct all the bodies' velocities to suit the joints. Returns the largest change in a speed or a spin. */
double wt_joints_relax(WtJoints *joints, WtGeneralised *velocities);

/** Give a response the joints, their springs and dampers, and the end stops that held when last relaxed. */
void wt_joints_constrain(const WtJoints *joints, WtResponse *response);

/** After a drift, set the readings' positions. */
void wt_joints_follow_bodies(WtJoints *joints);

/** After a kick to these velocities, set the readings' loads and powers. */
void wt_joints_read_kick(WtJoints *joints, const WtGeneralised *velocities);
