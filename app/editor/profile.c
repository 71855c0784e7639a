#include "editor/profile.h"
#include "base/text.h"
#include <math.h>

enum { CIRCLE_CORNERS = 72, TRACED_COLUMNS = 32, MOST_CORNERS = 2000 };

const char *const *wt_profile_lists(void)
{
  static const char *const lists[] = {"mesh.refine.boxes", "initial.water", "initial.air", "bodies", NULL};
  return lists;
}

static const char *const *shape_words(void)
{
  return wt_case_key_child(wt_case_key_child(wt_case_keys(NULL), "bodies"), "shape")->words;
}

const char *wt_profile_word(WtProfileKind kind)
{
  return shape_words()[kind];
}

static int read_numbers(const WtCaseValues *case_values, const char *path, const char *name, double *values,
                        int most)
{
  g_autofree char *whole = wt_path_join(path, name);
  return wt_case_values_numbers(case_values, whole, values, most);
}

int wt_case_values_dimensions(const WtCaseValues *case_values)
{
  return wt_case_values_count(case_values, "tank.size") == 3 ? 3 : 2;
}

WtVertex wt_case_values_point(const WtCaseValues *case_values, const char *path, const char *name)
{
  double values[3] = {0};
  const int count = read_numbers(case_values, path, name, values, 3);
  return (WtVertex){values[0], values[count == 3 ? 2 : 1]};
}

double wt_case_values_number(const WtCaseValues *case_values, const char *path, const char *name)
{
  double value = 0;
  return read_numbers(case_values, path, name, &value, 1) == 1 ? value : 0;
}

WtVertex wt_pose_2d_to_outer(WtPose2d pose, WtVertex point)
{
  const double c = cos(pose.pitch), s = sin(pose.pitch);
  return (WtVertex){pose.origin.x + c * point.x + s * point.z, pose.origin.z - s * point.x + c * point.z};
}

WtVertex wt_pose_2d_to_local(WtPose2d pose, WtVertex point)
{
  return wt_pose_2d_to_outer((WtPose2d){.pitch = -pose.pitch},
                             (WtVertex){point.x - pose.origin.x, point.z - pose.origin.z});
}

WtPose2d wt_pose_2d_compose(WtPose2d outer, WtPose2d inner)
{
  return (WtPose2d){wt_pose_2d_to_outer(outer, inner.origin), outer.pitch + inner.pitch};
}

WtPose2d wt_profile_frame(const WtProfile *profile)
{
  return wt_pose_2d_compose(profile->outer, profile->pose);
}

WtPose2d wt_pose_2d_read(const WtCaseValues *case_values, const char *path)
{
  double angles[3] = {0};
  const int count = read_numbers(case_values, path, "rotation", angles, 3);
  return (WtPose2d){wt_case_values_point(case_values, path, "position"),
                    angles[count == 3 ? 1 : 0] * G_PI / 180};
}

static WtPose2d read_outer(const WtCaseValues *case_values, const char *path)
{
  const char *step = g_strrstr(path, ".parts.");
  if (!step)
    return (WtPose2d){0};
  g_autofree char *compound = g_strndup(path, step - path);
  return wt_pose_2d_compose(read_outer(case_values, compound), wt_pose_2d_read(case_values, compound));
}

static void enclose(WtProfile *profile, WtVertex point)
{
  profile->low = (WtVertex){fmin(profile->low.x, point.x), fmin(profile->low.z, point.z)};
  profile->high = (WtVertex){fmax(profile->high.x, point.x), fmax(profile->high.z, point.z)};
}

static void add_corner(WtProfile *profile, double x, double z)
{
  const WtVertex corner = {x, z};
  g_array_append_val(profile->corners, corner);
  enclose(profile, corner);
}

static void read_corners(WtProfile *profile, const WtCaseValues *case_values, const char *path)
{
  if (profile->kind == WT_PROFILE_BOX) {
    const WtVertex size = wt_case_values_point(case_values, path, "size");
    for (int i = 0; i < 4; i++)
      add_corner(profile, (i == 1 || i == 2 ? 0.5 : -0.5) * size.x, (i >= 2 ? 0.5 : -0.5) * size.z);
  } else if (profile->kind == WT_PROFILE_WEDGE) {
    const double half = wt_case_values_number(case_values, path, "width") / 2;
    const double height = half * tan(wt_case_values_number(case_values, path, "deadrise") * G_PI / 180);
    add_corner(profile, 0, -2 * height / 3);
    add_corner(profile, half, height / 3);
    add_corner(profile, -half, height / 3);
  } else if (profile->kind == WT_PROFILE_POLYGON) {
    g_autofree double *values = g_new(double, 2 * (size_t)MOST_CORNERS);
    const int count = read_numbers(case_values, path, "points", values, 2 * MOST_CORNERS);
    for (int i = 0; i + 1 < count; i += 2)
      add_corner(profile, values[i], values[i + 1]);
  } else {
    const double radius = wt_case_values_number(case_values, path, "radius");
    for (int i = 0; i < CIRCLE_CORNERS; i++)
      add_corner(profile, radius * cos(2 * G_PI * i / CIRCLE_CORNERS),
                 radius * sin(2 * G_PI * i / CIRCLE_CORNERS));
  }
}

