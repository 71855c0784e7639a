#include "render/overlays/gizmo.h"
#include "base/vector.h"
#include "render/overlays/annotations_3d.h"

enum { ARROW_START = 16, ARROW_END = 74, RING_RADIUS = 48, RING_PARTS = 48, REACH = 7, MOST_MARCHES = 512 };

/* The point so many pixels from the gizmo's middle in a direction, if that lay across the view. */
static void reach_out(const WtGizmo *gizmo, const WtEye *eye, const double direction[3], double pixels,
                      double point[3])
{
  double middle[2];
  const double metres = pixels * wt_eye_project(eye, gizmo->pose.position, middle) / eye->focal;
  wt_vector_advance(gizmo->pose.position, metres,
                    (double[3]){direction[0], direction[1], direction[2] / eye->exaggeration}, point);
}

/* False if it points at the eye, and so is of no use. */
static bool find_arrow(const WtGizmo *gizmo, const WtEye *eye, int axis, double ends[2][3])
{
  const double direction[3] = {axis == 0, axis == 1, axis == 2};
  reach_out(gizmo, eye, direction, ARROW_START, ends[0]);
  reach_out(gizmo, eye, direction, ARROW_END, ends[1]);
  return axis < gizmo->axes && fabs(eye->axes[2][axis]) < 0.96;
}

/* False for the far half, unless the ring is seen face on, and for a ring seen edge on. */
static bool find_ring_part(const WtGizmo *gizmo, const WtEye *eye, int axis, int part, double ends[2][3])
{
  double direction[3] = {0};
  for (int end = 0; end < 2; end++) {
    direction[(axis + 1) % 3] = cos(2 * G_PI * (part + end) / RING_PARTS);
    direction[(axis + 2) % 3] = sin(2 * G_PI * (part + end) / RING_PARTS);
    reach_out(gizmo, eye, direction, RING_RADIUS, ends[end]);
  }
  return gizmo->turns && fabs(eye->axes[2][axis]) > 0.15 && wt_vector_dot(direction, eye->axes[2]) < 0.2;
}

double wt_eye_distance_to_line(const WtEye *eye, const double from[3], const double to[3],
                               const double pixel[2])
{
  double a[3] = {0}, along[3] = {0};
  wt_eye_project(eye, from, a);
  wt_eye_project(eye, to, along);
  wt_vector_advance(along, -1, a, along);
  const double arm[3] = {pixel[0] - a[0], pixel[1] - a[1], 0};
  const double share = fmin(fmax(wt_vector_dot(arm, along) / wt_vector_dot(along, along), 0), 1);
  return hypot(arm[0] - share * along[0], arm[1] - share * along[1]);
}

WtGizmoHandle wt_gizmo_handle_at(const WtGizmo *gizmo, const WtEye *eye, const double pixel[2])
{
  WtGizmoHandle handle = {0};
  double nearest = REACH, ends[2][3];
  for (int n = 0; n < 3 * (RING_PARTS + 1); n++) {
    const int axis = n % 3, part = n / 3;
    const bool is_arrow = part == RING_PARTS;
    if (!(is_arrow ? find_arrow(gizmo, eye, axis, ends) : find_ring_part(gizmo, eye, axis, part, ends)))
      continue;
    const double distance = wt_eye_distance_to_line(eye, ends[0], ends[1], pixel) - 2 * is_arrow;
    if (distance < nearest) {
      nearest = distance;
      handle = (WtGizmoHandle){is_arrow ? WT_HANDLE_ARROW : WT_HANDLE_RING, axis};
    }
  }
  return handle;
}

int wt_eye_sliding_axis(const WtEye *eye)
{
  const double *ahead = eye->axes[2];
  return fabs(ahead[2]) > 0.2 ? 2 : fabs(ahead[1]) > fabs(ahead[0]);
}

/* The coordinate at which the line through a point along an axis comes nearest to a pixel's ray. */
static double nearest_along(const WtEye *eye, const double point[3], int axis, const double pixel[2])
{
  const WtRay ray = wt_eye_ray(eye, pixel);
  double arm[3];
  wt_vector_advance(ray.origin, -1, point, arm);
  const double cosine = ray.direction[axis];
  return (arm[axis] - cosine * wt_vector_dot(arm, ray.direction)) / fmax(1 - cosine * cosine, 1e-3);
}

double wt_eye_drag_along(const WtEye *eye, const double point[3], int axis, const double from[2],
                         const double to[2])
{
  return nearest_along(eye, point, axis, to) - nearest_along(eye, point, axis, from);
}

/* Two unit vectors, of which the second may be zero. */
static void choose_ways(const WtEye *eye, unsigned axes, double ways[2][3])
{
  memset(ways, 0, 2 * sizeof *ways);
  if (axes == 7 && fabs(eye->axes[2][2]) < sin(G_PI / 3)) {
    memcpy(ways[0], eye->axes[0], sizeof ways[0]);
    ways[1][2] = 1;
    return;
  }
  for (int a = 0, count = 0; a < 3 && count < 2; a++)
    if (axes >> a & 1)
      ways[count++][a] = 1;
}

/* Gauss and Newton's iteration on the distance in pixels. A way that is seen nearly end on would take the
 * point far for a small drag, so each is damped as if it were at least a fifth of its length. */
