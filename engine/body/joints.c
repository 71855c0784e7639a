#include "body/joints.h"
#include "body/constraints.h"
#include "body/springs.h"
#include "case/joint_geometry.h"
#include "mesh/grid.h"

/* Six coordinates and two end stops, or a drive. */
enum { MOST_ROWS_EACH = WT_JOINT_COORDINATES + 2 };

typedef enum { START, DRIFT, KICK } Task;

/* In the order of the rows. */
typedef enum { HOLD, DRIVE, SPRING, LOW_STOP, HIGH_STOP } Role;

typedef struct {
  Role role;
  int joint, coordinate;
  double rate;       /* before a kick */
  WtSpringRule rule; /* of a spring */
} Purpose;

typedef WtJointCoordinate Coordinates[WT_JOINT_COORDINATES];

struct WtJoints {
  const WtCase *setup;
  const WtBody *bodies;
  WtJointReading *readings;
  Task task;
  double time, dt, lead;
  WtConstraints constraints;
  Purpose *purposes;          /* one for each row */
  Coordinates *now, *coasted; /* one for each joint */
  WtGeneralised *velocities;  /* the bodies', as they were when it was prepared */
};

WtJoints *wt_joints_new(const WtCase *setup, const WtBody *bodies, WtJointReading *readings)
{
  const int count = setup->joint_count;
  WtJoints *joints = g_new(WtJoints, 1);
  *joints = (WtJoints){.setup = setup,
                       .bodies = bodies,
                       .readings = readings,
                       .purposes = g_new0(Purpose, (size_t)MOST_ROWS_EACH * count),
                       .now = g_new0(Coordinates, count),
                       .coasted = g_new0(Coordinates, count),
                       .velocities = g_new0(WtGeneralised, setup->body_count)};
  wt_constraints_init(&joints->constraints, MOST_ROWS_EACH * count);
  return joints;
}

void wt_joints_free(WtJoints *joints)
{
  wt_constraints_clear(&joints->constraints);
  g_free(joints->purposes);
  g_free(joints->now);
  g_free(joints->coasted);
  g_free(joints->velocities);
  g_free(joints);
}

void wt_joints_aim_drift(WtJoints *joints, double time, double dt)
{
  joints->task = DRIFT;
  joints->time = time;
  joints->dt = dt;
}

void wt_joints_aim_kick(WtJoints *joints, double start, double dt, double lead)
{
  joints->task = KICK;
  joints->time = start;
  joints->dt = dt;
  joints->lead = lead;
}

/* A force F at an arm r is a stiffness of F r. The leapfrog is stable while that times dt^2 is under 4
 * inertias. */
void wt_joints_steady_links(const WtJoints *joints, double dt, WtInertia *inertias, WtGeneralised *momenta)
{
  for (int b = 0; b < joints->setup->body_count; b++) {
    const WtBody *body = &joints->bodies[b];
    double stiffness = 0;
    for (int n = 0; n < 2 * joints->setup->joint_count; n++) {
      const WtJointEnd *end = &joints->setup->joints[n / 2].ends[n % 2];
      if (end->body == b)
        stiffness +=
            body->share * wt_vector_length(joints->readings[n / 2].force) * wt_vector_length(end->arm);
    }
    for (int dof = WT_ROLL; dof < WT_DOF_COUNT; dof++) {
      const double lacking = stiffness * dt * dt / 2 - inertias[b].of[dof][dof];
      if (body->free[dof] && lacking > 0) {
        inertias[b].of[dof][dof] += lacking;
        momenta[b].of[dof] += lacking * body->now->velocity.of[dof];
      }
    }
  }
}

/* When the bodies have coasted for a time. A hinge's angle counts whole turns. */
static void find_coordinates(const WtJoints *joints, const WtGeneralised *velocities, double time,
                             Coordinates *all)
{
  for (int n = 0; n < joints->setup->joint_count; n++) {
    const WtJoint *joint = &joints->setup->joints[n];
    WtPose poses[2] = {WT_POSE_IDENTITY, WT_POSE_IDENTITY};
    for (int end = 0; end < 2 && joint->ends[end].body >= 0; end++) {
      const int body = joint->ends[end].body;
      poses[end] = wt_pose_moved(joints->bodies[body].now->pose, velocities[body], time);
    }
    wt_joint_coordinates(joint, poses, all[n]);
    double *angle = &all[n][WT_JOINT_ANGLE].value;
    if (joint->type == WT_HINGE)
      *angle += 2 * M_PI * round((joints->readings[n].position - *angle) / (2 * M_PI));
  }
}

/* The high stop pushes the coordinate down. */
static double sign_of(const Purpose *purpose)
{
  return purpose->role == HIGH_STOP ? -1 : 1;
}

