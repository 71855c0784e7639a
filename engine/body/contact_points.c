#include "body/contact_points.h"
#include "base/vector.h"
#include "mesh/grid.h"

enum { POINTS_ACROSS = WT_DIM == 2 ? 256 : 40 };

typedef struct {
  double (*points)[3]; /* from the centre of mass, in the shape's axes */
  size_t count;
  double spacing;
  WtPlacement placement, coasted; /* now, and after a step at the present velocity */
  double travel;                  /* the furthest that a point may move in this step */
} Outline;

struct WtOutlines {
  const WtCase *setup;
  const WtBody *bodies;
  double cell;
  Outline *of;
  GArray *touches;
};

/* What a body may touch: another, or if that is WT_WALL a side of the tank. */
typedef struct {
  int body;
  WtSide side;
} Obstacle;

WtOutlines *wt_outlines_create(const WtCase *setup, const WtBody *bodies, double cell)
{
  WtOutlines *outlines = g_new(WtOutlines, 1);
  *outlines = (WtOutlines){setup, bodies, cell, g_new0(Outline, setup->body_count),
                           g_array_new(false, false, sizeof(WtTouch))};
  bool any_free = false;
  for (int n = 0; n < setup->body_count; n++)
    any_free |= bodies[n].any_free;
  for (int n = 0; n < setup->body_count && any_free; n++) {
    Outline *outline = &outlines->of[n];
    outline->spacing = wt_max(cell, 2 * bodies[n].reach / POINTS_ACROSS);
    outline->points = wt_shape_surface_points(bodies[n].setup->shape, outline->spacing, &outline->count);
    for (size_t point = 0; point < outline->count; point++)
      for (int axis = 0; axis < 3; axis++)
        outline->points[point][axis] -= bodies[n].setup->center_of_mass[axis];
  }
  return outlines;
}

void wt_outlines_free(WtOutlines *outlines)
{
  for (int n = 0; n < outlines->setup->body_count; n++)
    g_free(outlines->of[n].points);
  g_free(outlines->of);
  g_array_unref(outlines->touches);
  g_free(outlines);
}

static bool normalise(double vector[3])
{
  const double length = wt_vector_length(vector);
  for (int axis = 0; axis < 3 && length > 0; axis++)
    vector[axis] /= length;
  return length > 0;
}

static void to_tank(const WtPlacement *placement, const double local[3], double point[3])
{
  for (int axis = 0; axis < 3; axis++)
    point[axis] = placement->center[axis] + wt_vector_dot(placement->turn[axis], local);
}

static bool normal_at(const WtPlacement *placement, const double point[3], double spacing, double normal[3])
{
  normal[1] = 0;
  for (int d = 0; d < WT_DIM; d++) {
    const int axis = wt_space_axis(d);
    double ahead[3] = {point[0], point[1], point[2]}, behind[3] = {point[0], point[1], point[2]};
    ahead[axis] += spacing;
    behind[axis] -= spacing;
    normal[axis] = wt_placement_distance(placement, ahead) - wt_placement_distance(placement, behind);
  }
  return normalise(normal);
}

/* Whether a body's surface at a point looks against the normal. A point of a floor does not look at the front
 * of the block that slides towards it, and must not stop it. */
static bool faces(const WtPlacement *placement, const double point[3], const double normal[3], double length)
{
  const double out[3] = {point[0] - length * normal[0], point[1] - length * normal[1],
                         point[2] - length * normal[2]};
  return wt_placement_distance(placement, out) - wt_placement_distance(placement, point) > 0.95 * length;
}

static double gap_to(const WtOutlines *outlines, Obstacle obstacle, bool coasted, const double point[3])
{
  if (obstacle.body != WT_WALL) {
    const Outline *other = &outlines->of[obstacle.body];
    return wt_placement_distance(coasted ? &other->coasted : &other->placement, point);
  }
  const int axis = (int)obstacle.side / 2;
  return obstacle.side % 2 ? outlines->setup->tank.size[axis] - point[axis] : point[axis];
}

static bool normal_of(const WtOutlines *outlines, Obstacle obstacle, const double point[3], double normal[3])
{
  if (obstacle.body != WT_WALL)
    return normal_at(&outlines->of[obstacle.body].placement, point, 1e-3 * outlines->cell, normal);
  normal[0] = normal[1] = normal[2] = 0;
  normal[obstacle.side / 2] = obstacle.side % 2 ? -1 : 1;
  return true;
}

/* The point of a body's surface that is reached by going `length` along a tangent from another. */
static void walk(const WtOutlines *outlines, int body, const double from[3], const double tangent[3],
                 double length, double to[3])
{
  const WtPlacement *placement = &outlines->of[body].placement;
  double normal[3];
  wt_vector_advance(from, length, tangent, to);
  if (normal_at(placement, to, 1e-3 * outlines->cell, normal))
    wt_vector_advance(to, -wt_placement_distance(placement, to), normal, to);
}

/* Move a point along its body's surface to where the gap is least, if that is near. With fixed points alone a
 * wheel would be a polygon, and lose speed at every corner. */