static void read_parts(WtProfile *profile, const WtCaseValues *case_values, const char *path)
{
  g_autofree char *list = wt_path_join(path, "parts");
  for (int i = 0; i < wt_case_values_count(case_values, list); i++) {
    g_autofree char *item = wt_path_of_item(list, i);
    WtProfile *part = wt_profile_read(case_values, item);
    if (!part)
      continue;
    const bool adds_extent = profile->parts->len == 0 || profile->kind == WT_PROFILE_UNION;
    for (int c = 0; c < 4 && adds_extent; c++)
      enclose(profile, wt_pose_2d_to_outer(part->pose, (WtVertex){c & 1 ? part->high.x : part->low.x,
                                                                  c & 2 ? part->high.z : part->low.z}));
    g_ptr_array_add(profile->parts, part);
  }
}

static int kind_at(const WtCaseValues *case_values, const char *path)
{
  g_autofree char *word =
      wt_path_is_within(path, "mesh") ? g_strdup("box") : wt_path_value(case_values, path, "shape");
  return word ? wt_text_find(word, shape_words()) : -1;
}

static WtProfile *new_profile(const WtCaseValues *case_values, const char *path, WtProfileKind kind)
{
  WtProfile *profile = g_new(WtProfile, 1);
  *profile = (WtProfile){kind,
                         wt_pose_2d_read(case_values, path),
                         read_outer(case_values, path),
                         {INFINITY, INFINITY},
                         {-INFINITY, -INFINITY},
                         g_array_new(FALSE, FALSE, sizeof(WtVertex)),
                         g_ptr_array_new_with_free_func((GDestroyNotify)wt_profile_free)};
  return profile;
}

static WtProfile *unless_empty(WtProfile *profile)
{
  if (profile->high.x > profile->low.x && profile->high.z > profile->low.z)
    return profile;
  wt_profile_free(profile);
  return NULL;
}

WtProfile *wt_profile_read(const WtCaseValues *case_values, const char *path)
{
  const int kind = kind_at(case_values, path);
  if (kind < 0 || kind == WT_PROFILE_MESH)
    return NULL;
  WtProfile *profile = new_profile(case_values, path, kind);
  if (wt_profile_kind_is_compound(kind))
    read_parts(profile, case_values, path);
  else
    read_corners(profile, case_values, path);
  return unless_empty(profile);
}

/* Along the underside and back along the top, each point found by stepping the distance to the surface. */
static void trace_shape(WtProfile *profile, const WtShape *shape, bool is_3d)
{
  double low[3], high[3];
  wt_shape_bounds(shape, low, high);
  const double near = 2e-3 * (high[2] - low[2]);
  for (int i = 0; i < 2 * TRACED_COLUMNS; i++) {
    const bool is_top = i >= TRACED_COLUMNS;
    const double along =
        0.5 - 0.4995 * cos(G_PI * (is_top ? 2 * TRACED_COLUMNS - 1 - i : i) / (TRACED_COLUMNS - 1));
    double point[3] = {low[0] + along * (high[0] - low[0]), is_3d ? (low[1] + high[1]) / 2 : 0,
                       is_top ? high[2] : low[2]};
    double distance = 0;
    while (point[2] >= low[2] && point[2] <= high[2] && (distance = wt_shape_distance(shape, point)) > near)
      point[2] += is_top ? -distance : distance;
    if (distance <= near)
      add_corner(profile, point[0], point[2]);
  }
}

WtProfile *wt_profile_read_with(const WtCaseValues *case_values, const WtCase *setup, const char *path)
{
  WtProfile *profile = wt_profile_read(case_values, path);
  g_autofree char *list = wt_path_parent(path);
  if (profile || !setup || !g_str_equal(list, "bodies"))
    return profile;
  g_autofree char *name = wt_path_owner(case_values, path);
  for (int i = 0; i < setup->body_count; i++)
    if (g_strcmp0(setup->bodies[i].name, name) == 0 && setup->bodies[i].shape) {
      profile = new_profile(case_values, path, WT_PROFILE_MESH);
      trace_shape(profile, setup->bodies[i].shape, setup->dimensions == 3);
      return unless_empty(profile);
    }
  return NULL;
}

void wt_profile_free(WtProfile *profile)
{
  g_array_unref(profile->corners);
  g_ptr_array_unref(profile->parts);
  g_free(profile);
}

bool wt_profile_covers(const WtProfile *profile, WtVertex point)
{
  const WtVertex own = wt_pose_2d_to_local(profile->pose, point);
  bool covers = false;
  for (guint i = 0; i < profile->corners->len; i++) {
    const WtVertex a = g_array_index(profile->corners, WtVertex, i),
                   b = g_array_index(profile->corners, WtVertex, (i + 1) % profile->corners->len);
    if ((a.z > own.z) != (b.z > own.z) && own.x < a.x + (own.z - a.z) / (b.z - a.z) * (b.x - a.x))
      covers = !covers;
  }
  for (guint i = 0; i < profile->parts->len; i++) {
    const bool in_part = wt_profile_covers(g_ptr_array_index(profile->parts, i), own);
    if (i == 0 || profile->kind == WT_PROFILE_UNION)
      covers = covers || in_part;
    else
      covers = covers && in_part == (profile->kind == WT_PROFILE_INTERSECTION);
  }
  return covers;
}