static WtConstraint row_for(const WtJoints *joints, const Purpose *purpose, Coordinates *all)
{
  WtConstraint row = {.one_sided = purpose->role >= LOW_STOP};
  for (int end = 0; end < 2; end++) {
    row.bodies[end] = joints->setup->joints[purpose->joint].ends[end].body;
    for (int dof = 0; dof < WT_DOF_COUNT; dof++)
      row.jacobian[end].of[dof] =
          sign_of(purpose) * all[purpose->joint][purpose->coordinate].jacobian[end][dof];
  }
  return row;
}

static bool has_row(const WtJoints *joints, const Purpose *purpose)
{
  const WtJoint *joint = &joints->setup->joints[purpose->joint];
  if (wt_joint_holds(joint, purpose->coordinate) || purpose->role == HOLD)
    return wt_joint_holds(joint, purpose->coordinate) && purpose->role == HOLD;
  if (purpose->role == DRIVE)
    return joint->drive.mode != WT_FREE;
  if (purpose->role == SPRING)
    return joints->task == KICK && joint->stiffness + joint->damping > 0;
  return joints->task != START && joint->drive.mode == WT_FREE &&
         isfinite(joint->limits[purpose->role - LOW_STOP]);
}

static void add_rows(WtJoints *joints, Role role, const WtInertia *inverse_inertias)
{
  for (int n = 0; n < joints->setup->joint_count; n++)
    for (int coordinate = 0; coordinate < WT_JOINT_COORDINATES; coordinate++) {
      Purpose purpose = {.role = role, .joint = n, .coordinate = coordinate};
      if (!has_row(joints, &purpose))
        continue;
      const WtConstraint row = row_for(joints, &purpose, joints->now);
      purpose.rate = wt_constraint_rate(&row, joints->velocities);
      joints->purposes[wt_constraints_add(&joints->constraints, &row, inverse_inertias)] = purpose;
    }
}

static double share_of(const WtJoints *joints, const WtJoint *joint)
{
  return joints->bodies[joint->ends[0].body].share;
}

/* impulse = -dt (T[0] + T[1] J V). Whether the step resolves it depends on all that the joint must move. */
static void aim_spring(WtJoints *joints, int index, int rigid_rows)
{
  Purpose *purpose = &joints->purposes[index];
  const WtJoint *joint = &joints->setup->joints[purpose->joint];
  const double share = share_of(joints, joint);
  const WtSpringRule rule = purpose->rule =
      wt_spring_rule(share * joint->stiffness, share * joint->damping,
                     joints->now[purpose->joint][purpose->coordinate].value, purpose->rate,
                     wt_constraints_mobility(&joints->constraints, index, rigid_rows), joints->dt);
  const double slope = wt_max(rule.elastic[1] + rule.damped[1], 1e-100);
  joints->constraints.rows[index].compliance = 1 / (joints->dt * slope);
  joints->constraints.rows[index].speed = -(rule.elastic[0] + rule.damped[0]) / slope;
}

/* The rate that a row is to have at the kick's end, less what the turning of its Jacobian adds by then. */
static double speed_after_kick(const WtJoints *joints, const Purpose *purpose)
{
  const WtJoint *joint = &joints->setup->joints[purpose->joint];
  const WtConstraint later = row_for(joints, purpose, joints->coasted);
  const double turning = wt_constraint_rate(&later, joints->velocities) - purpose->rate;
  if (purpose->role >= LOW_STOP) {
    const double gap = sign_of(purpose) * (joints->now[purpose->joint][purpose->coordinate].value -
                                           joint->limits[purpose->role - LOW_STOP]);
    return -wt_max(gap, 0) / joints->dt - turning;
  }
  if (purpose->role == DRIVE && joint->drive.mode == WT_PRESCRIBED)
    return wt_joint_unit(joint) *
               wt_expression_value(joint->drive.velocity, 0, 0, joints->time + joints->dt) -
           turning;
  return -turning;
}

void wt_joints_prepare(WtJoints *joints, const WtInertia *inverse_inertias)
{
  WtConstraints *constraints = &joints->constraints;
  if (joints->setup->joint_count == 0)
    return;
  for (int n = 0; n < joints->setup->body_count; n++)
    joints->velocities[n] = joints->bodies[n].now->velocity;
  find_coordinates(joints, joints->velocities, 0, joints->now);
  constraints->count = 0;
  add_rows(joints, HOLD, inverse_inertias);
  add_rows(joints, DRIVE, inverse_inertias);
  const int rigid_rows = constraints->count;
  add_rows(joints, SPRING, inverse_inertias);
  for (int i = rigid_rows; i < constraints->count; i++)
    aim_spring(joints, i, rigid_rows);
  wt_constraints_factor(constraints, rigid_rows);
  add_rows(joints, LOW_STOP, inverse_inertias);
  add_rows(joints, HIGH_STOP, inverse_inertias);
  if (joints->task == DRIFT)
    return;
  find_coordinates(joints, joints->velocities, joints->lead, joints->coasted);
  for (int i = 0; i < constraints->count; i++)
    if (joints->purposes[i].role != SPRING)
      constraints->rows[i].speed = speed_after_kick(joints, &joints->purposes[i]);
}

