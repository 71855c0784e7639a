/* profile.h: a shape of a case as it is seen in the x-z plane, for drawing and handling it. It is read from
 * the values as typed, so it is there while the case has errors. Points are (x, z) in metres. */
#pragma once
#include "editor/item_path.h"
#include "geometry/polygon.h"

/* In the order of the words of `shape`. */
typedef enum {
  WT_PROFILE_BOX,
  WT_PROFILE_CYLINDER,
  WT_PROFILE_SPHERE,
  WT_PROFILE_WEDGE,
  WT_PROFILE_POLYGON,
  WT_PROFILE_UNION,
  WT_PROFILE_DIFFERENCE,
  WT_PROFILE_INTERSECTION,
  WT_PROFILE_MESH,
} WtProfileKind;

static inline bool wt_profile_kind_is_compound(WtProfileKind kind)
{
  return kind >= WT_PROFILE_UNION && kind <= WT_PROFILE_INTERSECTION;
}

/** Where a frame stands in another. Positive pitch [rad] lowers its +x end. */
typedef struct {
  WtVertex origin;
  double pitch;
} WtPose2d;

typedef struct {
  WtProfileKind kind;
  WtPose2d pose;      /* in its compound, or else in the tank */
  WtPose2d outer;     /* of that compound in the tank */
  WtVertex low, high; /* in its own frame */
  GArray *corners;    /* of WtVertex, likewise; a compound has none */
  GPtrArray *parts;
} WtProfile;

/** The lists whose items are profiles, from the back of the picture to its front; ended by NULL. */
const char *const *wt_profile_lists(void);

/** The word of `shape` for a kind. */
const char *wt_profile_word(WtProfileKind kind);

/** Of an item of those lists, or of a part of one. NULL if it is no shape or lacks a measure. */
WtProfile *wt_profile_read(const WtCaseValues *case_values, const char *path);

/** The same, but a body that holds a mesh, whose values do not tell its form, is traced from `setup`, which
 * may be NULL. */
WtProfile *wt_profile_read_with(const WtCaseValues *case_values, const WtCase *setup, const char *path);
void wt_profile_free(WtProfile *profile);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WtProfile, wt_profile_free)

/** From a frame to the one that it stands in, and back. */
WtVertex wt_pose_2d_to_outer(WtPose2d pose, WtVertex point);
WtVertex wt_pose_2d_to_local(WtPose2d pose, WtVertex point);
WtPose2d wt_pose_2d_compose(WtPose2d outer, WtPose2d inner);

/** An item's position and pitch as typed. */
WtPose2d wt_pose_2d_read(const WtCaseValues *case_values, const char *path);

/** Its own frame in the tank. */
WtPose2d wt_profile_frame(const WtProfile *profile);

/** Whether it covers a point of the frame that it stands in. */
bool wt_profile_covers(const WtProfile *profile, WtVertex point);

/** 2 or 3, by the tank's size. */
int wt_case_values_dimensions(const WtCaseValues *case_values);

/** The x and z of the vector `name` under `path`; zeros if there is none. */
WtVertex wt_case_values_point(const WtCaseValues *case_values, const char *path, const char *name);

/** The number `name` under `path`, or 0. */
double wt_case_values_number(const WtCaseValues *case_values, const char *path, const char *name);