void wt_eye_drag_within(const WtEye *eye, const double point[3], unsigned axes, const double from[2],
                        const double to[2], double moved[3])
{
  const double pixel = eye->distance / eye->focal, damping = 0.2 * 0.2;
  double ways[2][3], start[2];
  choose_ways(eye, axes, ways);
  wt_eye_project(eye, point, start);
  memcpy(moved, point, 3 * sizeof *moved);
  for (int pass = 0; pass < 4; pass++) {
    double at[2], seen[2][2], pull[2], normal[3] = {damping, 0, damping};
    wt_eye_project(eye, moved, at);
    for (int w = 0; w < 2; w++) {
      double further[3];
      wt_vector_advance(moved, pixel, ways[w], further);
      wt_eye_project(eye, further, seen[w]);
      pull[w] = 0;
      for (int i = 0; i < 2; i++) {
        seen[w][i] -= at[i];
        pull[w] += seen[w][i] * (start[i] + to[i] - from[i] - at[i]);
      }
    }
    for (int n = 0; n < 3; n++)
      normal[n] += seen[n / 2][0] * seen[n > 0][0] + seen[n / 2][1] * seen[n > 0][1];
    const double scale = pixel / (normal[0] * normal[2] - normal[1] * normal[1]);
    wt_vector_advance(moved, scale * (normal[2] * pull[0] - normal[1] * pull[1]), ways[0], moved);
    wt_vector_advance(moved, scale * (normal[0] * pull[1] - normal[1] * pull[0]), ways[1], moved);
  }
}

/* From the gizmo's middle to where a pixel's ray meets the plane through it. */
static bool find_arm(const WtGizmo *gizmo, const WtEye *eye, int axis, const double pixel[2], double arm[3])
{
  const WtRay ray = wt_eye_ray(eye, pixel);
  const bool meets = wt_ray_meets_plane(&ray, axis, gizmo->pose.position[axis], arm);
  wt_vector_advance(arm, -1, gizmo->pose.position, arm);
  return meets;
}

WtPose wt_gizmo_drag(const WtGizmo *gizmo, const WtEye *eye, WtGizmoHandle handle, const double from[2],
                     const double to[2], double metres, double radians)
{
  WtPose pose = gizmo->pose;
  const int axis = handle.kind == WT_HANDLE_WHOLE ? wt_eye_sliding_axis(eye) : handle.axis;
  double first[3] = {0}, last[3] = {0};
  if (handle.kind == WT_HANDLE_ARROW)
    last[axis] = wt_eye_drag_along(eye, pose.position, axis, from, to);
  else if (!find_arm(gizmo, eye, axis, from, first) || !find_arm(gizmo, eye, axis, to, last))
    return pose;
  if (handle.kind == WT_HANDLE_RING) {
    const int u = (axis + 1) % 3, v = (axis + 2) % 3;
    double turn[3] = {0};
    turn[axis] = radians * round((atan2(last[v], last[u]) - atan2(first[v], first[u])) / radians);
    wt_pose_turn(&pose, turn);
    return pose;
  }
  for (int a = 0; a < gizmo->axes; a++)
    if (last[a] != first[a])
      pose.position[a] = metres * round((pose.position[a] + last[a] - first[a]) / metres);
  return pose;
}

void wt_gizmo_draw(const WtPen *pen, const WtGizmo *gizmo, const WtEye *eye, WtGizmoHandle lit)
{
  double ends[2][3], from[2], to[2];
  for (int axis = 0; axis < 3; axis++) {
    for (int part = 0; part < RING_PARTS; part++)
      if (find_ring_part(gizmo, eye, axis, part, ends))
        wt_trace_line_3d(pen, eye, ends[0], ends[1]);
    wt_pen_stroke_with_rim(pen, wt_axis_color(&pen->theme, axis),
                           lit.kind == WT_HANDLE_RING && lit.axis == axis ? 3.5 : 1.3);
  }
  for (int axis = 0; axis < 3; axis++) {
    if (!find_arrow(gizmo, eye, axis, ends))
      continue;
    wt_eye_project(eye, ends[0], from);
    wt_eye_project(eye, ends[1], to);
    wt_pen_trace_arrow(pen, from[0], from[1], to[0] - from[0], to[1] - from[1], 9);
    wt_pen_stroke_with_rim(pen, wt_axis_color(&pen->theme, axis),
                           lit.kind == WT_HANDLE_ARROW && lit.axis == axis ? 4 : 2.2);
  }
}

/* No surface is nearer than the signed distance, so a step of that length misses none. */
double wt_ray_meets_shape(const WtRay *ray, const WtShape *shape, const WtPose *pose)
{
  double low[3], high[3], origin[3], direction[3], along = 0, end = INFINITY;
  wt_shape_bounds(shape, low, high);
  wt_pose_to_local(pose, ray->origin, origin);
  wt_pose_direction_to_local(pose, ray->direction, direction);
  for (int a = 0; a < 3; a++) {
    const double first = (low[a] - origin[a]) / direction[a], second = (high[a] - origin[a]) / direction[a];
    along = fmax(along, fmin(first, second));
    end = fmin(end, fmax(first, second));
  }
  for (int march = 0; march < MOST_MARCHES && along <= end; march++) {
    double point[3];
    wt_vector_advance(origin, along, direction, point);
    const double distance = wt_shape_distance(shape, point);
    if (distance < 1e-4 * wt_vector_distance(low, high))
      return along;
    along += distance;
  }
  return INFINITY;
}
