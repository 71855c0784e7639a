/* holes.h: closing small holes anywhere, and openings of any size that lie in one plane. */
#pragma once
#include "geometry/triangles/shells.h"

typedef struct {
  /* Two sets of caps over the same holes. The first shares the rims' edges, so that no ray slips through, but
   * folds over itself where a rim is concave or lies within another. The second does neither. */
  GArray *tight, *flat;
  int small_holes;
  bool has_lid;
  WtPlane lid;
} WtCaps;

/** If there are other openings, return false and set *fault to where they are, in words that follow the
 * file's name. The caps must be cleared either way. */
bool wt_cap_holes(const WtShells *shells, double extent, WtCaps *caps, char **fault);
void wt_caps_clear(WtCaps *caps);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WtCaps, wt_caps_clear)
