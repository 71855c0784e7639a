/* Each coordinate that is held or driven is one linear equation in the free DOFs' speeds, with a right-hand
 * side for each of some times. Gram and Schmidt's method tells those that add nothing, and those that clash.
 */
#include "case/mobility.h"
#include "case/joint_geometry.h"
#include <math.h>

enum { TIMES = 24 };

/* Of an equation's size: what is left of one that follows from the others. */
static const double negligible = 1e-5;

typedef enum { NEW, REDUNDANT, CLASHING } Outcome;

typedef struct {
  const WtCase *setup;
  int *first_column; /* of each body that has a joint, or -1 */
  int width;
  GPtrArray *basis; /* orthonormal in their `width` coefficients, which the right-hand sides follow */
} System;

/* Spins count as the speeds that they give at the tank's height. */
static double length_for(const System *system, int dof)
{
  return dof < WT_ROLL ? 1 : system->setup->tank.size[2];
}

static void add_speeds(const System *system, const WtDofSetting *setting, double scale, double *sides)
{
  for (int n = 0; n < TIMES && setting->mode == WT_PRESCRIBED; n++)
    sides[n] += scale * wt_expression_value(setting->velocity, 0, 0,
                                            system->setup->time.end * fmod(n * 0.6180339887, 1));
}

static double *new_equation(const System *system, const WtJoint *joint, int coordinate)
{
  WtPose poses[2] = {WT_POSE_IDENTITY, WT_POSE_IDENTITY};
  for (int end = 0; end < 2 && joint->ends[end].body >= 0; end++) {
    const WtBodySetup *body = &system->setup->bodies[joint->ends[end].body];
    poses[end] = body->pose;
    wt_pose_to_tank(&body->pose, body->center_of_mass, poses[end].position);
  }
  WtJointCoordinate all[WT_JOINT_COORDINATES];
  wt_joint_coordinates(joint, poses, all);
  double *equation = g_new0(double, system->width + TIMES), *sides = equation + system->width;
  const double scale = length_for(system, coordinate);
  if (!wt_joint_holds(joint, coordinate))
    add_speeds(system, &joint->drive, scale * wt_joint_unit(joint), sides);
  for (int end = 0; end < 2 && joint->ends[end].body >= 0; end++)
    for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
      const int body = joint->ends[end].body;
      const WtDofSetting *setting = &system->setup->bodies[body].dofs[dof];
      const double entry = scale * all[coordinate].jacobian[end][dof];
      if (setting->mode == WT_FREE)
        equation[system->first_column[body] + dof] = entry / length_for(system, dof);
      else if (fabs(entry) > negligible * length_for(system, dof))
        add_speeds(system, setting, -entry * (dof < WT_ROLL ? 1 : G_PI / 180), sides);
    }
  return equation;
}

static double dot(const double *a, const double *b, int count)
{
  double sum = 0;
  for (int n = 0; n < count; n++)
    sum += a[n] * b[n];
  return sum;
}

static Outcome try_equation(System *system, const WtJoint *joint, int coordinate, bool keep)
{
  const int width = system->width;
  g_autofree double *equation = new_equation(system, joint, coordinate);
  const double *sides = equation + width;
  double speeds = dot(sides, sides, TIMES);
  for (guint i = 0; i < system->basis->len; i++) {
    const double *other = system->basis->pdata[i], share = dot(equation, other, width);
    for (int n = 0; n < width + TIMES && share != 0; n++)
      equation[n] -= share * other[n];
    speeds += dot(other + width, other + width, TIMES);
  }
  const double left = sqrt(dot(equation, equation, width));
  if (left <= negligible)
    return sqrt(dot(sides, sides, TIMES)) > negligible * sqrt(speeds) ? CLASHING : REDUNDANT;
  for (int n = 0; n < width + TIMES; n++)
    equation[n] /= left;
  if (keep)
    g_ptr_array_add(system->basis, g_steal_pointer(&equation));
  return NEW;
}

static bool is_guided(const System *system, int body)
{
  for (int dof = 0; dof < WT_DOF_COUNT; dof++) {
    double determined = 0;
    for (guint i = 0; i < system->basis->len && system->first_column[body] >= 0; i++)
      determined += pow(((const double *)system->basis->pdata[i])[system->first_column[body] + dof], 2);
    if (system->setup->bodies[body].dofs[dof].mode == WT_FREE && determined < 1 - 1e-9)
      return false;
  }
  return true;
}

static void number_columns(System *system)
{
  for (int n = 0; n < system->setup->body_count; n++)
    system->first_column[n] = -1;
  for (int n = 0; n < 2 * system->setup->joint_count; n++) {
    const int body = system->setup->joints[n / 2].ends[n % 2].body;
    if (body >= 0 && system->first_column[body] < 0) {
      system->first_column[body] = system->width;
      system->width += WT_DOF_COUNT;
    }
  }
}

void wt_judge_mobility(WtCase *setup, WtJointVerdict *verdicts)
{
  g_autofree int *first_column = g_new0(int, setup->body_count + 1);
  g_autoptr(GPtrArray) basis = g_ptr_array_new_with_free_func(g_free);
  System system = {setup, first_column, 0, basis};
  number_columns(&system);
  for (int n = 0; n < setup->joint_count; n++) {
    verdicts[n] = WT_JOINT_SOUND;
    for (int i = 0; i < WT_JOINT_COORDINATES; i++)
      if (wt_joint_holds(&setup->joints[n], i) &&
          try_equation(&system, &setup->joints[n], i, true) == CLASHING)
        verdicts[n] = WT_JOINT_TORN;
  }
  for (int driven = 0; driven < 2; driven++)
    for (int n = 0; n < setup->joint_count; n++) {
      const WtJoint *joint = &setup->joints[n];
      const int coordinate = wt_joint_free_coordinate(joint);
      if (coordinate < 0 || verdicts[n] != WT_JOINT_SOUND || (joint->drive.mode != WT_FREE) != driven)
        continue;
      if (try_equation(&system, joint, coordinate, driven) == (driven ? CLASHING : REDUNDANT))
        verdicts[n] = driven ? WT_JOINT_OVERDRIVEN : WT_JOINT_STUCK;
    }
  for (int n = 0; n < setup->body_count; n++)
    setup->bodies[n].is_guided = is_guided(&system, n);
}