static void slide_to_nearest(const WtOutlines *outlines, int body, Obstacle obstacle, double point[3])
{
  const Outline *outline = &outlines->of[body];
  double own[3], tangent[3], there[3];
  if (!normal_at(&outline->placement, point, 1e-3 * outlines->cell, own) ||
      !normal_of(outlines, obstacle, point, tangent))
    return;
  wt_vector_advance(tangent, -wt_vector_dot(tangent, own), own, tangent);
  const double slope = wt_vector_length(tangent), trial = outline->spacing / 2;
  if (slope < 1e-6 || !normalise(tangent))
    return;
  /* The gap is taken for the parabola  gap - slope s + bend s^2  in the distance s walked. */
  const double gap = gap_to(outlines, obstacle, false, point);
  walk(outlines, body, point, tangent, -trial, there);
  const double bend = (gap_to(outlines, obstacle, false, there) - gap + slope * trial) / (trial * trial);
  if (!(slope < 2 * bend * outline->spacing))
    return;
  walk(outlines, body, point, tangent, -slope / (2 * bend), there);
  if (gap_to(outlines, obstacle, false, there) < gap &&
      fabs(wt_placement_distance(&outline->placement, there)) < 1e-4 * outlines->cell)
    memcpy(point, there, sizeof there);
}

/* Impulses take the gap to close at a steady speed. This is what curved paths and surfaces add to it in a
 * step; without it, a wheel would strike the points ahead of it. */
static double gap_from_curving(const WtOutlines *outlines, const WtTouch *touch, Obstacle obstacle,
                               const double point[3], double dt)
{
  double velocity[3] = {0}, local[3] = {0}, later[3], moved = 0;
  for (int end = 0; end < 2 && touch->body[end] != WT_WALL; end++) {
    const WtBody *body = &outlines->bodies[touch->body[end]];
    const WtGeneral *motion = &body->now->velocity;
    for (int axis = 0; axis < 3; axis++) {
      const WtGeneral lever = wt_axis_lever(touch->arm[end], axis);
      velocity[axis] += (end ? -1 : 1) * wt_general_dot(&lever, motion);
    }
    moved += dt * wt_body_fastest(body, motion);
  }
  const Outline *outline = &outlines->of[touch->body[0]];
  for (int axis = 0; axis < 3; axis++)
    wt_vector_advance(local, point[axis] - outline->placement.center[axis], outline->placement.turn[axis],
                      local);
  to_tank(&outline->coasted, local, later);
  const double steady = touch->gap + dt * wt_vector_dot(velocity, touch->normal);
  /* No curve is tighter than a few cells; more than this comes from an edge. */
  const double most = moved * moved / (8 * outlines->cell);
  return wt_clamp(gap_to(outlines, obstacle, true, later) - steady, -most, most);
}

static void try_point(WtOutlines *outlines, int body, Obstacle obstacle, double point[3], double dt)
{
  const WtPlacement *placement = &outlines->of[body].placement;
  WtTouch touch = {.body = {body, obstacle.body}};
  slide_to_nearest(outlines, body, obstacle, point);
  touch.gap = gap_to(outlines, obstacle, false, point);
  if (!normal_of(outlines, obstacle, point, touch.normal) ||
      (obstacle.body != WT_WALL && touch.gap >= -0.05 * outlines->cell &&
       !faces(placement, point, touch.normal, 0.1 * outlines->cell)))
    return;
  for (int end = 0; end < 2 && touch.body[end] != WT_WALL; end++)
    wt_placement_arm(&outlines->of[touch.body[end]].placement, point, touch.arm[end]);
  touch.gap += gap_from_curving(outlines, &touch, obstacle, point, dt);
  g_array_append_val(outlines->touches, touch);
}

/* A body's points against an obstacle's surface. */
static void find_against(WtOutlines *outlines, int body, Obstacle obstacle, double dt)
{
  const Outline *outline = &outlines->of[body];
  const Outline *other = obstacle.body == WT_WALL ? NULL : &outlines->of[obstacle.body];
  const double travel = outline->travel + (other ? other->travel : 0);
  if (gap_to(outlines, obstacle, false, outline->placement.center) > outlines->bodies[body].reach + travel ||
      (other && wt_placement_distance(&outline->placement, other->placement.center) >
                    outlines->bodies[obstacle.body].reach + travel))
    return;
  for (size_t n = 0; n < outline->count; n++) {
    double point[3];
    to_tank(&outline->placement, outline->points[n], point);
    if (gap_to(outlines, obstacle, false, point) < travel)
      try_point(outlines, body, obstacle, point, dt);
  }
}

const GArray *wt_outlines_touches(WtOutlines *outlines, double dt)
{
  const WtCase *setup = outlines->setup;
  const WtBody *bodies = outlines->bodies;
  g_array_set_size(outlines->touches, 0);
  for (int n = 0; n < setup->body_count; n++) {
    const WtMotion *now = bodies[n].now;
    const WtPose coasted = wt_pose_moved(now->pose, now->velocity, dt);
    Outline *outline = &outlines->of[n];
    outline->placement = wt_body_placement(&bodies[n], &now->pose, setup);
    outline->coasted = wt_body_placement(&bodies[n], &coasted, setup);
    outline->travel = bodies[n].setup->fixed
                          ? 0
                          : outlines->cell / 2 + 1.5 * dt * wt_body_fastest(&bodies[n], &now->velocity);
  }
  for (int first = 0; first < setup->body_count; first++) {
    for (int side = 0; side < WT_SIDES && bodies[first].any_free; side++) {
      const WtBoundary boundary = setup->tank.boundaries[wt_space_side(side)];
      if (boundary != WT_OPEN && boundary != WT_PERIODIC)
        find_against(outlines, first, (Obstacle){WT_WALL, wt_space_side(side)}, dt);
    }
    for (int second = 0; second < setup->body_count; second++)
      if (second != first && (bodies[first].any_free || bodies[second].any_free))
        find_against(outlines, first, (Obstacle){.body = second}, dt);
  }
  return outlines->touches;
}
