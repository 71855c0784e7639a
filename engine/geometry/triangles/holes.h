/* holes.h: closing small holes anywhere, and openings of any size that lie in one plane. */
#pragma once
#include "geometry/triangles/shells.h"

typedef struct {
  /* Two covers of the same holes. The first shares the rims' edges, so that no ray slips through, but folds
   * over itself where a rim is concave or lies within another. The second does neither. */
  GArray *tight, *flat;
  int small_holes;
  bool has_lid;
  WtPlane lid;
} WtCovers;

/** If there are other openings, return false and set *fault to where they are, in words that follow the
 * file's name. The covers must be cleared either way. */
bool wt_cover_holes(const WtShells *shells, double extent, WtCovers *covers, char **fault);
void wt_covers_clear(WtCovers *covers);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WtCovers, wt_covers_clear)