/* Where a drift is to leave a coordinate, or for a stop where it may at most. */
static double goal_of_drift(const WtJoints *joints, const Purpose *purpose)
{
  const WtJoint *joint = &joints->setup->joints[purpose->joint];
  const double now = joints->now[purpose->joint][purpose->coordinate].value;
  if (purpose->role == HOLD)
    return 0;
  /* A drive that has been taken off may have left it beyond a stop. */
  if (purpose->role >= LOW_STOP)
    return purpose->role == LOW_STOP ? wt_min(joint->limits[0], now) : wt_max(joint->limits[1], now);
  if (joint->drive.mode == WT_LOCKED)
    return now;
  return now + wt_joint_unit(joint) * wt_dof_setting_travel(&joint->drive, joints->time, joints->dt);
}

/* For a drift each call is one step of Newton's method, with the Jacobian of the present poses. */
double wt_joints_relax(WtJoints *joints, WtGeneralised *velocities)
{
  WtConstraints *constraints = &joints->constraints;
  if (joints->task == DRIFT) {
    find_coordinates(joints, velocities, joints->dt, joints->coasted);
    for (int i = 0; i < constraints->count; i++) {
      const Purpose *purpose = &joints->purposes[i];
      const double miss =
          joints->coasted[purpose->joint][purpose->coordinate].value - goal_of_drift(joints, purpose);
      constraints->rows[i].speed =
          wt_constraint_rate(&constraints->rows[i], velocities) - sign_of(purpose) * miss / joints->dt;
    }
  }
  return wt_constraints_solve(constraints, velocities);
}

void wt_joints_start(WtJoints *joints)
{
  const int count = joints->setup->body_count;
  if (joints->setup->joint_count == 0)
    return;
  g_autofree WtInertia *inverse_inertias = g_new(WtInertia, count);
  for (int n = 0; n < count; n++) {
    const WtBody *body = &joints->bodies[n];
    const WtInertia inertia = wt_inertia_turned(&body->inertia, &body->now->pose);
    inverse_inertias[n] = wt_body_inverse_inertia(body, &inertia);
  }
  joints->task = START;
  joints->time = joints->dt = joints->lead = 0;
  wt_joints_prepare(joints, inverse_inertias);
  wt_joints_relax(joints, joints->velocities);
  for (int n = 0; n < count; n++)
    joints->bodies[n].now->velocity = joints->velocities[n];
}

void wt_joints_constrain(const WtJoints *joints, WtResponse *response)
{
  wt_constraints_restrict(&joints->constraints, response);
}

void wt_joints_follow_bodies(WtJoints *joints)
{
  find_coordinates(joints, joints->velocities, 0, joints->now);
  for (int n = 0; n < joints->setup->joint_count; n++) {
    const WtJoint *joint = &joints->setup->joints[n];
    const WtJointCoordinate *turns = &joints->now[n][WT_JOINT_ANGLE];
    if (joint->type == WT_BALL)
      joints->readings[n].position = hypot(turns[0].value, hypot(turns[1].value, turns[2].value));
    else if (joint->type != WT_FIXED)
      joints->readings[n].position = joints->now[n][wt_joint_free_coordinate(joint)].value;
  }
}

static double power_of(const WtJoints *joints, int index, const WtGeneralised *velocities)
{
  const Purpose *purpose = &joints->purposes[index];
  const WtConstraint *row = &joints->constraints.rows[index];
  const double rate = wt_constraint_rate(row, velocities), mean_rate = (purpose->rate + rate) / 2;
  if (purpose->role == SPRING)
    return (purpose->rule.damped[0] + purpose->rule.damped[1] * rate) * mean_rate;
  return purpose->role == DRIVE ? -row->impulse / joints->dt * mean_rate : 0;
}

void wt_joints_read_kick(WtJoints *joints, const WtGeneralised *velocities)
{
  for (int n = 0; n < joints->setup->joint_count; n++)
    joints->readings[n] = (WtJointReading){.position = joints->readings[n].position};
  for (int i = 0; i < joints->constraints.count; i++) {
    const Purpose *purpose = &joints->purposes[i];
    const WtConstraint *row = &joints->constraints.rows[i];
    const WtBody *body = &joints->bodies[row->bodies[0]];
    WtJointReading *reading = &joints->readings[purpose->joint];
    const WtGeneralised load = wt_body_whole_load(
        body, wt_generalised_add((WtGeneralised){0}, row->impulse / joints->dt, row->jacobian[0]));
    if (purpose->coordinate < WT_JOINT_ANGLE)
      wt_vector_advance(reading->force, 1, load.of, reading->force);
    else
      wt_vector_advance(reading->moment, 1, &load.of[WT_ROLL], reading->moment);
    reading->power += power_of(joints, i, velocities) / body->share;
  }
}
